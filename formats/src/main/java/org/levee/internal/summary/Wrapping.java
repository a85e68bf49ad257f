package org.levee.internal.summary;

import java.util.ArrayList;
import java.util.List;

/** Breaks sentences into lines. */
public final class Wrapping {
  private Wrapping() {}

  /** Returns lines of which the first starts with a label, and the others with as many spaces. */
  public static List<String> lines(String label, String text, int width) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(label);
    // A no-break space holds a term or a pair together.
    for (String word : text.strip().split("\\s+", -1)) {
      if (line.length() > label.length() && line.length() + 1 + word.length() > width) {
        lines.add(line.toString());
        line = new StringBuilder(" ".repeat(label.length()));
      }
      line.append(line.length() > label.length() ? " " : "").append(word.replace('\u00a0', ' '));
    }
    lines.add(line.toString());
    return lines;
  }

  /** Returns text that is never broken, and is printed with ordinary spaces. */
  static String unbroken(String text) {
    return text.replace(' ', '\u00a0');
  }
}
