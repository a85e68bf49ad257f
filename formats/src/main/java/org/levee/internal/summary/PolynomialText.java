package org.levee.internal.summary;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.text.Figures;

/** Writes a polynomial for reading, in the syntax of a problem file. */
final class PolynomialText {
  private static final int DIGITS = 6;
  // A coefficient or a centre below this share of its scale is the rounding of a 0.
  private static final double NEGLIGIBLE = 1e-9;

  private PolynomialText() {}

  /**
   * Returns the polynomial in the user's units, in powers of each variable's distance from its
   * centre. Plain powers of a variable that lies far from 0 would cancel, and lose all the digits.
   */
  static String write(Polynomial polynomial, List<String> names) {
    Monomials monomials = polynomial.monomials();
    Frame frame = polynomial.frame();
    double largest = Arrays.stream(polynomial.coefficients()).map(Math::abs).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (int term = 0; term < monomials.size(); term++) {
      double coefficient = polynomial.coefficient(term);
      if (Math.abs(coefficient) <= NEGLIGIBLE * largest) {
        continue;
      }
      StringBuilder factors = new StringBuilder();
      for (int axis = 0; axis < monomials.dimension(); axis++) {
        int power = monomials.exponent(term, axis);
        coefficient /= Math.pow(frame.scale().get(axis), power);
        if (power > 0) {
          factors.append('*').append(offset(names.get(axis), frame, axis));
          factors.append(power > 1 ? "^" + power : "");
        }
      }
      String sign = text.isEmpty() ? (coefficient < 0 ? "-" : "") : coefficient < 0 ? "- " : "+ ";
      text.append(text.isEmpty() ? "" : " ")
          .append(
              Wrapping.unbroken(sign + Figures.rounded(Math.abs(coefficient), DIGITS) + factors));
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  private static String offset(String name, Frame frame, int axis) {
    double centre = frame.centre().get(axis);
    return Math.abs(centre) <= NEGLIGIBLE * frame.scale().get(axis)
        ? name
        : "(" + name + (centre < 0 ? " + " : " - ") + Figures.rounded(Math.abs(centre), 12) + ")";
  }
}
