package org.levee.internal.obligation;

import java.util.List;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Box;
import org.levee.spi.Enclosure;
import org.levee.spi.Interval;

/**
 * The whole motion between two samples stays out of Xᵤ, and in X unless leaving it is ignored. As a
 * function, that is −∞ where it does and +∞ where it does not.
 */
@SuppressWarnings("serial") // It is proven by enclosures, and never sent to an engine.
public record Motion(Box stateBox, List<StateSet> unsafe, boolean exitIsUnsafe)
    implements Inequality {
  // A box of a motion is small, so a set's edge is nearly straight in it.
  private static final int MOST_CELLS = 9;

  public static Motion of(Problem problem) {
    return new Motion(problem.stateBox(), problem.unsafe(), problem.exitIsUnsafe());
  }

  /** Of a transition, only the end can be judged. */
  @Override
  public double at(double[] arguments, double[] next) {
    return Landing.value(isSafe(Box.point(next)));
  }

  @Override
  public Enclosure over(Step step) {
    boolean safe = isSafe(step, step.cell());
    double atCentre = Landing.value(safe || isSafe(step, Box.point(step.cell().centre())));
    return new Enclosure(
        Landing.value(safe), new Interval(Double.NEGATIVE_INFINITY, atCentre), step.next().get(0));
  }

  private boolean isSafe(Step step, Box from) {
    return step.motion().apply(from).stream().allMatch(this::isSafe);
  }

  /** Returns whether a box of the motion is proven safe. */
  public boolean isSafe(Box box) {
    return box.sides().stream().allMatch(Interval::isBounded)
        && (!exitIsUnsafe || stateBox.contains(box))
        && unsafe.stream()
            .flatMap(set -> set.within(box).flatMap(part -> part.within(stateBox)).stream())
            .allMatch(
                set ->
                    set.maximiser(cell -> Dual.constant(Interval.ZERO))
                            .search(-1, 0, MOST_CELLS)
                            .upper()
                        < 0);
  }
}
