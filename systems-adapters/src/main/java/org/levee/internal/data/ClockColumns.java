package org.levee.internal.data;

import java.util.Optional;

/**
 * Where a log keeps its time.
 *
 * @param cell the time or the length of the step, counted from 0
 * @param endCell the time of the next state for {@link Kind#START_AND_END}; otherwise the same
 * @param unit the unit that the heading or the row of units gives
 */
record ClockColumns(Kind kind, int cell, int endCell, Optional<TimeUnit> unit) {
  enum Kind {
    /** A step leads from the time on one row to that on the next. */
    TIME_OF_ROW,
    START_AND_END,
    STEP_LENGTH
  }
}
