package org.levee.internal.data;

import java.util.List;
import java.util.TreeMap;
import org.levee.internal.text.Figures;

/**
 * Refuses a log with no clock whose rows are all written several times. A state at rest repeats its
 * row too, but not equally often each time.
 */
final class RepeatedRows {
  // Fewer groups of equal rows can share a length by chance.
  private static final int LEAST_GROUPS = 3;
  // A logger that polls faster than its source now and then misses a copy.
  private static final double LEAST_SHARE = 0.9;

  private final LogHead head;
  private final String[] values;
  // For each length above 1, the groups of so many equal rows. The first and last may be cut short.
  private final TreeMap<Long, Long> lengths = new TreeMap<>();
  private long groups = -1;
  private long length;
  private long firstCopy;

  RepeatedRows(LogHead head) {
    this.head = head;
    this.values = new String[head.headings().dimension()];
  }

  void add(long line, List<String> cells) {
    boolean same = true;
    for (int column = 0; column < values.length; column++) {
      String text = cells.get(head.header().cell(column));
      same = same && text.equals(values[column]);
      values[column] = text;
    }
    if (same) {
      length++;
      firstCopy = firstCopy == 0 ? line : firstCopy;
      return;
    }
    if (length > 0 && ++groups > 0 && length > 1) {
      lengths.merge(length, 1L, Long::sum);
    }
    length = 1;
  }

  void requireSingleRows() {
    if (groups < LEAST_GROUPS) {
      return;
    }
    for (long copies : lengths.keySet()) {
      long fitting =
          lengths.entrySet().stream()
              .filter(group -> group.getKey() % copies == 0 || group.getKey() == copies + 1)
              .mapToLong(group -> group.getValue())
              .sum();
      if ((double) fitting >= LEAST_SHARE * (double) groups) {
        throw head.file()
            .error(
                firstCopy,
                "this row repeats the one above, and throughout the log each row is written "
                    + Figures.count(copies)
                    + " times; with no clock, a copy cannot be told from a step",
                "Remove the copies, or add a column with the time or the number of each step.");
      }
    }
  }
}
