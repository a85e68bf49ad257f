package org.levee.internal.refutation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.levee.internal.expression.Expression;
import org.levee.internal.optimisation.DifferentialEvolution;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Finds initial states whose runs under a model pass nearest to the unsafe set, however small that
 * is.
 */
record ClosestApproach(Problem problem, UnaryOperator<double[]> step) {
  // A model is not to be trusted for longer.
  private static final int MOST_STEPS = 200;
  // Each pair of regions costs a search.
  private static final int MOST_REGIONS = 4;
  private static final int FIRST_STARTS = 64;

  /** Returns the best start from each initial region towards each unsafe one. */
  public List<double[]> starts(int steps) {
    List<double[]> starts = new ArrayList<>();
    for (StateSet initial : problem.initial().stream().limit(MOST_REGIONS).toList()) {
      List<double[]> members = Scatter.over(initial, FIRST_STARTS);
      for (StateSet unsafe :
          members.isEmpty()
              ? List.<StateSet>of()
              : problem.unsafe().stream().limit(MOST_REGIONS).toList()) {
        List<double[]> trail =
            new DifferentialEvolution(
                    initial, start -> -nearestMiss(start, unsafe, Math.min(steps, MOST_STEPS)))
                .climb(members);
        starts.add(trail.get(trail.size() - 1));
      }
    }
    return starts;
  }

  /** Returns the least, along a run, of the worst of a set's conditions; it is negative inside. */
  private double nearestMiss(double[] start, StateSet unsafe, int steps) {
    Box whole = problem.stateBox();
    double least = Double.MAX_VALUE;
    double[] state = step.apply(start);
    for (int t = 0; t < steps && whole.contains(state); t++, state = step.apply(state)) {
      double miss = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < state.length; i++) {
        Interval side = unsafe.box().side(i);
        miss =
            Math.max(
                miss,
                Math.max(side.lower() - state[i], state[i] - side.upper()) / whole.side(i).width());
      }
      for (Expression condition : unsafe.conditions()) {
        miss = Math.max(miss, condition.evaluate(state));
      }
      least = miss < least ? miss : least;
    }
    return least;
  }
}
