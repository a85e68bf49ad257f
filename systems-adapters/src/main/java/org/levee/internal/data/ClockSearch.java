package org.levee.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.levee.internal.data.ClockColumns.Kind;
import org.levee.internal.data.TimeHeading.Likelihood;

/** Finds the columns of a log's clock, by their headings and, in doubt, by the first rows. */
final class ClockSearch {
  // Fewer equal steps, or a smaller share of them, can be chance in a slowly changing signal.
  private static final int LEAST_EVEN_STEPS = 3;
  private static final double LEAST_EVEN_SHARE = 2.0 / 3;

  private final LogHead head;
  private final TableFile file;
  private final Header header;
  private final List<String> units;
  private final List<List<String>> firstRows;

  ClockSearch(LogHead head) {
    this.head = head;
    this.file = head.file();
    this.header = head.header();
    this.units = head.units();
    this.firstRows = head.firstRows();
  }

  /** Returns the clock of a log with one time step a row. */
  Optional<ClockColumns> ofTimeSteps() {
    if (isDeclined()) {
      return Optional.empty();
    }
    return givenCell("time")
        .or(this::likeliestTime)
        .map(cell -> columns(Kind.TIME_OF_ROW, cell, cell));
  }

  /** Returns the clock of a log with one transition a row, where one time alone says nothing. */
  Optional<ClockColumns> ofTransitions() {
    if (isDeclined()) {
      return Optional.empty();
    }
    List<Integer> starts = givenCell("time").map(List::of).orElseGet(this::certainTimes);
    Optional<Integer> givenEnd = givenCell("time_next");
    for (int start : starts) {
      Optional<Integer> end = givenEnd.or(() -> first(cell -> isNextOf(start, cell)));
      if (end.isPresent()) {
        return Optional.of(columns(Kind.START_AND_END, start, end.get()));
      }
    }
    if (givenEnd.isPresent()) {
      throw file.error(
          header.line(),
          "the problem names the column of time_next, but none holds the time",
          "Name that too, as in columns: {time: \"heading\"}.");
    }
    return first(cell -> heading(cell).isStepLength())
        .map(cell -> columns(Kind.STEP_LENGTH, cell, cell));
  }

  /** Returns whether some column holds the time of each row. */
  boolean hasLoneTime() {
    return ofTimeSteps().isPresent();
  }

  /** Returns a column whose heading could name the time, for a log in which no clock was found. */
  Optional<Integer> doubtfulCell() {
    return isDeclined()
        ? Optional.empty()
        : first(cell -> heading(cell).likelihood() == Likelihood.DOUBTFUL && !isSetting(cell));
  }

  /** A value on the first row alone, such as the sample time, is no column of times. */
  private boolean isSetting(int cell) {
    return firstRows.size() > 1
        && firstRows.stream().skip(1).allMatch(row -> row.get(cell).isEmpty());
  }

  private boolean isDeclined() {
    return head.isDeclined("time");
  }

  private Optional<Integer> givenCell(String key) {
    return head.givenCell(key, "the clock");
  }

  /** Of several times, one may be coarse or the same on all rows, such as the start of the run. */
  private Optional<Integer> likeliestTime() {
    List<Integer> certain = certainTimes();
    return certain.stream()
        .filter(this::mostlyAdvances)
        .findFirst()
        .or(() -> certain.stream().findFirst())
        .or(() -> first(this::behavesAsTime));
  }

  private List<Integer> certainTimes() {
    return head.freeCells(cell -> isCertainTime(heading(cell))).stream()
        .sorted(Comparator.comparing(cell -> heading(cell).likelihood()))
        .toList();
  }

  private static boolean isCertainTime(TimeHeading heading) {
    return !heading.next()
        && (heading.likelihood() == Likelihood.TIME
            || heading.likelihood() == Likelihood.TIME_STAMP);
  }

  private boolean isNextOf(int start, int cell) {
    StepHeading marked = StepHeading.of(header.cells().get(cell));
    String name = heading(start).name();
    return cell != start
        && (heading(cell).next()
            ? heading(cell).name().equalsIgnoreCase(name)
            : marked.isNext() && TimeHeading.of(marked.name(), "").name().equals(name));
  }

  private boolean mostlyAdvances(int cell) {
    double[] steps = steps(cell);
    return 2 * Arrays.stream(steps).filter(step -> step > 0).count() > steps.length;
  }

  private boolean behavesAsTime(int cell) {
    TimeStamp start = firstRows.isEmpty() ? null : TimeStamp.parse(firstRows.get(0).get(cell));
    if (start == null) {
      return false;
    }
    // An index of dates has no heading where pandas writes it.
    if (header.cells().get(cell).isEmpty()) {
      return start.form() != TimeStamp.Form.NUMBER && mostlyAdvances(cell);
    }
    if (heading(cell).likelihood() != Likelihood.DOUBTFUL) {
      return false;
    }
    double[] steps = steps(cell);
    boolean risesFromZero =
        start.whole() == 0
            && start.fraction() == 0
            && Arrays.stream(steps).map(Math::signum).sum() > 0;
    return (risesFromZero && heading(cell).name().equalsIgnoreCase("t")) || isEven(steps);
  }

  private static boolean isEven(double[] steps) {
    double[] forward = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    if (forward.length == 0) {
      return false;
    }
    StepRange usual = StepRange.around(forward[forward.length / 2], Period.JITTER);
    long even = Arrays.stream(forward).filter(usual::contains).count();
    return even >= LEAST_EVEN_STEPS && (double) even >= LEAST_EVEN_SHARE * steps.length;
  }

  /** Returns the steps within the runs of the first rows, with NaN for one that is unreadable. */
  private double[] steps(int cell) {
    DoubleStream.Builder steps = DoubleStream.builder();
    for (int row = 1; row < firstRows.size(); row++) {
      List<String> before = firstRows.get(row - 1);
      List<String> after = firstRows.get(row);
      if (head.continuesRun(row)) {
        TimeStamp from = TimeStamp.parse(before.get(cell));
        TimeStamp to = TimeStamp.parse(after.get(cell));
        steps.add(from == null || to == null ? Double.NaN : to.since(from));
      }
    }
    return steps.build().toArray();
  }

  private ClockColumns columns(Kind kind, int cell, int endCell) {
    List<TimeUnit> named =
        IntStream.of(cell, endCell)
            .boxed()
            .flatMap(
                at ->
                    List.of(heading(at).unit(), TimeUnit.named(Rows.cellOrEmpty(units, at)))
                        .stream())
            .flatMap(Optional::stream)
            .distinct()
            .toList();
    if (named.size() > 1) {
      throw file.error(
          header.line(),
          "the time in column %s is given both in %s and in %s"
              .formatted(cell + 1, named.get(0).symbol(), named.get(1).symbol()),
          "Give it one unit, in the headings and in the row of units.");
    }
    return new ClockColumns(kind, cell, endCell, named.stream().findFirst());
  }

  private TimeHeading heading(int cell) {
    return TimeHeading.of(header.cells().get(cell), Rows.cellOrEmpty(units, cell));
  }

  /** Returns the first cell that passes a test, of those that hold no variable and no run. */
  private Optional<Integer> first(IntPredicate test) {
    return head.freeCells(test).stream().findFirst();
  }
}
