package org.levee.internal.interval;

import org.levee.spi.Interval;

/**
 * Follows the error of floating point through a formula. A {@link Dual} that has passed through it
 * holds both the exact and the computed value, and its slope on one spare axis holds their
 * difference. The chain rule carries that difference as it would any other, by the mean-value
 * theorem, and each operation adds its own.
 *
 * @param axis the spare axis; below 0 if the error is not followed
 */
public record Rounding(int axis) {
  /** Exact arithmetic. */
  public static final Rounding NONE = new Rounding(-1);

  /** The relative error of a correctly rounded operation. */
  public static final double ARITHMETIC = 0x1p-53;

  /** That of an elementary function, at most 2.5 ulps, or of a power by up to 17 operations. */
  public static final double LIBRARY = 0x1p-48;

  // Above any error from underflow, which is absolute, and above the root of that.
  private static final double UNDERFLOW = 0x1p-1000;
  private static final double ROOT_OF_UNDERFLOW = 0x1p-500;
  // No positive double has a logarithm of greater magnitude.
  private static final double GREATEST_LOGARITHM = 745;

  public boolean isFollowed() {
    return axis >= 0;
  }

  /** Returns the relative error of xʸ that comes from knowing a constant y only to an interval. */
  public static double ofExponent(Interval exponent) {
    return Math.expm1(2 * GREATEST_LOGARITHM * exponent.width());
  }

  /**
   * Returns the result of an operation, once it is rounded with some relative error. Its range was
   * rounded outwards, and so holds the computed value already.
   */
  public Dual after(Dual exact, double relative) {
    return isFollowed() && relative > 0 ? adding(exact, relative, UNDERFLOW) : exact;
  }

  /** Returns the root of an operation's result, where that result is rounded. */
  public Dual underRoot(Dual root) {
    Interval both =
        root.value()
            .times(Interval.symmetric(LIBRARY).plus(1))
            .plus(Interval.symmetric(ROOT_OF_UNDERFLOW))
            .max(Interval.ZERO);
    return isFollowed() ? adding(root.withValue(both), LIBRARY, ROOT_OF_UNDERFLOW) : root;
  }

  /** Returns a quantity that is computed to within some error. */
  public Dual within(Interval value, double error) {
    return Dual.of(value, axis + 1, k -> k == axis ? Interval.symmetric(error) : Interval.ZERO);
  }

  private Dual adding(Dual exact, double relative, double absolute) {
    return exact.plus(
        within(Interval.ZERO, exact.value().abs().times(relative).plus(absolute).upper()));
  }
}
