package org.levee.internal.enclosure;

import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;

/** A system whose equations are known, so that its sensitivity is derived and not assumed. */
public interface SymbolicSystem extends DynamicalSystem {

  /** Returns a system's equations, or the enclosures that it gives in their place. */
  static Optional<SymbolicSystem> of(DynamicalSystem system, Problem problem) {
    return system instanceof SymbolicSystem equations
        ? Optional.of(equations)
        : system.enclosure(problem.domain()).map(offered -> new PluginEnclosures(system, problem));
  }

  /**
   * Encloses each component of f and its gradient, by the chain rule.
   *
   * @param arguments the states, then the inputs; constants, when only values are wanted
   * @return enclosures that may be undefined on a wide box, and tighten as it shrinks
   */
  Dual[] enclose(Dual[] arguments);

  /**
   * Encloses each component of f as {@code step} computes it, in the manner of {@link Rounding}.
   *
   * @param arguments the states, then the inputs, with their own errors as slopes on axis 0
   */
  Dual[] encloseComputed(Dual[] arguments);

  /** Returns how to mend the map, if it integrates derivatives with too long a step. */
  default Optional<CoarseStep> coarseStep() {
    return Optional.empty();
  }

  /**
   * A Runge–Kutta step so long that halving it changes the map much.
   *
   * @param substeps the number that would do, if any that a problem may give would
   * @param finer the map with that many, or with the most
   */
  record CoarseStep(Optional<Integer> substeps, SymbolicSystem finer) {}

  /**
   * Encloses f on a cell in the form f(z) ∈ atCentre + slopes·(z − c). A term that may jump on the
   * cell counts as a bounded disturbance in both parts, so the slopes stay finite.
   *
   * @param centre holds the arguments at the cell's centre c
   */
  default Linearised encloseAbout(Dual[] arguments, Box centre) {
    return new Linearised(
        List.of(enclose(arguments)), Dual.values(enclose(Dual.constants(centre))));
  }

  /**
   * Returns a box of states, as large as is easily found, from which f is defined and has bounded
   * slopes but for its jumps.
   *
   * @param kept the states that it must hold
   * @throws InputException if f is singular among those
   */
  default Box regularStates(Box states, Box kept) {
    return states;
  }

  /** The two parts of a mean-value form, for each component of f. */
  record Linearised(List<Dual> onCell, Box atCentre) {}
}
