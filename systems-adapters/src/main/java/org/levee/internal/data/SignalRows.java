package org.levee.internal.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.levee.internal.result.LogNote;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/** Reads a log whose rows each hold only some signals, for the {@link Resampler}. */
final class SignalRows implements DataRows {
  static final String KEY = "resample";
  static final String AUTOMATIC = "auto";

  private static final Pattern FILLER = Pattern.compile("(?i)nan|na|#?n/a|<na>|null|none|missing");
  // A spacing that fewer samples share may be one of two that alternate.
  private static final double LEAST_EVEN_SHARE = 2.0 / 3;
  // The share of the heap for all signals, beside the quarter for the transitions.
  private static final int HEAP_PARTS = 8;

  private final LogHead head;
  private final CellNumbers numbers;
  private final ClockReader clock;
  private final RunMarks marks;
  private final Recording recording;
  private final Settings request;
  private final long heapBytes;
  // The states and then the inputs.
  private final List<Signal> signals;
  private long run;
  private double time;

  SignalRows(
      LogHead head,
      CellNumbers numbers,
      ClockReader clock,
      RunMarks marks,
      Recording recording,
      Settings request) {
    if (!request.text().equalsIgnoreCase(AUTOMATIC)
        && !(request.isNumber() && request.number() > 0)) {
      throw request.error(
          request + " is not a period",
          "Write a number of seconds above 0, or auto for the period of the slowest state.");
    }
    this.head = head;
    this.numbers = numbers;
    this.clock = clock;
    this.marks = marks;
    this.recording = recording;
    this.request = request;
    int count = head.headings().dimension();
    this.heapBytes = Runtime.getRuntime().maxMemory() / HEAP_PARTS / (count + 1);
    this.signals = Stream.generate(() -> new Signal(1, heapBytes)).limit(count).toList();
  }

  @Override
  public void row(long line, List<String> cells) {
    double elapsed = clock.sinceLastRow(line, cells);
    boolean marked = marks.breaksAt(line, cells);
    if (elapsed < 0 && !marked) {
      recording.count(LogNote.RESTARTS, line);
    }
    if (marked || !(elapsed >= 0)) {
      startRun();
    } else {
      time += elapsed;
    }
    boolean flagged = marks.isFlagged(line, cells);
    for (int column = 0; column < signals.size(); column++) {
      int cell = head.header().cell(column);
      if (!isFiller(cells.get(cell))) {
        String heading = head.header().cells().get(cell);
        add(column, line, numbers.read(cells.get(cell), line, cell, heading));
      }
    }
    if (flagged) {
      recording.count(LogNote.FLAGGED_ENDS, line);
      if (!marks.flags().given()) {
        // The latest states may already be those after the reset.
        recording.count(LogNote.STEPS_INTO_FLAGS, line);
        signals.subList(0, head.headings().states()).forEach(state -> state.dropLastOf(run));
      }
      startRun();
    }
  }

  @Override
  public void endPart() {
    marks.reset();
    clock.endRun();
  }

  @Override
  public void finish() {
    for (int column = 0; column < signals.size(); column++) {
      if (signals.get(column).size() == 0) {
        throw new InputException(
            head.place(head.header().line() + 1, head.header().cell(column)),
            "the column has no values to use",
            "Log this signal, or name another column under 'columns'.");
      }
    }
    int states = head.headings().states();
    try (Resampler resampler =
        new Resampler(
            signals.subList(0, states),
            signals.subList(states, signals.size()),
            request.isNumber() ? clock.inOwnUnit(request.number()) : slowestPeriod(),
            heapBytes)) {
      resampler.addSteps(recording, clock.timeline(), head.file().path().toString());
    }
  }

  @Override
  public void close() {
    signals.forEach(Signal::close);
  }

  /** An infinity or a spreadsheet's error is a sample that went wrong, and not the lack of one. */
  private static boolean isFiller(String text) {
    return text.isEmpty() || (CellNumbers.isLacking(text) && FILLER.matcher(text).matches());
  }

  private void startRun() {
    run++;
    time = 0;
  }

  private void add(int column, long line, double value) {
    Signal signal = signals.get(column);
    long last = signal.size() - 1;
    if (last < 0 || signal.run(last) != run || signal.time(last) != time) {
      signal.add(run, time, line, value);
    } else if (signal.value(last, 0) != value) {
      throw new InputException(
          head.place(line, head.header().cell(column)),
          "the value differs from that on line " + signal.line(last) + ", which has the same time",
          "Save the time with more digits, or start a new run here.");
    }
  }

  private double slowestPeriod() {
    double period = 0;
    for (int state = 0; state < head.headings().states(); state++) {
      Signal.Spacing spacing = signals.get(state).spacing();
      if (spacing.share() < LEAST_EVEN_SHARE) {
        throw request.error(
            "in %s, %s is not sampled at one period: only %s %% of its samples are evenly spaced"
                .formatted(
                    head.file().path(),
                    head.headings().wanted(state).key(),
                    Figures.count(Math.round(100 * spacing.share()))),
            "Give the period in seconds, as in resample: 0.1, and keep the rows in the order of"
                + " their times.");
      }
      period = Math.max(period, spacing.length());
    }
    return period;
  }
}
