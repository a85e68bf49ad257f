package org.levee.internal.polynomial;

import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A polynomial rewritten about the middle of a box. In powers of the offset from there its terms
 * barely cancel, so summing their ranges gives tight enclosures.
 *
 * <p>The work is in floating point, with the standard bound on its rounding: a sum of products that
 * passes through k operations is off by at most k·2⁻⁵² times the sum of its terms' absolute values.
 * Here that sum is at most Σ |coefficient|·mᵅ, where mⱼ ≥ max(1, |ξⱼ|) on the box, and each
 * derivative multiplies it by at most the degree.
 */
public final class Expansion {
  private final Frame frame;
  private final Monomials monomials;
  private final double[] coefficients;
  // The greatest absolute value of each monomial of the offset.
  private final double[] extents;
  private final double rounding;

  Expansion(Polynomial polynomial, Box box) {
    frame = polynomial.frame();
    monomials = polynomial.monomials();
    coefficients = polynomial.coefficients();
    int dimension = monomials.dimension();
    double[] middles = new double[dimension];
    double[] radii = new double[dimension];
    double[] far = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      Interval side = frame.enclose(axis, box.side(axis));
      middles[axis] = side.midpoint();
      radii[axis] = side.plus(-middles[axis]).magnitude();
      far[axis] = Math.max(1, Math.abs(middles[axis]) + radii[axis]);
    }
    double[] sizes = monomials.values(far);
    double size = 0;
    double growth = 0;
    for (int term = 0; term < sizes.length; term++) {
      size += Math.abs(coefficients[term]) * sizes[term];
      growth += sizes[term];
    }
    int degree = monomials.degree();
    double operations = degree == 0 ? 0 : 4.0 * degree * dimension + sizes.length + 16;
    // The second term covers underflow, which is an absolute error.
    rounding = operations * (0x1p-52 * size + 1e-290 * growth * (1 + size));
    extents = monomials.values(radii);
    for (int axis = 0; axis < dimension; axis++) {
      shift(axis, middles[axis]);
    }
  }

  /** Encloses the values. */
  public Interval value() {
    return range(-1, -1);
  }

  /** Bounds the error of any evaluation of the polynomial on the box in floating point. */
  public double rounding() {
    return rounding;
  }

  /** Encloses the values and the gradient, in the user's units. */
  public Dual dual() {
    return Dual.of(value(), frame.dimension(), this::slope);
  }

  /** Encloses ∂p/∂xⱼ, in the user's units. */
  public Interval slope(int axis) {
    return perUnit(range(axis, -1), axis);
  }

  /** Encloses ∂²p/∂xᵢ∂xⱼ, in the user's units. */
  public Interval curvature(int first, int second) {
    return perUnit(perUnit(range(first, second), first), second);
  }

  /** Encloses the derivative along up to two scaled axes; −1 stands for none. */
  private Interval range(int first, int second) {
    double lower = 0;
    double upper = 0;
    for (int term = 0; term < coefficients.length; term++) {
      int once = first < 0 ? term : monomials.raised(term, first);
      int twice = second < 0 || once < 0 ? once : monomials.raised(once, second);
      if (twice < 0) {
        break;
      }
      int factor =
          (first < 0 ? 1 : monomials.exponent(once, first))
              * (second < 0 ? 1 : monomials.exponent(twice, second));
      double reach = factor * coefficients[twice] * extents[term];
      // The constant is exact, a square runs from 0 to its extent, and any other both ways.
      double other = term == 0 ? reach : monomials.isSquare(term) ? 0 : -reach;
      lower += Math.min(reach, other);
      upper += Math.max(reach, other);
    }
    int degree = monomials.degree();
    double error = rounding * (first < 0 ? 1 : degree) * (second < 0 ? 1 : degree - 1);
    return new Interval(lower - error, upper + error);
  }

  private Interval perUnit(Interval perScaledUnit, int axis) {
    return perScaledUnit.dividedBy(Interval.of(frame.scale().get(axis)));
  }

  /** Taylor's shift along one axis, by repeated synthetic division. */
  private void shift(int axis, double distance) {
    for (int settled = 0; settled < monomials.degree(); settled++) {
      for (int term = coefficients.length - 1; term >= 0; term--) {
        int higher = monomials.raised(term, axis);
        if (higher >= 0 && monomials.exponent(term, axis) >= settled) {
          coefficients[term] += coefficients[higher] * distance;
        }
      }
    }
  }
}
