package org.levee.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.levee.internal.result.LogNote;

/** Follows the columns that split a log of time steps into runs: names, counter and flags. */
final class RunMarks {
  private final LogHead head;
  private final Recording recording;
  private final @Nullable StepCounter counter;
  private final EpisodeFlags flags;
  private final int runCell;
  private final boolean rowsShareSteps;
  private @Nullable String run;
  private double count = Double.NaN;

  /** With {@code rowsShareSteps}, a counter may stand still or be empty. */
  RunMarks(LogHead head, int clockCell, Recording recording, boolean rowsShareSteps) {
    this.head = head;
    this.recording = recording;
    this.counter = StepCounter.find(head, clockCell, rowsShareSteps, recording).orElse(null);
    this.flags = EpisodeFlags.find(head, recording);
    this.runCell = head.runCell();
    this.rowsShareSteps = rowsShareSteps;
    if (counter != null && counter.increment() > 1) {
      recording.note(
          LogNote.COUNTER_INCREMENT, counter.cell() + 1, recording.log(), counter.increment());
    }
  }

  Optional<StepCounter> counter() {
    return Optional.ofNullable(counter);
  }

  EpisodeFlags flags() {
    return flags;
  }

  boolean isFlagged(long line, List<String> cells) {
    return flags.isSet(head, line, cells);
  }

  /** Returns whether a row, which is not yet taken, has a new name or a counter that restarts. */
  boolean restartsAt(long line, List<String> cells) {
    return isRenamed(cells) || (counter != null && counter.read(head, line, cells) <= count);
  }

  /** Takes the next row, and returns whether its name or its counter parts it from the last. */
  boolean breaksAt(long line, List<String> cells) {
    if (runCell >= 0 && cells.get(runCell).isEmpty()) {
      throw head.file()
          .error(
              line,
              "column " + (runCell + 1) + " names no run",
              "Name the run on each of its rows.");
    }
    boolean renamed = isRenamed(cells);
    run = runCell < 0 ? null : cells.get(runCell);
    count = renamed ? Double.NaN : count;
    if (counter == null || (rowsShareSteps && cells.get(counter.cell()).isEmpty())) {
      return renamed;
    }
    double before = count;
    count = counter.read(head, line, cells);
    double change = count - before;
    if (Double.isNaN(change)
        || change == (double) counter.increment()
        || (change == 0 && rowsShareSteps)) {
      return renamed;
    }
    recording.count(change > 0 ? LogNote.COUNTER_GAPS : LogNote.COUNTER_RESTARTS, line);
    return true;
  }

  /** Forgets the rows above, as at a repeated header. */
  void reset() {
    run = null;
    count = Double.NaN;
  }

  boolean isEmpty() {
    return runCell < 0
        && flags.cells().isEmpty()
        && counter().filter(StepCounter::certain).isEmpty();
  }

  /** Returns such as {@code ; runs by column 1}, or nothing. */
  String describe() {
    List<String> marks = new ArrayList<>();
    if (runCell >= 0) {
      marks.add("column " + (runCell + 1));
    }
    counter().ifPresent(found -> marks.add("the step counter in column " + (found.cell() + 1)));
    flags.cells().forEach(cell -> marks.add("the flag in column " + (cell + 1)));
    return marks.isEmpty() ? "" : "; runs by " + String.join(" and ", marks);
  }

  private boolean isRenamed(List<String> cells) {
    return run != null && !run.equals(cells.get(runCell));
  }
}
