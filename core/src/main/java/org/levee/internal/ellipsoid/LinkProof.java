package org.levee.internal.ellipsoid;

import java.util.Optional;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.obligation.Motion;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.spi.Box;

/** What must hold of each cell of an ellipsoid, for runs to land safely in the next. */
public record LinkProof(Problem problem, Controller controller, Ellipsoid from, Ellipsoid to) {
  /** Returns the arguments on a cell, unless it is proven empty. */
  public Optional<CellArguments> arguments(Box cell) {
    return CellArguments.of(problem, controller, from, cell);
  }

  /** Returns the step about an anchor, if f is enclosed there. */
  public Optional<CellStep> step(CellArguments cell, Dynamics dynamics, double[] anchor) {
    return anchor.length == cell.box().dimension()
            && problem.domain().contains(anchor)
            && problem.domain().contains(cell.box())
        ? CellStep.of(
            problem, cell, anchor, Slopes.about(problem, dynamics, cell.box(), anchor), to)
        : Optional.empty();
  }

  /** Returns whether the inputs are allowed and, if the claim covers it, the motion is safe. */
  public boolean isAllowed(CellArguments cell, Dynamics dynamics) {
    return cell.meets(problem)
        && (!problem.betweenSamples()
            || dynamics.motion(cell.box()).stream().allMatch(Motion.of(problem)::isSafe));
  }

  /** Returns whether a cell is empty, or its record proves its step. */
  public boolean holds(
      Box cell, Optional<Evidence.Ellipsoids.Cell> record, Dynamics dynamics, double margin) {
    Optional<CellArguments> arguments = arguments(cell);
    return arguments.isEmpty()
        || (record.isPresent()
            && isAllowed(arguments.get(), dynamics)
            && step(
                    arguments.get(),
                    dynamics,
                    record.get().anchor().stream().mapToDouble(Double::doubleValue).toArray())
                .filter(step -> step.isProvenBy(record.get().multipliers(), margin))
                .isPresent());
  }
}
