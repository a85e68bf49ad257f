package org.levee.internal.polynomial;

import java.util.Arrays;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A polynomial rewritten about the middle of a box, in interval arithmetic. In powers of the offset
 * from there its terms barely cancel, so summing their ranges gives tight enclosures.
 */
public final class Expansion {
  private final Frame frame;
  private final Monomials monomials;
  private final Interval[] coefficients;
  // The range of each monomial of the offset.
  private final Interval[] ranges;

  Expansion(Polynomial polynomial, Box box) {
    frame = polynomial.frame();
    monomials = polynomial.monomials();
    coefficients = new Interval[monomials.size()];
    Arrays.setAll(coefficients, term -> Interval.of(polynomial.coefficient(term)));
    Interval[] offsets = new Interval[frame.dimension()];
    for (int axis = 0; axis < offsets.length; axis++) {
      Interval side = frame.enclose(axis, box.side(axis));
      double middle = side.midpoint();
      offsets[axis] = side.plus(-middle);
      shift(axis, middle);
    }
    ranges = new Interval[coefficients.length];
    ranges[0] = Interval.ONE;
    for (int term = 1; term < ranges.length; term++) {
      Interval product = ranges[monomials.parent(term)].times(offsets[monomials.factor(term)]);
      ranges[term] = isSquare(term) ? product.max(Interval.ZERO) : product;
    }
  }

  /** Encloses the values. */
  public Interval value() {
    Interval sum = Interval.ZERO;
    for (int term = ranges.length - 1; term >= 0; term--) {
      sum = sum.plus(coefficients[term].times(ranges[term]));
    }
    return sum;
  }

  /** Encloses the values and the gradient, in the user's units. */
  public Dual dual() {
    return Dual.of(value(), frame.dimension(), this::slope);
  }

  /** Encloses ∂p/∂xⱼ, in the user's units. */
  public Interval slope(int axis) {
    Interval sum = Interval.ZERO;
    for (int term = 0; term < ranges.length && monomials.raised(term, axis) >= 0; term++) {
      Interval coefficient = coefficients[monomials.raised(term, axis)];
      sum = sum.plus(coefficient.times(monomials.exponent(term, axis) + 1).times(ranges[term]));
    }
    return perUnit(sum, axis);
  }

  /** Encloses ∂²p/∂xᵢ∂xⱼ, in the user's units. */
  public Interval curvature(int first, int second) {
    Interval sum = Interval.ZERO;
    for (int term = 0; term < ranges.length; term++) {
      int once = monomials.raised(term, first);
      if (once < 0 || monomials.raised(once, second) < 0) {
        break;
      }
      int factor = (monomials.exponent(term, first) + 1) * (monomials.exponent(once, second) + 1);
      sum =
          sum.plus(coefficients[monomials.raised(once, second)].times(factor).times(ranges[term]));
    }
    return perUnit(perUnit(sum, first), second);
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
          coefficients[term] = coefficients[term].plus(coefficients[higher].times(distance));
        }
      }
    }
  }

  private boolean isSquare(int term) {
    for (int axis = 0; axis < monomials.dimension(); axis++) {
      if (monomials.exponent(term, axis) % 2 != 0) {
        return false;
      }
    }
    return true;
  }
}
