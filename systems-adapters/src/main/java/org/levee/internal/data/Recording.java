package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.problem.LogStep;
import org.levee.internal.result.LogNote;
import org.levee.internal.sampling.LogRuns;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.Clock;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** The usable transitions of some logs, with a count of what was left out. */
final class Recording implements RecordedSystem, LogRuns {
  // One or two steps at rest beside others in motion are chance.
  private static final int LEAST_STEPS_AT_REST = 3;

  /** A log, with the number that its first row has until the clock is applied. */
  private record Source(String name, long firstRow, boolean timed) {}

  private final List<Variable> variables;
  private final int states;
  private final RangeFilter ranges;
  private final TransitionTable table;
  private final List<Source> sources = new ArrayList<>();
  private final List<String> layouts = new ArrayList<>();
  private final ReadingNotes reading = new ReadingNotes();
  private final List<String> clockNotes = new ArrayList<>();
  private final SharedColumns sharedColumns = new SharedColumns();
  private final double[] lastEnd;
  private boolean lastWasKept;
  private Optional<Clock> clock = Optional.empty();
  private long size;
  private long joined;
  private long loneSteps;

  /** Rows past so many bytes go to disk. */
  Recording(SystemRequest request, long heapBytes) {
    variables = Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    states = request.states().size();
    ranges = new RangeFilter(variables, request.domain());
    lastEnd = new double[states];
    table = new TransitionTable(variables.size() + states, heapBytes);
  }

  /**
   * Names the source of the next rows, up to their number: {@code log.csv, line}. A timed source
   * adds one row for each of its steps on the timeline, in the same order.
   */
  void beginSource(String name, boolean timed) {
    sources.add(new Source(name, size, timed));
    endRun();
  }

  /** Returns the number of the current source, from 1. */
  int log() {
    return sources.size();
  }

  SharedColumns sharedColumns() {
    return sharedColumns;
  }

  /** Says how a source was read. */
  void describe(String layout) {
    layouts.add(layout);
  }

  void note(LogNote note, Object... figures) {
    reading.add(note, figures);
  }

  /** Counts a line of the current source towards a note. */
  void count(LogNote note, long line) {
    reading.count(note, line, log());
  }

  /** Says that the next row continues nothing, even if it starts where the last one ended. */
  void endRun() {
    lastWasKept = false;
  }

  /**
   * Keeps x, u and x⁺, or counts them if (x, u) is outside the domain. Rows of a timed source wait
   * for {@link #finish}.
   */
  void add(double[] transition, long line) {
    boolean continues = lastWasKept && Arrays.equals(transition, 0, states, lastEnd, 0, states);
    Source source = sources.get(log() - 1);
    lastWasKept = source.timed() || ranges.admits(transition, source.name(), line);
    if (lastWasKept) {
      table.set(size++, transition, log(), line, continues);
      System.arraycopy(transition, variables.size(), lastEnd, 0, states);
    }
  }

  /** Counts a run of one time step, which gives no transition. */
  void addLoneStep() {
    loneSteps++;
  }

  /** Drops the rows that do not take one period. Call it once, after the last source. */
  void finish(Timeline timeline) {
    if (timeline.size() == 0) {
      return;
    }
    StepFilter filter = new StepFilter(timeline);
    List<Integer> untimed = new ArrayList<>();
    long added = size;
    // Rows move up in place, so none is overwritten before it is read.
    size = 0;
    for (int log = 1; log <= sources.size(); log++) {
      Source current = sources.get(log - 1);
      long end = log < sources.size() ? sources.get(log).firstRow() : added;
      if (!current.timed() && end > current.firstRow()) {
        untimed.add(log);
      }
      keepPeriods(current, log, end, filter);
    }
    clock = Optional.of(filter.clock());
    clockNotes.addAll(filter.notes());
    if (!untimed.isEmpty()) {
      clockNotes.add(LogNote.LOGS_WITHOUT_CLOCK.sentence().with(untimed.size(), untimed.get(0)));
    }
  }

  void requireTransitions(Settings data) {
    if (size > 0) {
      return;
    }
    if (ranges.outside() > 0) {
      throw data.error(
          "no row lies within the ranges of the states and inputs: " + ranges.firstOutside(),
          "Check the units and the columns of the log, or widen the ranges.");
    }
    throw data.error(
        loneSteps > 0 ? "no run has two time steps" : "there are no rows of data",
        "Give one transition a row, or the time steps of each run on consecutive rows.");
  }

  /** Applies the period and the stride of a {@code system} section. Call it last. */
  void apply(LogStep step, Settings section) {
    step.rowSeconds()
        .ifPresent(
            seconds ->
                clock =
                    clock.map(own -> StatedPeriod.confirm(own, seconds, section.get("period"))));
    if (step.stride() == 1) {
      return;
    }
    StrideWindows windows =
        StrideWindows.join(table, size, states, variables.size() - states, step.stride());
    if (windows.used() == 0) {
      throw section
          .get("stride")
          .error(
              "no run holds its inputs over %s rows within the ranges; the most is %s"
                  .formatted(Figures.count(step.stride()), Figures.count(windows.longestHold())),
              "Shorten the stride, or run 'levee fit', which fits a model to inputs that vary.");
    }
    joined = size - windows.used();
    size = windows.used();
    clock = clock.map(rows -> new Clock(step.times(rows.period()), rows.unit(), rows.jitter()));
    clockNotes.add(
        LogNote.STRIDE
            .sentence()
            .with(step.stride(), windows.used(), windows.changing(), windows.shortRuns()));
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long first, SampleBlock block) {
    Objects.checkFromIndexSize(first, block.size(), size);
    for (int sample = 0; sample < block.size(); sample++) {
      int index = 0;
      for (double[] column : block.states()) {
        column[sample] = table.value(first + sample, index++);
      }
      for (double[] column : block.inputs()) {
        column[sample] = table.value(first + sample, index++);
      }
      for (double[] column : block.next()) {
        column[sample] = table.value(first + sample, index++);
      }
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (ranges.outside() > 0) {
      notes.add(
          LogNote.ROWS_OUTSIDE.sentence().with(ranges.outside(), ranges.outside() + size + joined));
    }
    if (loneSteps > 0) {
      notes.add(LogNote.LONE_STEPS.sentence().with(loneSteps));
    }
    notes.addAll(reading.texts());
    notes.addAll(clockNotes);
    return List.copyOf(notes);
  }

  @Override
  public Optional<Clock> clock() {
    return clock;
  }

  @Override
  public String origin(long index) {
    Objects.checkIndex(index, size);
    return place(table.log(index), table.line(index));
  }

  @Override
  public boolean continues(long index) {
    Objects.checkIndex(index, size);
    return table.continues(index);
  }

  @Override
  public List<String> layouts() {
    return List.copyOf(layouts);
  }

  @Override
  public void close() {
    table.close();
  }

  private String place(int log, long line) {
    return sources.get(log - 1).name() + " " + line;
  }

  private void keepPeriods(Source current, int log, long end, StepFilter filter) {
    double[] transition = new double[variables.size() + states];
    boolean afterKept = false;
    boolean moves = !current.timed();
    LineCount rejectedInMotion = new LineCount();
    for (long row = current.firstRow(); row < end; row++) {
      table.copy(row, transition);
      long line = table.line(row);
      boolean continues = afterKept && table.continues(row);
      afterKept = !current.timed();
      if (current.timed() && filter.acceptsNext(log)) {
        requireInputs(transition, log, line);
        moves = moves || isInMotion(transition);
        afterKept = ranges.admits(transition, current.name(), line);
        if (afterKept) {
          filter.markUsed();
        }
      } else if (!moves && filter.advanced() && isInMotion(transition)) {
        rejectedInMotion.add(line);
      }
      if (afterKept) {
        table.set(size++, transition, log, line, continues);
      }
    }
    if (!moves && rejectedInMotion.count() >= LEAST_STEPS_AT_REST) {
      throw new InputException(
          place(log, rejectedInMotion.firstLine()),
          "the state moves only in steps of another length than the usual one, so most rows seem to"
              + " repeat its last sample",
          "Leave the cells of a state empty where it was not measured, and add 'resample: auto'"
              + " beside 'data'.");
    }
  }

  private boolean isInMotion(double[] transition) {
    return !Arrays.equals(transition, 0, states, transition, variables.size(), transition.length);
  }

  private void requireInputs(double[] transition, int log, long line) {
    for (int axis = 0; axis < variables.size(); axis++) {
      if (Double.isNaN(transition[axis])) {
        String input = Spelling.quote(variables.get(axis).name());
        throw new InputException(
            place(log, line),
            "the input " + input + " is empty or not a finite number, but the run goes on",
            "Write a plain number, or remove the row. If an input keeps its value until the next,"
                + " add 'resample: auto' beside 'data'.");
      }
    }
  }
}
