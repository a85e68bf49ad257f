package org.levee.internal.interval;

import java.util.function.DoubleUnaryOperator;
import org.levee.spi.Interval;

/**
 * Enclosures of the elementary functions. {@link StrictMath} is within 1 ulp of the exact value
 * (2.5 for tanh) and the same on every machine; each end moves out by 6 ulps, which is enough even
 * where the ulp doubles between the computed and the exact value.
 */
public final class Elementary {
  private static final Interval UNIT = Interval.symmetric(1);
  private static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
  static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

  private Elementary() {}

  public static Interval sqrt(Interval x) {
    return x.lower() >= 0
        ? increasing(x, StrictMath::sqrt).intersect(NOT_NEGATIVE)
        : Interval.UNDEFINED;
  }

  public static Interval exp(Interval x) {
    // Past an overflow, the greatest double is still a lower bound.
    return widened(Math.min(Double.MAX_VALUE, StrictMath.exp(x.lower())), StrictMath.exp(x.upper()))
        .intersect(NOT_NEGATIVE);
  }

  public static Interval log(Interval x) {
    return x.lower() > 0
        ? widened(StrictMath.log(x.lower()), StrictMath.log(x.upper()))
        : Interval.UNDEFINED;
  }

  public static Interval atan(Interval x) {
    return increasing(x, StrictMath::atan);
  }

  public static Interval tanh(Interval x) {
    return increasing(x, StrictMath::tanh).intersect(UNIT);
  }

  public static Interval sin(Interval x) {
    return wave(x, StrictMath::sin, 0.5);
  }

  public static Interval cos(Interval x) {
    return wave(x, StrictMath::cos, 0);
  }

  /** Undefined across a pole, at (k + ½)π. */
  public static Interval tan(Interval x) {
    return !x.isBounded() || holdsInteger(x.dividedBy(PI).plus(-0.5))
        ? Interval.UNDEFINED
        : increasing(x, StrictMath::tan);
  }

  /** Encloses xʸ for x > 0, or for x ≥ 0 and y > 0. */
  public static Interval power(Interval x, Interval y) {
    if (x.lower() == 0 && y.lower() > 0) {
      return x.upper() == 0 ? x : power(Interval.of(x.upper()), y).hull(Interval.ZERO);
    }
    return exp(y.times(log(x)));
  }

  /** A wave has its crests at (2k + phase)π, its troughs π later, and is monotone between. */
  private static Interval wave(Interval x, DoubleUnaryOperator function, double phase) {
    if (!x.isBounded()) {
      return Interval.UNDEFINED;
    }
    Interval turns = x.dividedBy(PI).plus(-phase).times(0.5);
    Interval ends = widened(function.applyAsDouble(x.lower()), function.applyAsDouble(x.upper()));
    return new Interval(
            holdsInteger(turns.plus(-0.5)) ? -1 : ends.lower(),
            holdsInteger(turns) ? 1 : ends.upper())
        .intersect(UNIT);
  }

  private static boolean holdsInteger(Interval x) {
    return Math.ceil(x.lower()) <= x.upper();
  }

  /** For an increasing function through the origin, where its value is exact. */
  static Interval increasing(Interval x, DoubleUnaryOperator function) {
    Interval ends = widened(function.applyAsDouble(x.lower()), function.applyAsDouble(x.upper()));
    return new Interval(x.lower() == 0 ? 0 : ends.lower(), x.upper() == 0 ? 0 : ends.upper());
  }

  static Interval widened(double first, double second) {
    double lower = Math.min(first, second);
    double upper = Math.max(first, second);
    return new Interval(lower - 6 * Math.ulp(lower), upper + 6 * Math.ulp(upper));
  }
}
