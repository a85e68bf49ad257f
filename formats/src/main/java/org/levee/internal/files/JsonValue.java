package org.levee.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/**
 * A part of a certificate. Each accessor throws an {@link InputException} with the place when the
 * content is not what it asks for. Rows of numbers are held as arrays, since there may be millions.
 */
final class JsonValue {
  private static final int MOST_VALUES = 200_000;
  private static final int LONGEST_ROW = 10_000;
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");
  static final String REMEDY = "Use the certificate as Levee wrote it, or run the problem again.";

  private final String file;
  private final @Nullable JsonValue parent;
  private final String key;
  private final int line;
  private Object content = JsonWriter.Literal.NULL;
  private boolean read;

  private JsonValue(String file, @Nullable JsonValue parent, String key, int line) {
    this.file = file;
    this.parent = parent;
    this.key = key;
    this.line = line;
  }

  /** Reads the value that starts at the parser's current token. */
  static JsonValue parse(JsonParser parser, String file) throws IOException {
    JsonValue root = new JsonValue(file, null, "", JsonSyntax.line(parser));
    new Builder(parser).fill(root, 0);
    return root;
  }

  Optional<JsonValue> find(String name) {
    JsonValue field = fields().get(name);
    if (field == null) {
      return Optional.empty();
    }
    field.read = true;
    return field.content.equals(JsonWriter.Literal.NULL) ? Optional.empty() : Optional.of(field);
  }

  JsonValue get(String name) {
    return find(name).orElseThrow(() -> error("'" + name + "' is missing"));
  }

  /** Returns the items of a list of anything but numbers. */
  @SuppressWarnings("unchecked")
  List<JsonValue> items() {
    if (content instanceof double[] numbers && numbers.length == 0) {
      return List.of();
    }
    return (List<JsonValue>) as(List.class, "a list");
  }

  List<JsonValue> items(int count) {
    requireSize(items().size(), count);
    return items();
  }

  double[] numbers() {
    return content instanceof double[] numbers
        ? numbers
        : items().stream().mapToDouble(JsonValue::number).toArray();
  }

  double[] numbers(int count) {
    requireSize(numbers().length, count);
    return numbers();
  }

  /** Returns a row of whole numbers from 0 to {@code most}. */
  List<Integer> wholeNumbers(int most) {
    for (double number : numbers()) {
      if (!(number >= 0 && number <= most && number == Math.rint(number))) {
        throw error(Figures.rounded(number, 17) + " is not a whole number from 0 to " + most);
      }
    }
    return Arrays.stream(numbers()).mapToObj(number -> (int) number).toList();
  }

  double number() {
    return content instanceof String text && NOT_FINITE.contains(text)
        ? Double.parseDouble(text)
        : as(Number.class, "a number").doubleValue();
  }

  long wholeNumber(long least, long most) {
    long value = as(Number.class, "a whole number").longValue();
    if (value < least || value > most || (double) value != number()) {
      throw error(content + " is not a whole number from " + least + " to " + most);
    }
    return value;
  }

  boolean isText() {
    return content instanceof String;
  }

  String text() {
    return as(String.class, "text");
  }

  List<String> texts() {
    return items().stream().map(JsonValue::text).toList();
  }

  /** Returns the field {@code problem}, which keeps its numbers as they were written. */
  Node problem() {
    return as(Node.class, "a problem");
  }

  /** Returns this text, which must be one of some choices. */
  String oneOf(List<String> choices) {
    if (!choices.contains(text())) {
      throw error(Spelling.quote(text()) + " is not one of " + String.join(", ", choices));
    }
    return text();
  }

  /** Checks a field that repeats what the rest of the certificate says. */
  void requireAgreement(Object found, Object expected) {
    if (!found.equals(expected)) {
      throw error(
          Spelling.quote(found.toString())
              + " disagrees with the rest of the certificate, which gives "
              + Spelling.quote(expected.toString()));
    }
  }

  /** Refuses any field that was not asked for, since a person might rely on it. */
  void requireAllRead() {
    if (content instanceof Map) {
      for (JsonValue field : fields().values()) {
        if (!field.read) {
          throw field.error("this field does not belong here");
        }
        field.requireAllRead();
      }
    } else if (content instanceof List) {
      items().forEach(JsonValue::requireAllRead);
    }
  }

  /** Builds something from this value, and turns its constructor's refusal into an error here. */
  <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException refusal) {
      throw error(String.valueOf(refusal.getMessage()));
    }
  }

  InputException error(String fault) {
    return error(fault, REMEDY);
  }

  InputException error(String fault, String remedy) {
    return new InputException(Places.at(file, line, keys()), fault, remedy);
  }

  private String keys() {
    if (parent == null) {
      return "";
    }
    return parent.content instanceof List<?> siblings
        ? parent.keys() + "[" + siblings.indexOf(this) + "]"
        : Places.child(parent.keys(), key);
  }

  @SuppressWarnings("unchecked")
  private Map<String, JsonValue> fields() {
    return (Map<String, JsonValue>) as(Map.class, "an object");
  }

  private void requireSize(int found, int expected) {
    if (found != expected) {
      throw error("expected " + expected + " item(s) but found " + found);
    }
  }

  private <T> T as(Class<T> type, String expected) {
    if (type.isInstance(content)) {
      return type.cast(content);
    }
    boolean single = isText() || content instanceof Number || content instanceof Boolean;
    throw error(
        "expected " + expected + (single ? " but found " + Spelling.quote("" + content) : ""));
  }

  /** Fills values from a parser, and counts them against the limits. */
  private static final class Builder {
    private final JsonParser parser;
    private final double[] row = new double[LONGEST_ROW];
    private int values;

    Builder(JsonParser parser) {
      this.parser = parser;
    }

    void fill(JsonValue value, int depth) throws IOException {
      if (depth > Node.MOST_DEPTH) {
        throw value.error("it is nested more than " + Node.MOST_DEPTH + " deep");
      }
      if (depth == 1 && value.key.equals("problem")) {
        value.content = JsonSyntax.problem(parser, value.file);
      } else if (parser.hasToken(JsonToken.START_OBJECT)) {
        fillObject(value, depth);
      } else if (parser.hasToken(JsonToken.START_ARRAY)) {
        fillList(value, depth);
      } else if (parser.currentToken().isNumeric()) {
        value.content = parser.getNumberValue();
      } else if (parser.currentToken().isBoolean()) {
        value.content = parser.getBooleanValue();
      } else if (parser.hasToken(JsonToken.VALUE_STRING)) {
        value.content = parser.getText();
      }
      if (!(value.content instanceof double[]) && ++values > MOST_VALUES) {
        throw value.error(
            "beside its rows of numbers, a certificate holds at most "
                + Figures.count(MOST_VALUES)
                + " values");
      }
    }

    private void fillObject(JsonValue value, int depth) throws IOException {
      Map<String, JsonValue> fields = new LinkedHashMap<>();
      value.content = fields;
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        JsonValue field = child(value, parser.currentName());
        if (fields.put(field.key, field) != null) {
          throw field.error("this field is repeated");
        }
        parser.nextToken();
        fill(field, depth + 1);
      }
    }

    private void fillList(JsonValue value, int depth) throws IOException {
      int length = 0;
      for (; parser.nextToken().isNumeric(); length++) {
        if (length == LONGEST_ROW) {
          throw value.error("a row holds at most " + Figures.count(LONGEST_ROW) + " numbers");
        }
        row[length] = parser.getDoubleValue();
      }
      if (parser.hasToken(JsonToken.END_ARRAY)) {
        value.content = Arrays.copyOf(row, length);
        return;
      }
      List<JsonValue> items = new ArrayList<>();
      value.content = items;
      for (int i = 0; i < length; i++) {
        items.add(child(value, ""));
        items.get(i).content = row[i];
      }
      values += length;
      for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
        JsonValue item = child(value, "");
        items.add(item);
        fill(item, depth + 1);
      }
    }

    private JsonValue child(JsonValue parent, String key) {
      return new JsonValue(parent.file, parent, key, JsonSyntax.line(parser));
    }
  }
}
