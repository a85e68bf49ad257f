package org.levee.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/**
 * A column that numbers the steps of a log.
 *
 * @param increment by how much it advances from one row to the next
 * @param certain whether its heading or the problem says that it counts steps, and not just rows
 */
record StepCounter(int cell, long increment, boolean certain) {
  static final String KEY = "step";

  private static final Pattern CERTAIN =
      Pattern.compile(
          "((time|episode|ep|env|sim|global)_?)?steps?(_?(id|idx|index|count|counter|number|num|no))?");
  // These may as well be a gain, a speed or a current; pandas leaves its index with no heading.
  private static final Pattern POSSIBLE =
      Pattern.compile(
          "|unnamed:_0|[kni]|(sample|frame|tick|iter|iteration|seq|sequence|index|idx|count|counter)"
              + "(_?(id|idx|index|number|num|no))?");
  // Below this share of the advances, a larger one is taken for missed rows and not for the rule.
  private static final double LEAST_USUAL_SHARE = 0.8;

  /** Finds the counter, by its heading and the first rows, among the cells that are no clock. */
  static Optional<StepCounter> find(
      LogHead head, int clockCell, boolean rowsShareSteps, Recording recording) {
    if (head.isDeclined(KEY)) {
      return Optional.empty();
    }
    Optional<Integer> given = head.givenCell(KEY, "the step counter");
    boolean timed = clockCell >= 0;
    if (given.isPresent()) {
      double[] changes = changes(head, given.get());
      requireOwnSteps(head, given.get(), changes, timed);
      return Optional.of(new StepCounter(given.get(), increment(changes), true));
    }
    List<Integer> named =
        head.freeCells(cell -> cell != clockCell && isHeaded(head, cell, CERTAIN));
    // A count within the episode tells more than one that runs through the whole log.
    Optional<Integer> best =
        named.stream()
            .filter(cell -> counts(changes(head, cell), rowsShareSteps))
            .min((a, b) -> Double.compare(firstPeak(head, a), firstPeak(head, b)));
    if (best.isPresent()) {
      return Optional.of(new StepCounter(best.get(), increment(changes(head, best.get())), true));
    }
    for (int cell : named) {
      requireOwnSteps(head, cell, changes(head, cell), timed);
      if (changes(head, cell).length > 0) {
        recording.note(LogNote.DOUBTFUL_MARK, cell + 1, recording.log());
      }
    }
    return head.freeCells(cell -> cell != clockCell && mayCount(head, cell, timed)).stream()
        .map(cell -> new StepCounter(cell, 1, false))
        .findFirst();
  }

  /** Returns whether a heading may be that of a counter. */
  static boolean isHeading(String heading) {
    String name = Headings.loose(heading);
    return CERTAIN.matcher(name).matches() || POSSIBLE.matcher(name).matches();
  }

  double read(LogHead head, long line, List<String> cells) {
    double value = CellNumbers.lenient(cells.get(cell));
    if (value != Math.rint(value) || Double.isInfinite(value)) {
      throw new InputException(
          head.place(line, cell),
          "the step counter is " + Spelling.quote(cells.get(cell)) + ", not a whole number",
          "Mend the cell. If the column counts no steps, write columns: {step: none}.");
    }
    return value;
  }

  private static boolean mayCount(LogHead head, int cell, boolean timed) {
    // Beside a clock, a gap in the index of a table may be only a copy that was removed.
    if (!isHeaded(head, cell, POSSIBLE)
        || (head.header().cells().get(cell).isEmpty() && (timed || head.header().isAbsent()))) {
      return false;
    }
    double[] changes = changes(head, cell);
    return counts(changes, /* rowsShareSteps= */ false) && 2 * count(changes, 1) > changes.length;
  }

  private static boolean isHeaded(LogHead head, int cell, Pattern names) {
    return names.matcher(Headings.loose(head.header().cells().get(cell))).matches();
  }

  private static boolean counts(double[] changes, boolean rowsShareSteps) {
    long forward = forward(changes).length;
    return Arrays.stream(changes).allMatch(change -> change == Math.rint(change))
        && forward > 0
        && (rowsShareSteps || 2 * count(changes, 0) <= forward)
        // A counter with many gaps still rises far more often than it restarts.
        && (2 * count(changes, (double) increment(changes)) >= forward
            || 3 * forward > 2L * changes.length);
  }

  /** Environments that run side by side write each step's number once for each of them. */
  private static void requireOwnSteps(LogHead head, int cell, double[] changes, boolean timed) {
    long forward = forward(changes).length;
    long back = Arrays.stream(changes).filter(change -> change < 0).count();
    if (!timed && forward > back + 1 && 2 * count(changes, 0) > forward) {
      throw new InputException(
          head.place(head.header().line() + 1, cell),
          "different rows share a step's number, so they may belong to different runs",
          "Sort the rows by a 'run' column. If this column counts no steps, write columns: {step:"
              + " none}.");
    }
  }

  private static long increment(double[] changes) {
    double[] forward = forward(changes);
    if (forward.length == 0) {
      return 1;
    }
    double median = forward[forward.length / 2];
    boolean usual = (double) count(forward, median) >= LEAST_USUAL_SHARE * forward.length;
    return Math.max(1, Math.round(usual ? median : forward[0]));
  }

  private static double firstPeak(LogHead head, int cell) {
    return head.firstRows().stream()
        .mapToDouble(row -> CellNumbers.lenient(row.get(cell)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static double[] forward(double[] changes) {
    return Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
  }

  private static long count(double[] changes, double value) {
    return Arrays.stream(changes).filter(change -> change == value).count();
  }

  /** Returns the changes within the runs of the first rows, between cells that hold numbers. */
  private static double[] changes(LogHead head, int cell) {
    DoubleStream.Builder changes = DoubleStream.builder();
    double last = Double.NaN;
    for (int row = 0; row < head.firstRows().size(); row++) {
      double value = CellNumbers.lenient(head.firstRows().get(row).get(cell));
      last = row > 0 && head.continuesRun(row) ? last : Double.NaN;
      if (!Double.isNaN(value)) {
        changes.add(value - last);
        last = value;
      }
    }
    return changes.build().filter(change -> !Double.isNaN(change)).toArray();
  }
}
