package org.levee.internal.summary;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.levee.spi.Settings;

/** Writes names and values so that YAML reads them back as the same text. */
final class YamlText {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*");
  // Numbers and formulas. No indicator opens it, and none that ends a value stands in it.
  private static final Pattern PLAIN =
      Pattern.compile("-?[\\p{L}\\p{N}_(.]([\\p{L}\\p{N}_ ().+*/^<>=-]*[\\p{L}\\p{N}_)])?");

  private YamlText() {}

  static String key(String name) {
    return text(name, NAME);
  }

  /** Returns a value on one line. */
  static String flow(Settings value) {
    if (value.isMapping()) {
      return value.entries().entrySet().stream()
          .map(entry -> key(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value.isList()
        ? value.items().stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"))
        : text(value.text(), PLAIN);
  }

  private static String text(String text, Pattern plainly) {
    if (plainly.matcher(text).matches() && !text.equalsIgnoreCase("null")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            letter -> {
              quoted.append(letter == '"' || letter == '\\' ? "\\" : "");
              if (Character.isLetter(letter) || (letter >= ' ' && letter <= '~')) {
                quoted.appendCodePoint(letter);
              } else {
                quoted.append(
                    String.format(
                        Locale.ROOT,
                        Character.isBmpCodePoint(letter) ? "\\u%04x" : "\\U%08x",
                        letter));
              }
            });
    return quoted + "\"";
  }
}
