package org.levee.internal.fit;

import org.levee.internal.problem.Problem;

/** Tries to certify a fitted problem, as its user will. */
public interface Trial {
  /** Returns whether the problem's claim was proven. */
  boolean wins(Problem fitted);
}
