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
import org.levee.internal.text.Spelling;
import org.levee.spi.Settings;

/**
 * Finds the columns of a log's clock, by their headings and, in doubt, by the first rows.
 *
 * @param units the row of units, or an empty list
 * @param firstRows some rows of data, each as wide as the header
 */
record ClockSearch(
    CsvFile file,
    Headings headings,
    Header header,
    List<String> units,
    List<List<String>> firstRows) {
  private static final String NO_CLOCK = "none";
  // Fewer equal steps, or a smaller share of them, can be chance in a slowly changing signal.
  private static final int LEAST_EVEN_STEPS = 3;
  private static final double LEAST_EVEN_SHARE = 2.0 / 3;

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
    return headings
        .given("time")
        .filter(given -> given.text().equalsIgnoreCase(NO_CLOCK) && headed(given).isEmpty())
        .isPresent();
  }

  private Optional<Integer> givenCell(String key) {
    return headings.given(key).map(this::cellOf);
  }

  private int cellOf(Settings given) {
    List<Integer> cells = headed(given);
    if (cells.size() > 1) {
      throw given.error(
          "columns %s and %s of %s are both headed %s"
              .formatted(cells.get(0) + 1, cells.get(1) + 1, file.path(), given),
          "Give the column's number instead.");
    }
    if (cells.isEmpty() && !given.isNumber()) {
      throw given.error(
          "no column of " + file.path() + " is headed " + given,
          "Give the heading of the time, its number from 1, or none if there is no clock.");
    }
    int cell =
        cells.isEmpty() ? (int) given.wholeNumber(1, header.cells().size()) - 1 : cells.get(0);
    if (header.isClaimed(cell)) {
      throw given.error(
          "column %s of %s (%s) holds a state, an input or the run, so it cannot be the clock"
              .formatted(cell + 1, file.path(), Spelling.quote(header.cells().get(cell))),
          "Name another column, or remove this key.");
    }
    return cell;
  }

  private List<Integer> headed(Settings given) {
    List<String> cells = header.cells();
    List<Integer> exact = cells(cell -> cells.get(cell).equals(given.text()));
    return exact.isEmpty()
        ? cells(cell -> Headings.loose(cells.get(cell)).equals(Headings.loose(given.text())))
        : exact;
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
    return cells(cell -> !header.isClaimed(cell) && isCertainTime(heading(cell))).stream()
        .sorted(Comparator.comparing(cell -> heading(cell).likelihood()))
        .toList();
  }

  private static boolean isCertainTime(TimeHeading heading) {
    return !heading.next()
        && (heading.likelihood() == Likelihood.TIME
            || heading.likelihood() == Likelihood.TIME_STAMP);
  }

  private boolean isNextOf(int start, int cell) {
    return cell != start
        && heading(cell).next()
        && heading(cell).name().equalsIgnoreCase(heading(start).name());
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
    int run = header.cell(headings.run());
    DoubleStream.Builder steps = DoubleStream.builder();
    for (int row = 1; row < firstRows.size(); row++) {
      List<String> before = firstRows.get(row - 1);
      List<String> after = firstRows.get(row);
      if (run < 0 || before.get(run).equals(after.get(run))) {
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
    return cells(cell -> !header.isClaimed(cell) && test.test(cell)).stream().findFirst();
  }

  private List<Integer> cells(IntPredicate test) {
    return IntStream.range(0, header.cells().size()).filter(test).boxed().toList();
  }
}
