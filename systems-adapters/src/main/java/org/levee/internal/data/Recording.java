package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.levee.internal.numbers.PagedArray;
import org.levee.internal.result.LogNote;
import org.levee.internal.sampling.LogRuns;
import org.levee.internal.text.Spelling;
import org.levee.spi.Box;
import org.levee.spi.Clock;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** The usable transitions of some logs, with a count of what was left out. */
final class Recording implements RecordedSystem, LogRuns {
  /** A log, with the number that its first row has until the clock is applied. */
  private record Source(String name, long firstRow, boolean timed) {}

  private final List<Variable> variables;
  private final Box domain;
  // A row is x, u and x⁺, and then its line in its source, negated if it continues the row before.
  private final int width;
  private final PagedArray rows;
  private final List<Source> sources = new ArrayList<>();
  private final TreeMap<Long, String> origins = new TreeMap<>();
  private final List<String> clockNotes = new ArrayList<>();
  private final List<String> layouts = new ArrayList<>();
  private final double[] lastEnd;
  private boolean lastWasKept;
  private Optional<Clock> clock = Optional.empty();
  private long size;
  private long outside;
  private long loneSteps;
  private String firstOutside = "";

  /** Rows past so many bytes go to disk. */
  Recording(SystemRequest request, long heapBytes) {
    variables = Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    domain = request.domain();
    width = variables.size() + request.states().size() + 1;
    lastEnd = new double[request.states().size()];
    rows = new PagedArray(heapBytes);
  }

  /**
   * Names the source of the next rows, up to their number: {@code log.csv, line}. A timed source
   * adds one row for each of its steps on the timeline, in the same order.
   */
  void beginSource(String name, boolean timed) {
    sources.add(new Source(name, size, timed));
    origins.put(size, name);
    endRun();
  }

  /** Says how a source was read. */
  void describe(String layout) {
    layouts.add(layout);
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
    int states = lastEnd.length;
    boolean continues = lastWasKept && Arrays.equals(transition, 0, states, lastEnd, 0, states);
    lastWasKept = sources.get(sources.size() - 1).timed() || admits(transition, line);
    if (lastWasKept) {
      store(transition, line, continues);
      System.arraycopy(transition, variables.size(), lastEnd, 0, states);
    }
  }

  /** Notes a cell of the current source that might have been taken for the time. */
  void noteDoubtfulClock(int cell) {
    clockNotes.add(LogNote.DOUBTFUL_CLOCK.sentence().with(cell + 1, sources.size()));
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
    origins.clear();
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

  /** Counts a run of one time step, which gives no transition. */
  void addLoneStep() {
    loneSteps++;
  }

  void requireTransitions(Settings data) {
    if (size > 0) {
      return;
    }
    if (outside > 0) {
      throw data.error(
          "no row lies within the ranges of the states and inputs: " + firstOutside,
          "Check the units and the columns of the log, or widen the ranges.");
    }
    throw data.error(
        loneSteps > 0 ? "no run has two time steps" : "there are no rows of data",
        "Give one transition a row, or the time steps of each run on consecutive rows.");
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long first, SampleBlock block) {
    Objects.checkFromIndexSize(first, block.size(), size);
    for (int sample = 0; sample < block.size(); sample++) {
      long word = (first + sample) * width;
      for (double[] column : block.states()) {
        column[sample] = rows.getDouble(word++);
      }
      for (double[] column : block.inputs()) {
        column[sample] = rows.getDouble(word++);
      }
      for (double[] column : block.next()) {
        column[sample] = rows.getDouble(word++);
      }
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (outside > 0) {
      notes.add(LogNote.ROWS_OUTSIDE.sentence().with(outside, outside + size));
    }
    if (loneSteps > 0) {
      notes.add(LogNote.LONE_STEPS.sentence().with(loneSteps));
    }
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
    return place(index, Math.abs(signedLine(index)));
  }

  @Override
  public boolean continues(long index) {
    Objects.checkIndex(index, size);
    return signedLine(index) < 0;
  }

  @Override
  public List<String> layouts() {
    return List.copyOf(layouts);
  }

  @Override
  public void close() {
    rows.close();
  }

  private long signedLine(long row) {
    return rows.get(row * width + width - 1);
  }

  private String place(long row, long line) {
    return origins.floorEntry(row).getValue() + " " + line;
  }

  private void keepPeriods(Source current, int log, long end, StepFilter filter) {
    origins.put(size, current.name());
    double[] transition = new double[width - 1];
    boolean afterKept = false;
    for (long row = current.firstRow(); row < end; row++) {
      rows.getDoubles(row * width, transition);
      long line = Math.abs(signedLine(row));
      boolean continues = afterKept && signedLine(row) < 0;
      long before = size;
      if (!current.timed()) {
        store(transition, line, continues);
      } else if (filter.acceptsNext(log)) {
        requireInputs(transition, line);
        if (admits(transition, line)) {
          filter.markUsed();
          store(transition, line, continues);
        }
      }
      afterKept = size > before;
    }
  }

  private void requireInputs(double[] transition, long line) {
    for (int axis = 0; axis < variables.size(); axis++) {
      if (Double.isNaN(transition[axis])) {
        String input = Spelling.quote(variables.get(axis).name());
        throw new InputException(
            place(size, line),
            "the input " + input + " is empty or not a finite number, but the run goes on",
            "Write a plain number, or remove the row.");
      }
    }
  }

  private boolean admits(double[] transition, long line) {
    boolean inside = domain.contains(transition);
    if (!inside && outside++ == 0) {
      firstOutside = place(size, line) + " has " + excess(transition);
    }
    return inside;
  }

  private void store(double[] transition, long line, boolean continues) {
    rows.setDoubles(size * width, transition);
    rows.set(size * width + width - 1, continues ? -line : line);
    size++;
  }

  private String excess(double[] point) {
    int axis = 0;
    while (domain.side(axis).contains(point[axis])) {
      axis++;
    }
    return variables.get(axis).name() + " = " + point[axis] + ", outside " + domain.side(axis);
  }
}
