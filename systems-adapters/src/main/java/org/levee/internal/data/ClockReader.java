package org.levee.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** Reads the length of each step in one log, and refuses times that cannot be a clock's. */
final class ClockReader {
  /** Ends the remedy for any fault of a clock. */
  static final String OR_DECLINE =
      " If every step does take one period, columns: {time: none} sets the clock aside.";

  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  // One or two changes of state at a repeated time are events, such as a reset.
  private static final int MOST_EVENTS = 2;

  private final TableFile file;
  private final Header header;
  private final ClockColumns columns;
  private final CellNumbers numbers;
  private final Timeline timeline;
  private final LineCount backward = new LineCount();
  private final LineCount repeated = new LineCount();
  private final LineCount repeatedInMotion = new LineCount();
  private final LineCount eitherDateOrder = new LineCount();
  private long forward;
  private long forwardInMotion;
  private double shortest = Double.POSITIVE_INFINITY;
  private double lastDigit = Double.POSITIVE_INFINITY;
  private double floatingPointError;
  private boolean markIsDecimal;
  private @Nullable TimeStamp first;
  private @Nullable TimeStamp previous;
  private boolean startsRun = true;

  ClockReader(
      TableFile file, Header header, ClockColumns columns, CellNumbers numbers, Timeline timeline) {
    this.file = file;
    this.header = header;
    this.columns = columns;
    this.numbers = numbers;
    this.timeline = timeline;
  }

  /**
   * Adds the step that ends on a row to the timeline. The first row of a run ends none.
   *
   * @param inMotion whether the state changed in this step
   * @return whether the row ends a step in which time advances
   */
  boolean read(long line, List<String> cells, boolean inMotion) {
    TimeStamp end = stamp(line, cells, columns.endCell());
    TimeStamp start =
        switch (columns.kind()) {
          case TIME_OF_ROW -> previous;
          case START_AND_END -> stamp(line, cells, columns.cell());
          case STEP_LENGTH -> new TimeStamp(end.form(), end.unit(), 0, 0, 0, 0);
        };
    previous = end;
    if (start == null) {
      return false;
    }
    double length = end.since(start);
    if (end.dependsOnDateOrder(start)) {
      eitherDateOrder.add(line);
    }
    count(length, line, inMotion);
    timeline.add(length, line, startsRun);
    startsRun = columns.kind() != ClockColumns.Kind.TIME_OF_ROW;
    return length > 0;
  }

  /** Returns the time since the row above, or NaN on the first of a run. It adds no step. */
  double sinceLastRow(long line, List<String> cells) {
    TimeStamp start = previous;
    TimeStamp end = stamp(line, cells, columns.cell());
    previous = end;
    return start == null ? Double.NaN : end.since(start);
  }

  /** Returns whether the time of one row is before that of the row above it. */
  boolean goesBack(List<String> above, List<String> below) {
    TimeStamp start = TimeStamp.parse(above.get(columns.cell()));
    TimeStamp end = TimeStamp.parse(below.get(columns.cell()));
    return start != null && end != null && end.since(start) < 0;
  }

  /** Returns whether rows say when they were taken, and not only how long they took. */
  boolean stampsRows() {
    return columns.kind() != ClockColumns.Kind.STEP_LENGTH;
  }

  /** Converts seconds. A clock that names no unit is taken to count them. */
  double inOwnUnit(double seconds) {
    return seconds / unit().orElse(TimeUnit.SECOND).in(TimeUnit.SECOND);
  }

  Timeline timeline() {
    return timeline;
  }

  void endRun() {
    previous = null;
    startsRun = true;
  }

  /** Checks a row of units, of which joined logs have several. */
  void requireSameUnit(long line, List<String> units) {
    Optional<TimeUnit> unit = TimeUnit.named(Rows.cellOrEmpty(units, columns.cell()));
    if (unit.isPresent() && !unit.equals(columns.unit())) {
      throw error(
          line,
          columns.cell(),
          "the unit of time changes to " + unit.get().symbol(),
          "Save each part as a file of its own, and list them all under 'data'.");
    }
  }

  /** Judges the whole log, and closes it on the timeline. */
  void finish() {
    if (backward.count() > forward) {
      throw error(
          backward,
          "the time goes back in %s step(s), and forward in only %s",
          forward,
          "Put the oldest step first. If that column is not the time, name the one that is, as in"
              + " columns: {time: \"heading\"}, or write columns: {time: none}.");
    }
    if (isCoarse()) {
      throw error(
          repeated,
          "the time stands still in %s step(s) and advances in %s, so it does not tell how long a"
              + " step is",
          forward,
          "Save the time with more digits, or, if rows of several runs are mixed, sort them by a"
              + " 'run' column."
              + OR_DECLINE);
    }
    if (2 * eitherDateOrder.count() > forward) {
      throw error(
          eitherDateOrder,
          "the length of %s step(s) of %s depends on whether the day or the month comes first",
          forward + backward.count() + repeated.count(),
          "Write dates as 2024-01-31.");
    }
    timeline.endLog(file.path().toString(), unit(), lastDigit, floatingPointError);
  }

  private Optional<TimeUnit> unit() {
    return Optional.ofNullable(first).flatMap(TimeStamp::unit).or(columns::unit);
  }

  /**
   * Stamps that are coarser than the period repeat while the state moves on, and the steps in which
   * they do advance are shorter than they seem. A row that was written twice does not move.
   */
  private boolean isCoarse() {
    long count = repeatedInMotion.count();
    boolean ticksByLastDigit = Math.round(shortest / lastDigit) == 1;
    return (forward == 0 && repeated.count() > 0)
        || (count > 1 && 2 * count >= forwardInMotion)
        || (count > MOST_EVENTS
            && ticksByLastDigit
            && (double) count > Period.JITTER * (double) forwardInMotion);
  }

  private void count(double length, long line, boolean inMotion) {
    if (length > 0) {
      forward++;
      forwardInMotion += inMotion ? 1 : 0;
      shortest = Math.min(shortest, length);
    } else if (length < 0) {
      backward.add(line);
    } else {
      repeated.add(line);
      if (inMotion) {
        repeatedInMotion.add(line);
      }
    }
  }

  private TimeStamp stamp(long line, List<String> cells, int cell) {
    String text = cells.get(cell);
    TimeStamp stamp = TimeStamp.parse(text);
    if (stamp == null) {
      throw error(
          line,
          cell,
          text.isEmpty() ? "the time is empty" : Spelling.quote(text) + " is not a time",
          "Write a plain number, 2024-01-31T12:00:00.5 or 12:00:00.5, or remove the row."
              + OR_DECLINE);
    }
    if (first == null) {
      first = stamp;
    } else if (stamp.form() != first.form() || !stamp.unit().equals(first.unit())) {
      throw error(
          line,
          cell,
          Spelling.quote(text) + " is not written as the times above it are",
          "Write all times in one form, with one unit, and all with a time zone or none.");
    }
    if (!markIsDecimal && stamp.lastDigit() < 1) {
      // The other numbers of the file must tell whether 1,250 is over a thousand.
      markIsDecimal = !MAY_BE_THOUSANDS.matcher(text).matches();
      if (!markIsDecimal) {
        numbers.read(text, line, cell, header.cells().get(cell));
      }
    }
    lastDigit = Math.min(lastDigit, stamp.lastDigit());
    floatingPointError = Math.max(floatingPointError, stamp.floatingPointError());
    return stamp;
  }

  private InputException error(LineCount steps, String fault, long others, String remedy) {
    return error(
        steps.firstLine(),
        columns.cell(),
        fault.formatted(Figures.count(steps.count()), Figures.count(others)),
        remedy);
  }

  private InputException error(long line, int cell, String fault, String remedy) {
    String heading = header.cells().get(cell);
    String label = heading.isEmpty() ? "" : " (" + Spelling.quote(heading) + ")";
    return new InputException(file.place(line, cell) + label, fault, remedy);
  }
}
