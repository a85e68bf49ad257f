package org.levee.spi;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Spelling;

/**
 * A part of a problem file: a mapping, a list or a single value. Every accessor throws an {@link
 * InputException} that names the place when the content is not what it asks for.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

  private final String place;
  private final Object content;

  private Settings(String place, Object content) {
    this.place = place;
    this.content = content;
  }

  /**
   * Copies a tree of maps, lists, single values and other settings. Single values are kept as their
   * text.
   *
   * @param place the path of keys that leads here, such as {@code system.parameters}; may be empty
   */
  public static Settings of(String place, Object content) {
    if (content instanceof Settings part) {
      return of(place, part.content);
    }
    if (content instanceof Map<?, ?> map) {
      Map<String, Settings> entries = new LinkedHashMap<>();
      map.forEach((key, value) -> entries.put(key.toString(), of(child(place, key), value)));
      return new Settings(place, Collections.unmodifiableMap(entries));
    }
    if (content instanceof List<?> list) {
      return new Settings(
          place,
          IntStream.range(0, list.size())
              .mapToObj(i -> of(place + "[" + i + "]", list.get(i)))
              .toList());
    }
    return new Settings(place, content.toString());
  }

  /** Returns the path of keys that leads here, such as {@code property.unsafe[1].where}. */
  public String place() {
    return place;
  }

  /** Returns whether this is a mapping. */
  public boolean isMapping() {
    return content instanceof Map;
  }

  /** Returns whether this is a list. */
  public boolean isList() {
    return content instanceof List;
  }

  /** Returns the entries of this mapping, in the order of the file. */
  @SuppressWarnings("unchecked")
  public Map<String, Settings> entries() {
    if (!isMapping()) {
      throw error("expected keys with values but found " + this, "Write it as {key: value}.");
    }
    return (Map<String, Settings>) content;
  }

  /** Returns the items of this list. Anything else counts as a list of one. */
  @SuppressWarnings("unchecked")
  public List<Settings> items() {
    return isList() ? (List<Settings>) content : List.of(this);
  }

  /** Returns the value under a key of this mapping, if it has one. */
  public Optional<Settings> find(String key) {
    return Optional.ofNullable(entries().get(key));
  }

  /** Returns the value under a key that this mapping must have. */
  public Settings get(String key) {
    return find(key).orElseThrow(() -> error("'" + key + "' is missing", "Add '" + key + ":'."));
  }

  /** Checks that this mapping has no keys but these. */
  public void allowOnly(Collection<String> keys) {
    for (String key : entries().keySet()) {
      if (!keys.contains(key)) {
        throw get(key).error("unknown key '" + key + "'", Spelling.suggest(key, keys));
      }
    }
  }

  /** Returns this single value as it was written. */
  public String text() {
    if (content instanceof String text) {
      return text;
    }
    throw error("expected a single value but found " + this, "Write one value here.");
  }

  /** Returns whether this is a single value that reads as a finite number. */
  public boolean isNumber() {
    return content instanceof String text
        && NUMBER.matcher(text).matches()
        && Double.isFinite(Double.parseDouble(text));
  }

  /** Returns this single value as a finite number. */
  public double number() {
    if (!isNumber()) {
      throw error(
          "expected a finite number but found " + this,
          "Write a number with a decimal point, such as 0.5 or 1e-6.");
    }
    return Double.parseDouble(text());
  }

  /** Returns the number under a key of this mapping, or a fallback if the key is absent. */
  public double number(String key, double fallback) {
    return find(key).map(Settings::number).orElse(fallback);
  }

  /** Returns this single value as a whole number from {@code least} to {@code most}. */
  public long wholeNumber(long least, long most) {
    try {
      long value = isNumber() && text().length() < 40 ? new BigDecimal(text()).longValueExact() : 0;
      if (isNumber() && text().length() < 40 && least <= value && value <= most) {
        return value;
      }
    } catch (ArithmeticException | NumberFormatException notWhole) {
      throw notWholeNumber(least, most);
    }
    throw notWholeNumber(least, most);
  }

  /** Returns this single value, which must be {@code true} or {@code false}. */
  public boolean flag() {
    if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
      throw error("expected true or false but found " + this, "Write true or false.");
    }
    return Boolean.parseBoolean(text());
  }

  /** Returns an error at this place, for the caller to throw. */
  public InputException error(String fault, String remedy) {
    return new InputException(place, fault, remedy);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && content.equals(settings.content);
  }

  @Override
  public int hashCode() {
    return content.hashCode();
  }

  @Override
  public String toString() {
    return content instanceof String text
        ? Spelling.quote(text)
        : isList() ? "a list" : "a mapping";
  }

  private InputException notWholeNumber(long least, long most) {
    return error(
        "expected a whole number but found " + this,
        "Write a whole number from " + least + " to " + most + ".");
  }

  private static String child(String place, Object key) {
    return place.isEmpty() ? key.toString() : place + "." + key;
  }
}
