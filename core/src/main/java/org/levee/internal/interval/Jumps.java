package org.levee.internal.interval;

import java.util.function.Supplier;
import org.levee.spi.Interval;

/**
 * Enclosures of the functions that jump. The mean-value theorem is false across a jump, so on a
 * cell that may hold one every slope is undefined, and only the range can be used.
 */
public final class Jumps {
  private Jumps() {}

  /** Encloses the sign, which is 0 at 0. */
  public static Dual sign(Dual x) {
    Interval range = new Interval(Math.signum(x.value().lower()), Math.signum(x.value().upper()));
    return range.width() == 0 ? Dual.constant(range) : across(range, x.dimension());
  }

  /** Encloses the angle of (x, y) in (−π, π], which jumps along the negative x axis and at 0. */
  public static Dual atan2(Dual y, Dual x) {
    Dual quarter = Dual.constant(Elementary.PI.times(0.5));
    if (x.value().lower() > 0) {
      return y.dividedBy(x).atan();
    }
    if (y.value().lower() > 0 || y.value().upper() < 0) {
      return (y.value().lower() > 0 ? quarter : quarter.negate()).minus(x.dividedBy(y).atan());
    }
    boolean defined = x.value().isBounded() && y.value().isBounded();
    return across(
        defined ? Interval.symmetric(Elementary.PI.upper()) : Interval.UNDEFINED,
        Math.max(x.dimension(), y.dimension()));
  }

  /**
   * Encloses a choice between two branches, of which only those that may occur are evaluated.
   *
   * @param strict whether the first is taken where the test is below 0, and not also where it is 0
   */
  public static Dual choice(
      Dual test, boolean strict, Supplier<Dual> first, Supplier<Dual> second) {
    Interval value = test.value();
    if (strict ? value.upper() < 0 : value.upper() <= 0) {
      return first.get();
    }
    if (strict ? value.lower() >= 0 : value.lower() > 0) {
      return second.get();
    }
    Dual one = first.get();
    Dual other = second.get();
    return across(
        Double.isNaN(value.lower()) ? value : one.value().hull(other.value()),
        Math.max(test.dimension(), Math.max(one.dimension(), other.dimension())));
  }

  private static Dual across(Interval range, int dimension) {
    return Dual.of(range, dimension, axis -> Interval.UNDEFINED);
  }
}
