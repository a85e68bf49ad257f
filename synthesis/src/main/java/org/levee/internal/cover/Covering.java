package org.levee.internal.cover;

import java.util.List;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.spi.Box;

/**
 * A cover, whole or not.
 *
 * @param knowledge with only the transitions that its cells use
 * @param gaps why it is not whole; none if it is
 */
record Covering(Evidence.Cover cover, Knowledge knowledge, List<Gap> gaps) {
  public Covering {
    gaps = List.copyOf(gaps);
  }

  /**
   * A cell that is not proven.
   *
   * @param next an enclosure of the next state of its centre
   */
  public record Gap(Cause cause, Box cell, Box next) {}

  /** Why a cell is not proven. */
  public enum Cause {
    /** The step from its centre defeats the barrier. */
    BROKEN,
    /** No logged row is near enough to its centre. */
    THIN,
    /** The sensitivity is an estimate, and its centre lies far beyond the rows behind that. */
    FAR,
    /** The calls ran out. */
    CALLS,
    /** The cells ran out, or became too small to halve. */
    CELLS;

    /** Returns whether more logged rows are the remedy. */
    public boolean needsRows() {
      return this == THIN || this == FAR;
    }
  }

  public boolean isWhole() {
    return gaps.isEmpty();
  }
}
