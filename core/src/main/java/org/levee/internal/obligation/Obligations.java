package org.levee.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;

/**
 * All that a solution asks of f. This is the one place where its horizon and its formulation decide
 * what must be proven; §1 of docs/guarantees.md says why that is enough.
 *
 * @param inequality g &lt; 0, which has a margin, and which a scenario bound samples
 * @param reach X⁺
 * @param others what else must hold of the same successor, which is always proven by enclosures
 */
public record Obligations(
    Domain domain,
    Successor successor,
    StepInequality inequality,
    Box reach,
    List<Obligation> others) {
  /** Returns those that a cover proves: g &lt; 0 at u = C(x) alone, whatever the formulation. */
  public static Obligations covered(Problem problem, Solution solution) {
    return closedLoop(problem, solution, true);
  }

  /** Returns those that a scenario bound proves. */
  public static Obligations sampled(Problem problem, Solution solution) {
    if (solution.formulation() == Formulation.OPEN_LOOP
        && solution.controller() instanceof Controller.Synthesised found) {
      Domain all = Domain.ofStatesAndInputs(problem, solution.workingBox());
      Successor successor = new Successor.AnyInput();
      return new Obligations(
          all,
          successor,
          StepInequality.of(solution, found.polynomials(), false),
          solution.reach(),
          List.of(new Obligation(all, successor, new Landing(solution.reach()))));
    }
    return closedLoop(problem, solution, false);
  }

  /** Returns the first, which is the one with a margin. */
  public Obligation step() {
    return new Obligation(domain, successor, inequality);
  }

  public List<Obligation> all() {
    return Stream.concat(Stream.of(step()), others.stream()).toList();
  }

  private static Obligations closedLoop(Problem problem, Solution solution, boolean covered) {
    Domain states = Domain.ofStates(problem, solution.workingBox());
    Domain region = states.below(solution.barrier(), solution.unsafeLevel());
    Domain entered = solution.isForever() ? region : states;
    Feedback successor = Feedback.of(problem, solution.controller());
    // A state that wraps lands in its range wherever f puts it. Samples are drawn beyond the
    // region.
    Landing landing = new Landing(successor.wrap().with(solution.reach(), i -> MeanValueForm.ANY));
    List<Obligation> others =
        new ArrayList<>(List.of(new Obligation(covered ? entered : states, successor, landing)));
    if (problem.betweenSamples()) {
      others.add(new Obligation(region, successor, Motion.of(problem)));
    }
    return new Obligations(
        entered,
        successor,
        StepInequality.of(solution, List.of(), covered && solution.isForever()),
        solution.reach(),
        others);
  }
}
