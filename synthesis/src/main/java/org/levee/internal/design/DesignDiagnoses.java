package org.levee.internal.design;

import java.util.List;
import org.levee.internal.certification.Breach;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict.Inconclusive;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;

/** Words why no design was found: which condition failed, where, and what to change. */
public final class DesignDiagnoses {
  static final String USE_CLOSED_LOOP =
      "Use the closed-loop formulation: the open loop can certify only a problem in which a constant input is already safe.";

  private DesignDiagnoses() {}

  static Inconclusive breach(Breach breach, List<String> advice) {
    return new Inconclusive(
        "A condition could not be proven: " + breach.condition().demand() + ".",
        List.of(breach.place()),
        advice);
  }

  public static Inconclusive infeasible() {
    return new Inconclusive(
        "The scenario program is infeasible: no barrier and controller of these degrees and norms meet the conditions on the initial set, the states to avoid and the inputs.",
        List.of(),
        List.of(USE_CLOSED_LOOP));
  }

  public static Inconclusive positiveOptimum(
      Problem problem, double optimum, List<Transition> worst) {
    return new Inconclusive(
        "The barrier rises by more than is allowed: the greatest g over the samples is K = "
            + Figures.brief(optimum)
            + ", and it must be below 0. More samples cannot help.",
        firstPlace(worst),
        List.of(
            problem.method().formulation() == Formulation.OPEN_LOOP
                ? USE_CLOSED_LOOP
                : "Try the bound 'cover', which asks less of the barrier."));
  }

  public static List<Box> firstPlace(List<Transition> worst) {
    return worst.stream().limit(1).map(step -> Box.point(step.state())).toList();
  }
}
