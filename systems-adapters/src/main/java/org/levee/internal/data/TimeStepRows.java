package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.levee.internal.result.LogNote;

/** Reads a log of one time step a row, in which consecutive rows of a run form a transition. */
final class TimeStepRows implements DataRows {
  private final Headings headings;
  private final Header header;
  private final CellNumbers numbers;
  private final @Nullable ClockReader clock;
  private final RunMarks marks;
  private final Recording recording;
  // Null where a time or a step's number tells a copy from a state at rest.
  private final @Nullable RepeatedRows repeats;
  // x, u and x⁺.
  private final double[] transition;
  private final List<String> previous = new ArrayList<>();
  private long previousLine;
  private long stepsInRun;
  // A flagged row waits for the row after it, which may show that it is the last of its episode.
  private final List<String> flagged = new ArrayList<>();
  private long flaggedLine;
  private boolean flagsAreInDoubt;

  TimeStepRows(
      LogHead head,
      CellNumbers numbers,
      @Nullable ClockReader clock,
      RunMarks marks,
      Recording recording) {
    this.headings = head.headings();
    this.header = head.header();
    this.numbers = numbers;
    this.clock = clock;
    this.marks = marks;
    this.recording = recording;
    boolean stamped = clock != null || marks.counter().filter(StepCounter::certain).isPresent();
    this.repeats = stamped ? null : new RepeatedRows(head);
    this.transition = new double[headings.run()];
    this.flagsAreInDoubt = marks.flags().mayFlagStarts();
  }

  @Override
  public void row(long line, List<String> cells) {
    if (repeats != null) {
      repeats.add(line, cells);
    }
    if ((repeats == null || marks.counter().isPresent())
        && cells.equals(flagged.isEmpty() ? previous : flagged)) {
      recording.count(LogNote.COPIES, line);
      return;
    }
    if (!flagged.isEmpty()) {
      takeFlagged(line, cells);
    }
    if (marks.breaksAt(line, cells)) {
      endRun();
    }
    if (marks.isFlagged(line, cells)) {
      flagged.addAll(cells);
      flaggedLine = line;
    } else {
      step(line, cells);
    }
  }

  @Override
  public void endPart() {
    if (!flagged.isEmpty()) {
      endEpisode(!flagsAreInDoubt);
    }
    endRun();
    marks.reset();
    previous.clear();
  }

  @Override
  public void finish() {
    endPart();
    if (repeats != null) {
      repeats.requireSingleRows();
    }
  }

  private void takeFlagged(long nextLine, List<String> next) {
    recording.count(LogNote.FLAGGED_ENDS, flaggedLine);
    endEpisode(
        marks.restartsAt(nextLine, next) || (clock != null && clock.goesBack(flagged, next)));
    marks.reset();
  }

  /**
   * Some tools flag the last row of an episode, and some the first row of the next, which already
   * holds the state after the reset. So the step into a flagged row needs other evidence.
   */
  private void endEpisode(boolean isLastRow) {
    if (stepsInRun > 0 && !isLastRow && !marks.flags().given()) {
      flagsAreInDoubt = true;
      recording.count(LogNote.STEPS_INTO_FLAGS, flaggedLine);
    } else {
      step(flaggedLine, flagged);
    }
    flagged.clear();
    previous.clear();
    endRun();
  }

  /** The input on the last row of a run leads nowhere, so it is never read and may be empty. */
  private void step(long line, List<String> cells) {
    int states = headings.states();
    System.arraycopy(transition, headings.dimension(), transition, 0, states);
    if (stepsInRun > 0 && clock == null) {
      parse(previous, previousLine, states, headings.dimension(), states);
    }
    parse(cells, line, 0, states, headings.dimension());
    if (clock != null && clock.read(line, cells, isInMotion())) {
      parseInputsIfGiven();
    }
    if (stepsInRun++ > 0) {
      recording.add(transition, previousLine);
    }
    previous.clear();
    previous.addAll(cells);
    previousLine = line;
  }

  private boolean isInMotion() {
    return !Arrays.equals(
        transition, 0, headings.states(), transition, headings.dimension(), transition.length);
  }

  /** Only the period will tell whether a run ends here, so a missing input is NaN until then. */
  private void parseInputsIfGiven() {
    for (int column = headings.states(); column < headings.dimension(); column++) {
      if (CellNumbers.isLacking(previous.get(header.cell(column)))) {
        transition[column] = Double.NaN;
      } else {
        parse(previous, previousLine, column, column + 1, column);
      }
    }
  }

  private void endRun() {
    if (stepsInRun == 1) {
      recording.addLoneStep();
    }
    stepsInRun = 0;
    recording.endRun();
    if (clock != null) {
      clock.endRun();
    }
  }

  /** Reads some columns of {@link Headings} into the transition, from a position on. */
  private void parse(List<String> cells, long line, int from, int to, int position) {
    for (int column = from; column < to; column++) {
      int cell = header.cell(column);
      transition[position++] = numbers.read(cells.get(cell), line, cell, header.cells().get(cell));
    }
  }
}
