package org.levee.internal.ellipsoid;

import java.util.Arrays;
import org.levee.internal.interval.Elementary;
import org.levee.spi.Interval;

/**
 * A quantity that is within some error of cᵀξ, where ξ = (1, y, t), y lies in the unit ball and
 * each tₖ in [−1, 1]. No entry of ξ exceeds 1, so the rounding of a coefficient goes into the
 * error.
 *
 * @param ball the number of entries of y
 * @param error NaN if the quantity is undefined
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, nor changed.
public record Affine(int ball, double[] coefficients, double error) {
  /** Returns a quantity about which only its range is known, in the same variables. */
  public Affine constant(Interval range) {
    return new Affine(ball, new double[coefficients.length], 0).plus(range);
  }

  /** Returns this plus a number of some range. */
  public Affine plus(Interval range) {
    double[] sum = coefficients.clone();
    Interval first = range.plus(sum[0]);
    sum[0] = first.midpoint();
    return new Affine(ball, sum, Interval.of(error).plus(radius(first)).upper());
  }

  /** Returns this + factor·other. */
  public Affine plus(double factor, Affine other) {
    if (factor == 0) {
      return this;
    }
    double[] sum = new double[coefficients.length];
    Interval lost = Interval.of(other.error).times(Math.abs(factor)).plus(error);
    for (int k = 0; k < sum.length; k++) {
      Interval exact = Interval.of(other.coefficients[k]).times(factor).plus(coefficients[k]);
      sum[k] = exact.midpoint();
      lost = lost.plus(radius(exact));
    }
    return new Affine(ball, sum, lost.upper());
  }

  /** Encloses the values for all ξ. */
  public Interval range() {
    Interval squares = Interval.ZERO;
    Interval rest = Interval.of(error);
    for (int k = 1; k < coefficients.length; k++) {
      if (k <= ball) {
        squares = squares.plus(Interval.of(coefficients[k]).power(2));
      } else {
        rest = rest.plus(Math.abs(coefficients[k]));
      }
    }
    return Interval.symmetric(Elementary.sqrt(squares).plus(rest).upper()).plus(coefficients[0]);
  }

  /** Returns the coefficients of y. */
  public double[] ballPart() {
    return Arrays.copyOfRange(coefficients, 1, 1 + ball);
  }

  /** Returns how far any member of an interval is from its midpoint, rounded up. */
  static double radius(Interval range) {
    return range.plus(-range.midpoint()).magnitude();
  }
}
