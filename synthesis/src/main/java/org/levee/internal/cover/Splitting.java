package org.levee.internal.cover;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.levee.internal.certification.CellProof;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.obligation.Step;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Chooses where to halve a cell that is not proven. A disturbance or a sensor's error acts almost
 * linearly, which the mean-value form already bounds exactly, so such an axis costs only as much as
 * its slope is in doubt. That changes once its worst end is expected to fail.
 *
 * @param whole the box of the domain
 * @param states how many of its axes are states
 */
record Splitting(Box whole, int states, CellProof.Attempt attempt) {
  int axis() {
    if (Double.isFinite(attempt.bound())) {
      return reducible().costliestAxis(whole);
    }
    Box cell = attempt.step().cell();
    int widest = Maximiser.widestAxis(cell, whole);
    boolean known = attempt.step().next().stream().allMatch(form -> form.onCell().isBounded());
    return whole.dimension() == states || !known
        ? widest
        : IntStream.range(0, whole.dimension())
            .boxed()
            .max(Comparator.comparingDouble(this::spread))
            .orElse(widest);
  }

  /** Returns the form of g with those parts alone that halving can reduce. */
  MeanValueForm reducible() {
    MeanValueForm form = attempt.form();
    Dual slopes = form.onCell();
    double atCentre = attempt.bound() - (form.range().upper() - form.atCentre().upper());
    double linear =
        IntStream.range(states, whole.dimension())
            .mapToDouble(
                k -> Math.abs(slopes.slope(k).midpoint()) * form.cell().side(k).width() / 2)
            .sum();
    if (whole.dimension() == states || !(atCentre + linear < 0)) {
      return form;
    }
    return new MeanValueForm(
        form.cell(),
        Dual.of(
            slopes.value(),
            whole.dimension(),
            k -> k < states ? slopes.slope(k) : Interval.symmetric(slopes.slope(k).width())),
        form.atCentre());
  }

  /** Returns how far an axis spreads the states of the step, as a share of their ranges. */
  private double spread(int axis) {
    Step step = attempt.step();
    double width = step.cell().side(axis).width();
    return (axis < states ? width / whole.side(axis).width() : 0)
        + IntStream.range(0, states)
            .mapToDouble(
                i ->
                    step.next().get(i).onCell().slope(axis).magnitude()
                        * width
                        / whole.side(i).width())
            .sum();
  }
}
