package org.levee.internal.sampling;

import java.util.List;

/** What a log knows of its own order, beyond its single transitions. */
public interface LogRuns {
  /**
   * Returns whether a transition is the step straight after the one before it, in the same run,
   * with no row left out between them. The first continues nothing.
   */
  boolean continues(long index);

  /**
   * Returns how each file was read, such as {@code log.csv: one time step a row, with no header}.
   */
  List<String> layouts();
}
