package org.levee.spi;

import java.io.Serializable;

/**
 * A closed interval of real numbers. Every operation rounds outwards, so its result holds the exact
 * result for all members of its operands.
 *
 * <p>An operation that has no value for some member, such as a division by an interval around 0,
 * gives {@link #UNDEFINED}. Its ends are NaN, so it spreads through later operations and fails
 * every comparison.
 *
 * @param lower the least member
 * @param upper the greatest member
 */
public record Interval(double lower, double upper) implements Serializable {
  /** The number 0. */
  public static final Interval ZERO = new Interval(0, 0);

  /** The number 1. */
  public static final Interval ONE = new Interval(1, 1);

  /** The result of an operation outside its domain. */
  public static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  /**
   * Makes an interval, which is undefined if either end is NaN.
   *
   * @throws IllegalArgumentException if {@code lower > upper}
   */
  public Interval {
    if (!(lower <= upper)) {
      if (lower > upper) {
        throw new IllegalArgumentException("reversed interval [" + lower + ", " + upper + "]");
      }
      lower = Double.NaN;
      upper = Double.NaN;
    }
    // Adding 0 turns −0 into 0, so that equal intervals are equal records.
    lower += 0.0;
    upper += 0.0;
  }

  /** Returns the interval that holds one number. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** Returns [−|radius|, |radius|]. */
  public static Interval symmetric(double radius) {
    return new Interval(-Math.abs(radius), Math.abs(radius));
  }

  /** Returns whether both ends are finite numbers. */
  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** Returns a member near the middle. */
  public double midpoint() {
    return Math.max(lower, Math.min(upper, 0.5 * lower + 0.5 * upper));
  }

  /** Returns upper − lower, rounded up. */
  public double width() {
    return sumUp(upper, -lower);
  }

  /** Returns the greatest absolute value of a member. */
  public double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  /** Returns whether the number is a member. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Returns whether every member of the other interval is a member. */
  public boolean contains(Interval other) {
    return lower <= other.lower && other.upper <= upper;
  }

  /** Returns the member nearest to the number. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** Returns the least interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Returns the common members, or {@link #UNDEFINED} if there are none. */
  public Interval intersect(Interval other) {
    double from = Math.max(lower, other.lower);
    double to = Math.min(upper, other.upper);
    return from <= to ? new Interval(from, to) : UNDEFINED;
  }

  /** Encloses −x. */
  public Interval negate() {
    return new Interval(-upper, -lower);
  }

  /** Encloses x + y. */
  public Interval plus(Interval other) {
    return new Interval(-sumUp(-lower, -other.lower), sumUp(upper, other.upper));
  }

  /** Encloses x + value. */
  public Interval plus(double value) {
    return new Interval(-sumUp(-lower, -value), sumUp(upper, value));
  }

  /** Encloses x − y. */
  public Interval minus(Interval other) {
    return new Interval(-sumUp(-lower, other.upper), sumUp(upper, -other.lower));
  }

  /** Encloses x · y. */
  public Interval times(Interval other) {
    double first = lower * other.lower;
    double second = lower * other.upper;
    double third = upper * other.lower;
    double fourth = upper * other.upper;
    double least = Math.min(Math.min(first, second), Math.min(third, fourth));
    double most = Math.max(Math.max(first, second), Math.max(third, fourth));
    if (isOrdinary(least) && isOrdinary(most) && !isUnit() && !other.isUnit()) {
      return new Interval(least - spacing(least), most + spacing(most));
    }
    if (other.lower >= 0) {
      return new Interval(
          -productUp(-lower, lower >= 0 ? other.lower : other.upper),
          productUp(upper, upper >= 0 ? other.upper : other.lower));
    }
    if (other.upper <= 0) {
      return new Interval(
          -productUp(-upper, upper >= 0 ? other.lower : other.upper),
          productUp(lower, lower >= 0 ? other.upper : other.lower));
    }
    return new Interval(
        -Math.max(productUp(-lower, other.upper), productUp(-upper, other.lower)),
        Math.max(productUp(lower, other.lower), productUp(upper, other.upper)));
  }

  /** Encloses x · factor. */
  public Interval times(double factor) {
    return times(of(factor));
  }

  /** Encloses x / y; undefined if y can be 0. */
  public Interval dividedBy(Interval other) {
    if (other.upper < 0) {
      return negate().dividedBy(other.negate());
    }
    if (!(other.lower > 0)) {
      return UNDEFINED;
    }
    return new Interval(
        -quotientUp(-lower, lower >= 0 ? other.upper : other.lower),
        quotientUp(upper, upper >= 0 ? other.lower : other.upper));
  }

  /** Encloses |x|. */
  public Interval abs() {
    return new Interval(Math.max(0, Math.max(lower, -upper)), magnitude());
  }

  /** Encloses min(x, y). */
  public Interval min(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Encloses max(x, y). */
  public Interval max(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Encloses x to a whole power, with 0⁰ = 1. */
  public Interval power(int exponent) {
    if (Double.isNaN(lower) || exponent == Integer.MIN_VALUE) {
      return UNDEFINED;
    }
    if (exponent < 0) {
      return ONE.dividedBy(power(-exponent));
    }
    Interval base = exponent % 2 == 0 ? abs() : this;
    return new Interval(raise(base.lower, exponent).lower, raise(base.upper, exponent).upper);
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }

  private static Interval raise(double base, int exponent) {
    Interval result = ONE;
    Interval square = of(base);
    for (int rest = exponent; rest > 0; rest >>= 1) {
      if ((rest & 1) == 1) {
        result = result.times(square);
      }
      square = square.times(square);
    }
    return result;
  }

  /** Knuth's two-sum gives the rounding error exactly, so an exact sum is not widened. */
  private static double sumUp(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    double error = (a - (sum - part)) + (b - part);
    if (isOrdinary(sum)) {
      // The scaling turns any positive error into more than the spacing, without a branch.
      return sum + Math.min(spacing(sum), Math.max(0, error) * 0x1p1023 * 0x1p1023);
    }
    return error <= 0 ? sum : Math.nextUp(sum);
  }

  /** A product with 0 or ±1 is exact, and one of opposite signs stays at most 0 on underflow. */
  private static double productUp(double a, double b) {
    double product = a * b;
    if (product == 0) {
      return a == 0 || b == 0 || (a < 0) != (b < 0) ? 0 : Double.MIN_VALUE;
    }
    return Math.abs(a) == 1 || Math.abs(b) == 1 ? product : Math.nextUp(product);
  }

  private static double quotientUp(double a, double positive) {
    double quotient = a / positive;
    return isOrdinary(quotient) ? quotient + spacing(quotient) : a == 0 ? 0 : Math.nextUp(quotient);
  }

  private boolean isUnit() {
    return lower == upper && Math.abs(lower) == 1;
  }

  /** Returns whether a number is far from both underflow and overflow. */
  private static boolean isOrdinary(double value) {
    return Math.abs(value) > 1e-290 && Math.abs(value) < 1e290;
  }

  /** Returns one to two ulps of an ordinary number, faster than {@link Math#nextUp} steps. */
  private static double spacing(double value) {
    return Math.abs(value) * 0x1p-52;
  }
}
