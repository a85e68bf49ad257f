package org.levee.internal.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parses the header of an .npy file, without running any of it. Lists and tuples become lists, and
 * numbers and truth values stay as their text.
 */
final class PythonLiteral {
  // Each level of records within records takes two.
  private static final int DEEPEST = 32;
  private static final int HEXADECIMAL = 16;

  private final String text;
  private int position;

  private PythonLiteral(String text) {
    this.text = text;
  }

  static Object parse(String text) throws IOException {
    try {
      return new PythonLiteral(text).value(0);
    } catch (IndexOutOfBoundsException | IllegalArgumentException unfinished) {
      throw malformed();
    }
  }

  static IOException malformed() {
    return new IOException("its header cannot be read");
  }

  private Object value(int depth) throws IOException {
    if (depth > DEEPEST) {
      throw malformed();
    }
    return switch (peek()) {
      case '{' -> dictionary(depth);
      case '[' -> items(']', depth);
      case '(' -> items(')', depth);
      case '\'', '"' -> quoted();
      default -> word();
    };
  }

  private Map<Object, Object> dictionary(int depth) throws IOException {
    List<Object> items = items('}', depth);
    Map<Object, Object> entries = new LinkedHashMap<>();
    for (int key = 0; key < items.size(); key += 2) {
      entries.put(items.get(key), items.get(key + 1));
    }
    return entries;
  }

  private List<Object> items(char closer, int depth) throws IOException {
    List<Object> items = new ArrayList<>();
    position++;
    while (peek() != closer) {
      items.add(value(depth + 1));
      if (peek() == ',' || peek() == ':') {
        position++;
      } else if (peek() != closer) {
        throw malformed();
      }
    }
    position++;
    return items;
  }

  private String quoted() {
    char quote = text.charAt(position++);
    StringBuilder content = new StringBuilder();
    for (char c = text.charAt(position++); c != quote; c = text.charAt(position++)) {
      content.appendCodePoint(c == '\\' ? escaped() : c);
    }
    return content.toString();
  }

  private int escaped() {
    char c = text.charAt(position++);
    return switch (c) {
      case 'x' -> hexadecimal(2);
      case 'u' -> hexadecimal(4);
      case 'U' -> hexadecimal(8);
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> c;
    };
  }

  private int hexadecimal(int digits) {
    position += digits;
    return Integer.parseInt(text, position - digits, position, HEXADECIMAL);
  }

  private String word() throws IOException {
    int start = position;
    while (Character.isLetterOrDigit(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw malformed();
    }
    return text.substring(start, position);
  }

  private char peek() {
    while (Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return text.charAt(position);
  }
}
