package org.levee.internal.obligation;

import java.util.List;
import java.util.function.Function;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.MeanValueForm;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * An enclosure of the successor on one cell.
 *
 * @param next each component of f
 * @param noise how far each may be off; empty if none may
 */
public record Step(List<MeanValueForm> next, List<Double> noise) {
  public Step {
    next = List.copyOf(next);
    noise = List.copyOf(noise);
  }

  /** Returns a step from one point to somewhere in a box. */
  public static Step between(double[] point, Box next) {
    return new Step(
        next.sides().stream()
            .map(side -> new MeanValueForm(Box.point(point), Dual.constant(side), side))
            .toList(),
        List.of());
  }

  public Box cell() {
    return next.get(0).cell();
  }

  /** Encloses the next states of the cell, the noise included. */
  public Box landing() {
    return disturbed(MeanValueForm::range);
  }

  /** Encloses the next states of the cell's centre, the noise included. */
  public Box landingOfCentre() {
    return disturbed(MeanValueForm::atCentre);
  }

  private Box disturbed(Function<MeanValueForm, Interval> value) {
    return Box.of(
        next.size(),
        i -> value.apply(next.get(i)).plus(Interval.symmetric(noise.isEmpty() ? 0 : noise.get(i))));
  }
}
