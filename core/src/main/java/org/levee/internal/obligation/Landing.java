package org.levee.internal.obligation;

import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The next state lies in a box. As a function, that is −∞ where it does and +∞ where it does not.
 */
public record Landing(Box reach) implements Inequality {
  @Override
  public double at(double[] arguments, double[] next) {
    return value(reach.contains(next));
  }

  @Override
  public Enclosure over(Step step) {
    Box centre = step.landingOfCentre();
    return new Enclosure(
        value(reach.contains(step.landing())),
        Interval.of(value(reach.contains(centre)))
            .hull(Interval.of(value(reach.intersect(centre).isPresent()))),
        step.next().get(0));
  }

  static double value(boolean inside) {
    return inside ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }
}
