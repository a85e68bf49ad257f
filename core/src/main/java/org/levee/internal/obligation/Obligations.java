package org.levee.internal.obligation;

import java.util.List;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;

/**
 * All that a solution asks of f. This is the one place where its horizon and its formulation decide
 * what must be proven; §1 of docs/guarantees.md says why that is enough.
 *
 * @param inequality g &lt; 0, which has a margin, and which a scenario bound samples
 * @param landing the successor lies in X⁺, which is always proven by enclosures
 * @param landingDomain where it must: samples are drawn beyond the region too
 */
public record Obligations(
    Domain domain,
    Successor successor,
    StepInequality inequality,
    Landing landing,
    Domain landingDomain) {
  /** Returns those that a cover proves: g &lt; 0 at u = C(x) alone, whatever the formulation. */
  public static Obligations covered(Problem problem, Solution solution) {
    return closedLoop(problem, solution, true);
  }

  /** Returns those that a scenario bound proves. */
  public static Obligations sampled(Problem problem, Solution solution) {
    if (solution.formulation() == Formulation.OPEN_LOOP
        && solution.controller() instanceof Controller.Synthesised found) {
      Domain all = Domain.ofStatesAndInputs(problem, solution.workingBox());
      return new Obligations(
          all,
          new Successor.AnyInput(),
          StepInequality.of(solution, found.polynomials(), false),
          new Landing(solution.reach()),
          all);
    }
    return closedLoop(problem, solution, false);
  }

  /** Returns the first, which is the one with a margin. */
  public Obligation step() {
    return new Obligation(domain, successor, inequality);
  }

  public List<Obligation> all() {
    return List.of(step(), new Obligation(landingDomain, successor, landing));
  }

  private static Obligations closedLoop(Problem problem, Solution solution, boolean covered) {
    Domain states = Domain.ofStates(problem, solution.workingBox());
    Domain entered =
        solution.isForever() ? states.below(solution.barrier(), solution.unsafeLevel()) : states;
    return new Obligations(
        entered,
        Successor.under(problem, solution.controller()),
        StepInequality.of(solution, List.of(), covered && solution.isForever()),
        new Landing(solution.reach()),
        covered ? entered : states);
  }
}
