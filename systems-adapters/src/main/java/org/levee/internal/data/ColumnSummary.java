package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What one pass shows of a column: its range, and how it moves from row to row. */
final class ColumnSummary {
  // Enough to tell a column of dates from one of words. To parse them all would be slow.
  private static final int TEXTS_TRIED = 200;
  // Fewer equal steps, or a smaller share of them, can be chance in a slowly changing signal.
  private static final int LEAST_EVEN_STEPS = 3;
  private static final double LEAST_EVEN_SHARE = 2.0 / 3;

  private final int cell;
  private final String heading;
  private long numbers;
  private long texts;
  private long stamps;
  private long gaps;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean whole = true;
  private double previous;
  private double previousRise;
  private long changes;
  private long falls;
  private long risesByOne;
  private long evenRises;
  private double travel;

  private ColumnSummary(int cell, String heading) {
    this.cell = cell;
    this.heading = heading;
  }

  /** Reads a whole log, and keeps nothing of its rows. */
  static List<ColumnSummary> of(TableFile file, LogOutline outline) {
    List<ColumnSummary> columns = new ArrayList<>();
    IntStream.range(0, outline.headings().size())
        .forEach(cell -> columns.add(new ColumnSummary(cell, outline.headings().get(cell))));
    file.read(
        outline.separator(),
        new Rows(
            file,
            (line, cells) -> {
              if (line >= outline.firstLine() && LogOutline.hasContent(cells)) {
                columns.forEach(column -> column.add(Rows.cellOrEmpty(cells, column.cell)));
              }
            }));
    return List.copyOf(columns);
  }

  /** Returns its position, counted from 0. */
  int cell() {
    return cell;
  }

  String heading() {
    return heading;
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  boolean isEmpty() {
    return numbers + texts == 0;
  }

  boolean hasNumbers() {
    return numbers > 0;
  }

  /** A row of units or a repeated header does not make a column one of text. */
  boolean isNumeric() {
    return numbers > texts;
  }

  /** Returns whether it holds dates, times of day or durations. */
  boolean hasStamps() {
    return !isNumeric() && 2 * stamps > Math.min(texts, TEXTS_TRIED);
  }

  /** Returns the share of the rows on which it has no value. */
  double gapShare() {
    return (double) gaps / (double) Math.max(1, gaps + numbers + texts);
  }

  /** Returns the share of its steps in which it keeps its value. */
  double heldShare() {
    return 1 - (double) changes / (double) Math.max(1, numbers - 1);
  }

  /** Returns the mean size of its changes, as a share of its range. */
  double meanJump() {
    return changes == 0 ? 0 : travel / (double) changes / (highest - lowest);
  }

  boolean risesEvenly() {
    return evenRises >= LEAST_EVEN_STEPS
        && (double) evenRises >= LEAST_EVEN_SHARE * (double) changes;
  }

  /** Returns whether it rises only by 1, and more often than it starts again. */
  boolean counts() {
    return whole && risesByOne > falls && risesByOne + falls == changes;
  }

  boolean restarts() {
    return falls > 0;
  }

  boolean isWhole() {
    return whole;
  }

  boolean isZeroOrOne() {
    return whole && lowest >= 0 && highest <= 1;
  }

  private void add(String text) {
    if (text.isEmpty()) {
      gaps++;
      return;
    }
    // A column that has shown only text is not tried for numbers again, which would be slow.
    if (numbers == 0 && texts > TEXTS_TRIED) {
      texts++;
      return;
    }
    double value = ApparentNumbers.parse(text);
    if (!Double.isNaN(value)) {
      add(value);
    } else if (CellNumbers.isMissing(text)) {
      gaps++;
    } else if (texts++ < TEXTS_TRIED && TimeStamp.parse(text) != null) {
      stamps++;
    }
  }

  private void add(double value) {
    double step = numbers++ == 0 ? 0 : value - previous;
    previous = value;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    whole = whole && value == Math.rint(value);
    travel += Math.abs(step);
    changes += step == 0 ? 0 : 1;
    falls += step < 0 ? 1 : 0;
    risesByOne += step == 1 ? 1 : 0;
    if (step > 0) {
      // Each of two steps may be off the period by the jitter.
      evenRises += Math.abs(step - previousRise) <= 2 * Period.JITTER * step ? 1 : 0;
      previousRise = step;
    }
  }
}
