package org.levee.internal.text;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Fixed words with places for figures, each marked {@code {}}. A saved text can be recognised as
 * one, since only a number can stand in such a place.
 */
public record Sentence(String words) {
  private static final String PLACE = "{}";
  private static final String FIGURE = "(?:-?\\d[\\d,]*(?:\\.\\d+)?(?:e[-+]?\\d+)?|Infinity|NaN)";

  /** Returns the text. Whole numbers are written as {@link Figures#count} does. */
  public String with(Object... figures) {
    String[] parts = parts();
    if (parts.length != figures.length + 1) {
      throw new IllegalArgumentException(figures.length + " figures do not fit: " + words);
    }
    StringBuilder text = new StringBuilder(parts[0]);
    for (int k = 0; k < figures.length; k++) {
      text.append(
              figures[k] instanceof Long || figures[k] instanceof Integer
                  ? Figures.count(((Number) figures[k]).longValue())
                  : figures[k])
          .append(parts[k + 1]);
    }
    return text.toString();
  }

  /** Returns whether a text is this sentence, with any figures. */
  public boolean matches(String text) {
    return text.matches(
        Arrays.stream(parts()).map(Pattern::quote).collect(Collectors.joining(FIGURE)));
  }

  private String[] parts() {
    return words.split(Pattern.quote(PLACE), -1);
  }
}
