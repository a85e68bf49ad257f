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
    if (angleMayJump(y.value(), x.value())) {
      return across(angles(y.value(), x.value()), Math.max(x.dimension(), y.dimension()));
    }
    if (x.value().lower() > 0) {
      return y.dividedBy(x).atan();
    }
    Dual quarter = Dual.constant(Elementary.PI.times(0.5));
    Dual angle =
        y.value().contains(0)
            ? Dual.constant(Elementary.PI).plus(y.dividedBy(x).atan())
            : (y.value().lower() > 0 ? quarter : quarter.negate()).minus(x.dividedBy(y).atan());
    // The range must hold the computed value too.
    return angle.withValue(Elementary.widened(angle.value().lower(), angle.value().upper()));
  }

  /** Returns whether a box may hold the origin, or both the negative x axis and points below it. */
  public static boolean angleMayJump(Interval y, Interval x) {
    return !(x.lower() > 0 || y.lower() > 0 || y.upper() < 0 || (y.lower() == 0 && x.upper() < 0));
  }

  /** Returns whether a choice takes its first branch for every value of its test. */
  public static boolean takesFirst(Interval test, boolean strict) {
    return strict ? test.upper() < 0 : test.upper() <= 0;
  }

  /** Returns whether a choice takes its second branch for every value of its test. */
  public static boolean takesSecond(Interval test, boolean strict) {
    return strict ? test.lower() >= 0 : test.lower() > 0;
  }

  /**
   * Encloses a choice between two branches, of which only those that may occur are evaluated.
   *
   * @param strict whether the first is taken where the test is below 0, and not also where it is 0
   */
  public static Dual choice(
      Dual test, boolean strict, Supplier<Dual> first, Supplier<Dual> second) {
    Interval value = test.value();
    if (takesFirst(value, strict)) {
      return first.get();
    }
    if (takesSecond(value, strict)) {
      return second.get();
    }
    Dual one = first.get();
    Dual other = second.get();
    return across(
        Double.isNaN(value.lower()) ? value : one.value().hull(other.value()),
        Math.max(test.dimension(), Math.max(one.dimension(), other.dimension())));
  }

  private static Interval angles(Interval y, Interval x) {
    if (!(x.isBounded() && y.isBounded())) {
      return Interval.UNDEFINED;
    }
    double greatest = x.lower() >= 0 ? Elementary.PI.upper() / 2 : Elementary.PI.upper();
    return new Interval(y.lower() >= 0 ? 0 : -greatest, greatest);
  }

  private static Dual across(Interval range, int dimension) {
    return Dual.of(range, dimension, axis -> Interval.UNDEFINED);
  }
}
