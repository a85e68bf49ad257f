package org.levee.internal.data;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.levee.internal.result.LogNote;

/** Reads a log of one transition a row. */
final class TransitionRows implements DataRows {
  private final LogHead head;
  private final CellNumbers numbers;
  private final @Nullable ClockReader clock;
  private final Recording recording;
  // x, u and x⁺.
  private final double[] transition;
  private final String[] previous;
  private boolean hasPrevious;

  TransitionRows(
      LogHead head, CellNumbers numbers, @Nullable ClockReader clock, Recording recording) {
    this.head = head;
    this.numbers = numbers;
    this.clock = clock;
    this.recording = recording;
    this.transition = new double[head.headings().run()];
    this.previous = new String[head.header().cells().size()];
  }

  @Override
  public void row(long line, List<String> cells) {
    // A state at rest gives the same row again; one that has moved on cannot.
    if (repeatsPrevious(cells) && (isInMotion() || (clock != null && clock.stampsRows()))) {
      recording.count(LogNote.COPIES, line);
      return;
    }
    int run = head.runCell();
    if (run >= 0 && hasPrevious && !cells.get(run).equals(previous[run])) {
      recording.endRun();
    }
    Header header = head.header();
    for (int column = 0; column < transition.length; column++) {
      int cell = header.cell(column);
      transition[column] = numbers.read(cells.get(cell), line, cell, header.cells().get(cell));
    }
    if (clock != null) {
      // No row here depends on its neighbours, so a step of no length is just left out.
      clock.read(line, cells, /* inMotion= */ false);
    }
    recording.add(transition, line);
    for (int cell = 0; cell < previous.length; cell++) {
      previous[cell] = cells.get(cell);
    }
    hasPrevious = true;
  }

  @Override
  public void endPart() {
    hasPrevious = false;
    recording.endRun();
  }

  @Override
  public void finish() {}

  private boolean repeatsPrevious(List<String> cells) {
    boolean same = hasPrevious;
    for (int cell = 0; same && cell < previous.length; cell++) {
      same = cells.get(cell).equals(previous[cell]);
    }
    return same;
  }

  private boolean isInMotion() {
    Headings headings = head.headings();
    return !Arrays.equals(
        transition, 0, headings.states(), transition, headings.dimension(), transition.length);
  }
}
