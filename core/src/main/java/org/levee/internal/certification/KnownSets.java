package org.levee.internal.certification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.levee.internal.certification.Breach.Condition;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/** Proves the conditions of a {@link Solution} that do not mention f, each on its whole set. */
public final class KnownSets {
  private final Problem problem;
  private final Solution solution;

  public KnownSets(Problem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
  }

  /** Returns the sets on which B ≥ λ: the part of Xᵤ in X⁺, and the closure of the collar. */
  public static List<StateSet> forbidden(Problem problem, Box workingBox, Box reach) {
    List<StateSet> sets = new ArrayList<>();
    problem.unsafe().forEach(region -> region.within(reach).ifPresent(sets::add));
    Box outer = problem.exitIsUnsafe() ? reach : problem.stateBox();
    for (int axis = 0; axis < outer.dimension(); axis++) {
      Interval whole = outer.side(axis);
      Interval kept = workingBox.side(axis);
      if (whole.lower() < kept.lower()) {
        sets.add(StateSet.of(outer.with(axis, new Interval(whole.lower(), kept.lower()))));
      }
      if (kept.upper() < whole.upper()) {
        sets.add(StateSet.of(outer.with(axis, new Interval(kept.upper(), whole.upper()))));
      }
    }
    return sets;
  }

  /** Returns every condition that cannot be proven; none if all hold. */
  public List<Breach> breaches() {
    return breaches(Maximiser.PROOF_CELLS);
  }

  /**
   * Returns the same, with at most so many cells for each forbidden set, of which there are many.
   */
  public List<Breach> breaches(int mostCells) {
    if (!hasLevels() || !hasShape()) {
      return List.of(
          new Breach(hasLevels() ? Condition.SHAPE : Condition.LEVELS, solution.workingBox()));
    }
    List<Breach> breaches = new ArrayList<>();
    BiConsumer<Condition, Optional<Box>> note =
        (condition, place) -> place.ifPresent(at -> breaches.add(new Breach(condition, at)));
    Polynomial barrier = solution.barrier();
    for (StateSet set : problem.initial()) {
      note.accept(
          Condition.INITIAL,
          set.maximiser(cell -> barrier.over(cell).dual()).exceeds(solution.initialLevel()));
    }
    for (StateSet set : forbidden(problem, solution.workingBox(), solution.reach())) {
      note.accept(
          Condition.FORBIDDEN,
          set.maximiser(cell -> barrier.over(cell).dual().negate())
              .exceeds(-solution.unsafeLevel(), mostCells));
    }
    note.accept(
        Condition.MULTIPLIER,
        inRegion(cell -> solution.multiplier().over(cell).dual().negate()).exceeds(0));
    Controller controller = solution.controller();
    Feedback loop = Feedback.of(problem, controller);
    int states = problem.states().size();
    for (InputConstraint limit : problem.inputConstraints()) {
      Function<Box, Dual> excess =
          cell ->
              limit
                  .excess()
                  .enclose(
                      Arrays.copyOfRange(
                          loop.arguments(cell), states, states + problem.inputs().size()));
      note.accept(
          Condition.INPUTS,
          inRegion(solution.workingBox().times(loop.unknown()), excess)
              .exceeds(0)
              .map(place -> Box.of(states, place::side)));
    }
    // The open loop's term Σ(uᵢ − Fᵢ) vanishes at u = C(x) only where the clip is idle.
    for (int j = 0;
        solution.formulation() == Formulation.OPEN_LOOP && j < problem.inputs().size();
        j++) {
      int input = j;
      Interval range = problem.inputBox().side(input);
      note.accept(
          Condition.INPUTS,
          inRegion(cell -> controller.unclipped(input, cell)).exceeds(range.upper()));
      note.accept(
          Condition.INPUTS,
          inRegion(cell -> controller.unclipped(input, cell).negate()).exceeds(-range.lower()));
    }
    return breaches;
  }

  /** Searches the part of D where B ≤ λ, which no run leaves. */
  private Maximiser inRegion(Function<Box, Dual> function) {
    return inRegion(solution.workingBox(), function);
  }

  private Maximiser inRegion(Box box, Function<Box, Dual> function) {
    Dual level = Dual.constant(Interval.of(solution.unsafeLevel()));
    return new Maximiser(
        box, function, List.of(cell -> solution.barrier().over(cell).dual().minus(level)));
  }

  private boolean hasLevels() {
    Interval gap = Interval.of(solution.unsafeLevel()).plus(-solution.initialLevel());
    boolean covered =
        solution.horizon() instanceof Horizon.Steps steps
            ? solution.allowance() >= 0
                && gap.lower() >= Interval.of(solution.allowance()).times(steps.count()).upper()
            : solution.allowance() == 0;
    return gap.isBounded() && gap.lower() > 0 && covered;
  }

  private boolean hasShape() {
    double[] multiplier = solution.multiplier().coefficients();
    boolean unit =
        multiplier[0] == 1 && Arrays.stream(multiplier).skip(1).allMatch(value -> value == 0);
    // X₀ ⊂ D follows: B < λ on X₀ ⊂ X, and B ≥ λ on X \ D.
    return (unit || (solution.isForever() && solution.formulation() == Formulation.CLOSED_LOOP))
        && (solution.formulation() == Formulation.CLOSED_LOOP
            || solution.controller() instanceof Controller.Synthesised)
        && solution.workingBox().sides().stream().allMatch(side -> side.width() > 0)
        && problem.stateBox().contains(solution.workingBox())
        && solution.reach().sides().stream().allMatch(Interval::isBounded)
        && solution.reach().contains(problem.stateBox());
  }
}
