package org.levee.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.RandomStream;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * min K subject to g ≤ K at each sample, and to conditions that do not depend on the samples.
 * Variable 0 is K, in units of {@link #scale()}.
 */
public abstract class ScenarioProgram {
  static final int OPTIMUM = 0;
  private static final double TIE_BREAK = 1e-6;
  private static final int CUT_CELLS = 1500;

  ScenarioProgram() {}

  /** Returns d, the number of decision variables. */
  public abstract int variables();

  /** Returns the size of g that counts as 1. */
  abstract double scale();

  /** Returns rows that bound every variable. */
  abstract List<Row> bounds();

  /** Returns further rows, of which the solver sees only those that bind. */
  abstract List<Row> fixedRows();

  /** Returns g ≤ K at one sample. */
  abstract Row sampled(Transition sample);

  /**
   * Returns rows of the conditions on whole sets, at the places where a point comes nearest to
   * breaking them.
   */
  abstract List<Row> cuts(double[] point);

  abstract Solution solution(double[] point);

  /** Returns K plus small fixed weights in general position, so that the optimum is unique. */
  double[] objective() {
    double[] objective = new double[variables()];
    Arrays.setAll(
        objective,
        k -> k == OPTIMUM ? 1 : TIE_BREAK * RandomStream.of(0).uniform(k, new Interval(0.5, 1)));
    return objective;
  }

  /** Returns a state near where sign · p is greatest on a set, unless that is proven ≤ a level. */
  static Optional<double[]> worstPlace(
      StateSet set, Function<Box, Dual> function, int sign, double level, double tolerance) {
    Maximiser.Maximum maximum =
        set.maximiser(cell -> function.apply(cell).times(Interval.of(sign)))
            .search(level + tolerance, tolerance, CUT_CELLS);
    return maximum.upper() <= level + tolerance
        ? Optional.empty()
        : Optional.of(maximum.place().centre());
  }

  /** Returns a number of points that suits a dimension. */
  static int pointsFor(int dimension) {
    return Math.min(600, 12 << (2 * Math.min(4, dimension) - 1));
  }
}
