package org.levee.internal.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Helps with names that were mistyped. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 80;

  private Spelling() {}

  /** Returns a remedy that offers the nearest known name and lists them all. */
  public static String suggest(String given, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is expected here; remove it.";
    }
    String typed = shorten(given).toLowerCase(Locale.ROOT);
    ToDoubleFunction<String> distance =
        name -> distance(typed, shorten(name).toLowerCase(Locale.ROOT));
    String nearest = Collections.min(known, Comparator.comparingDouble(distance));
    String list = "Known: " + String.join(", ", known) + ".";
    return distance.applyAsDouble(nearest) <= Math.max(2, 0.6 * nearest.length())
        ? "Did you mean '" + nearest + "'? " + list
        : list;
  }

  /** Returns a user's text in quotes: on one line, without control characters, and cut if long. */
  public static String quote(String text) {
    return "'" + shorten(text).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
  }

  private static String shorten(String text) {
    return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
  }

  /** Levenshtein's distance. */
  private static int distance(String first, String second) {
    int[] previous = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 1; i <= first.length(); i++) {
      int[] current = new int[previous.length];
      current[0] = i;
      for (int j = 1; j < current.length; j++) {
        int change = first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1;
        current[j] = Math.min(previous[j - 1] + change, Math.min(previous[j], current[j - 1]) + 1);
      }
      previous = current;
    }
    return previous[second.length()];
  }
}
