package org.levee.internal.cover;

import java.util.List;
import org.levee.internal.result.Transition;

/** Where a cover gets new values of f, and who counts them. */
interface Oracle {
  /** Returns how many more calls may be made. */
  long callsLeft();

  /** Counts evaluations of the equations at the centres of cells. */
  void count(int calls);

  /**
   * Returns f at some points (x, u).
   *
   * @param neighbours known transitions near those points, against which the answers can be tested
   */
  List<Transition> ask(List<double[]> points, List<Transition> neighbours);
}
