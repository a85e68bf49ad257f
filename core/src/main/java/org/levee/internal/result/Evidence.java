package org.levee.internal.result;

import java.util.List;
import org.levee.internal.problem.Problem;
import org.levee.spi.ScenarioCounts;

/** Why g &lt; 0 holds, or how near the attempt came. */
public sealed interface Evidence {
  /** Returns an upper bound on g. Below 0, it certifies. */
  double margin();

  /** Returns whether it rests on computed samples, and not on enclosures alone. */
  boolean isSampled();

  /** Returns the assumptions that it adds to those on the system. */
  List<String> assumptions(Problem problem);

  /**
   * A scenario program, its counts and the slack that they give.
   *
   * @param attempt counted from 0; it names the streams from which the samples came
   * @param beta the share of β that this attempt spent
   * @param optimum K, the greatest g over the N samples
   * @param tolerance a violation is a validation sample with g &gt; K + tolerance
   * @param rounding how far a computed g can be from the exact one
   * @param lipschitz for each sampled axis, a proven bound on |∂g/∂zⱼ|
   * @param margin K + tolerance + rounding + slack, rounded up
   */
  record Scenario(
      int attempt,
      double beta,
      ScenarioCounts counts,
      double epsilon,
      double optimum,
      double tolerance,
      double rounding,
      List<Double> lipschitz,
      double slack,
      double margin)
      implements Evidence {
    public Scenario {
      lipschitz = List.copyOf(lipschitz);
    }

    @Override
    public boolean isSampled() {
      return true;
    }

    @Override
    public List<String> assumptions(Problem problem) {
      String sampling =
          problem.system().uniformRows()
              ? "The logged rows are independent and uniform over the "
                  + (problem.disturbances().isEmpty()
                      ? "states and inputs."
                      : "states, inputs and disturbances.")
              : "The pseudo-random samples behave as independent and uniform ones, and the seed was not chosen by its result.";
      return counts.variables() == 1
          ? List.of(sampling)
          : List.of(
              sampling,
              "The scenario program has one optimum, which its active constraints determine, and the solver found it to within its tolerance.");
    }
  }

  /**
   * A bisection of the working box D.
   *
   * @param tree its nodes in preorder, each as a letter of {@link CellTree}
   * @param witnesses for each proven cell in that order, the numbers of the transitions that
   *     enclose f on it; none at all when the knowledge is derived
   * @param margin the greatest bound on g over the proven cells
   */
  record Cover(String tree, List<List<Integer>> witnesses, double margin) implements Evidence {
    public Cover {
      witnesses = witnesses.stream().map(List::copyOf).toList();
    }

    @Override
    public boolean isSampled() {
      return false;
    }

    @Override
    public List<String> assumptions(Problem problem) {
      return List.of();
    }
  }
}
