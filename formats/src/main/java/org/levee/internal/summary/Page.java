package org.levee.internal.summary;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plain text, built from paragraphs, lists and tables. Users' text cannot steer a terminal. */
public final class Page {
  private static final int WIDTH = 100;
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n\\t]]");

  private final StringBuilder text = new StringBuilder();

  /** Returns text with a space for each control character but the line feed and the tab. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Adds one line, however long. */
  public Page line(String line) {
    text.append(printable(line).replace('\n', ' ').stripTrailing()).append('\n');
    return this;
  }

  /** Adds sentences after a label, broken into lines. */
  public Page sentences(String label, String sentences) {
    Wrapping.lines(label, sentences, WIDTH).forEach(this::line);
    return this;
  }

  /** Starts a new paragraph. */
  public Page paragraph(String sentences) {
    return line("").sentences("", sentences);
  }

  /** Adds a heading and its items, unless there are none. */
  public Page list(String heading, List<String> items) {
    if (!items.isEmpty()) {
      paragraph(heading);
      items.forEach(item -> sentences("  - ", item));
    }
    return this;
  }

  /** Adds rows whose cells line up. */
  public Page table(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      line(
          IntStream.range(0, row.size())
              .mapToObj(i -> "  " + row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
              .collect(Collectors.joining()));
    }
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
