package org.levee.internal.program;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.RandomStream;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * min K subject to g ≤ K at each sample, and to conditions that do not depend on the samples.
 * Variable 0 is K, in units of {@link #scale()}.
 */
public abstract class ScenarioProgram {
  static final int OPTIMUM = 0;
  // Small enough to leave K as it is to six digits.
  private static final double TIE_BREAK = 1e-6;
  // A cut need only be near the worst place; the proof comes later.
  private static final int CUT_CELLS = 1500;

  final Problem problem;

  ScenarioProgram(Problem problem) {
    this.problem = problem;
  }

  /** Returns the g of one of its solutions. */
  public final Inequality inequality(Solution solution) {
    return Obligations.sampled(problem, solution).inequality();
  }

  /** Returns d, the number of decision variables. */
  public abstract int variables();

  /** Returns the size of g that counts as 1. */
  public abstract double scale();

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

  /** Returns the solution with every variable at 0. Its domain and successor are those of all. */
  public final Solution origin() {
    return solution(new double[variables()]);
  }

  /** Returns K plus small fixed weights in general position, so that the optimum is unique. */
  double[] objective() {
    double[] objective = new double[variables()];
    Arrays.setAll(
        objective,
        k -> k == OPTIMUM ? 1 : TIE_BREAK * RandomStream.of(0).uniform(k, new Interval(0.5, 1)));
    return objective;
  }

  /** Returns the rows of a condition at evenly spread states of some sets. */
  static List<Row> rowsOn(List<StateSet> sets, int count, Function<double[], Row> condition) {
    return sets.stream().flatMap(set -> Scatter.over(set, count).stream()).map(condition).toList();
  }

  /** Returns the rows of a condition where sign · p passes a level on some sets. */
  static List<Row> cutsOn(
      List<StateSet> sets,
      Function<Box, Dual> function,
      int sign,
      double level,
      double tolerance,
      Function<double[], Row> condition) {
    return sets.stream()
        .flatMap(set -> worstPlace(set, function, sign, level, tolerance).stream())
        .map(condition)
        .toList();
  }

  final Row row() {
    return new Row(variables());
  }

  /** Returns a state near where sign · p is greatest on a set, unless that is proven ≤ a level. */
  private static Optional<double[]> worstPlace(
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
