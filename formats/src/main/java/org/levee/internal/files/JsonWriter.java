package org.levee.internal.files;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Lays out maps, lists, text and numbers as JSON. A short value and a row of numbers each take one
 * line. A number that is not finite is written as text.
 */
final class JsonWriter {
  private static final int MOST_INLINE = 12;
  private static final int CHARACTERS_PER_WEIGHT = 8;
  // Only these come back from a JSON parser with the text that they had.
  private static final Pattern LITERAL =
      Pattern.compile("true|false|-?(0|[1-9]\\d{0,30})(\\.\\d{1,40})?([eE][+-]?\\d{1,2})?");

  private final Writer out;

  private JsonWriter(Writer out) {
    this.out = out;
  }

  /** Text that is JSON already. */
  record Literal(String text) {
    static final Literal NULL = new Literal("null");

    /** Returns a value of a problem file as a number or a truth value if it reads as one. */
    static Object orText(String text) {
      return LITERAL.matcher(text).matches() ? new Literal(text) : text;
    }
  }

  static void write(Object value, Writer out) throws IOException {
    new JsonWriter(out).value(value, "\n");
    out.write('\n');
  }

  private void value(Object value, String newLine) throws IOException {
    if (value instanceof Map<?, ?> map) {
      boolean inline = weight(map) <= MOST_INLINE;
      String inner = newLine + "  ";
      String separator = inline ? "" : inner;
      out.write('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.write(separator);
        text(entry.getKey().toString());
        out.write(": ");
        value(entry.getValue(), inner);
        separator = inline ? ", " : "," + inner;
      }
      out.write(inline ? "}" : newLine + "}");
    } else if (value instanceof List<?> list) {
      boolean inline = isRow(list) || weight(list) <= MOST_INLINE;
      String inner = inline ? "" : newLine + "  ";
      String separator = inline ? ", " : "," + inner;
      out.write("[" + inner);
      for (int i = 0; i < list.size(); i++) {
        out.write(i == 0 ? "" : separator);
        value(list.get(i), inner);
      }
      out.write(inline ? "]" : newLine + "]");
    } else if (value instanceof Double number && Double.isFinite(number)) {
      // The shortest digits that read back, which Double.toString gives only from Java 19 on.
      out.write(NumberOutput.toString(number, true).replace('E', 'e'));
    } else if (value instanceof Literal literal) {
      out.write(literal.text());
    } else if (value instanceof String || value instanceof Double) {
      text(value.toString());
    } else {
      out.write(value.toString());
    }
  }

  private void text(String text) throws IOException {
    out.write('"');
    for (char letter : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (Character.isSurrogate(letter)) {
        out.write("\\u" + Integer.toHexString(letter));
      } else {
        out.write(letter);
      }
    }
    out.write('"');
  }

  private static boolean isRow(List<?> list) {
    return list.isEmpty() || list.get(0) instanceof Number;
  }

  /** Measures a value roughly, and stops counting once it is too long for one line. */
  private static int weight(Object value) {
    Collection<?> parts;
    if (value instanceof Map<?, ?> map) {
      parts = map.values();
    } else if (value instanceof List<?> list && !isRow(list)) {
      parts = list;
    } else if (value instanceof String text) {
      return 1 + text.length() / CHARACTERS_PER_WEIGHT;
    } else {
      return value instanceof List ? 4 : 2;
    }
    int weight = 1;
    for (Object part : parts) {
      weight += weight(part);
      if (weight > MOST_INLINE) {
        break;
      }
    }
    return weight;
  }
}
