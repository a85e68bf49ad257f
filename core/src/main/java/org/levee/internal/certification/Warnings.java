package org.levee.internal.certification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.expression.Expression;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Note;

/** Finds the ways in which a problem's claim is unlikely to be what its author meant. */
public final class Warnings {
  // Conditions that conflict at all widely do so on far fewer cells.
  private static final int MOST_CELLS = 2000;

  private Warnings() {}

  /** Returns the warnings, each a {@link Note}. */
  public static List<String> of(Problem problem, Optional<SymbolicSystem> equations) {
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < problem.unsafe().size(); k++) {
      Optional<StateSet> inside = problem.unsafe().get(k).within(problem.stateBox());
      if (inside.isEmpty()) {
        warnings.add(Note.UNSAFE_REGION_OUTSIDE.with(k + 1));
      } else if (isEmpty(inside.get())) {
        warnings.add(Note.EMPTY_UNSAFE_REGION.with(k + 1));
      }
    }
    equations.flatMap(SymbolicSystem::coarseStep).map(Warnings::of).ifPresent(warnings::add);
    return warnings;
  }

  private static String of(SymbolicSystem.CoarseStep step) {
    return step.substeps()
        .map(count -> Note.COARSE_STEP.with(count.toString()))
        .orElseGet(Note.STIFF_BEYOND_SUBSTEPS::with);
  }

  /** Tries to prove that one condition fails wherever the others hold. */
  private static boolean isEmpty(StateSet set) {
    for (int k = 0; k < set.conditions().size(); k++) {
      List<Expression> others = new ArrayList<>(set.conditions());
      Expression condition = others.remove(k);
      Maximiser.Maximum depth =
          new StateSet(set.box(), others)
              .maximiser(cell -> condition.enclose(Dual.variables(cell)).negate())
              .search(-Double.MIN_VALUE, 0, MOST_CELLS / set.conditions().size() + 1);
      if (depth.upper() < 0) {
        return true;
      }
      if (set.contains(depth.place().centre())) {
        return false;
      }
    }
    return false;
  }
}
