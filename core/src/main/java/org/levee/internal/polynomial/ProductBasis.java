package org.levee.internal.polynomial;

import java.util.Arrays;
import org.levee.spi.BackendException;
import org.levee.spi.BasisFunction;

/** Products of a plugin's polynomials, one factor for each axis, up to a total degree. */
public final class ProductBasis {
  private final Frame frame;
  private final Monomials monomials;
  // The monomial coefficients of each product.
  private final double[][] products;

  public ProductBasis(BasisFunction family, Frame frame, int degree) {
    this.frame = frame;
    monomials = new Monomials(frame.dimension(), degree);
    double[][] factors = new double[degree + 1][];
    Arrays.setAll(factors, k -> checked(family, k));
    products = new double[monomials.size()][monomials.size()];
    for (int product = 0; product < products.length; product++) {
      for (int term = 0; term <= product; term++) {
        double coefficient = 1;
        for (int axis = 0; axis < frame.dimension(); axis++) {
          double[] factor = factors[monomials.exponent(product, axis)];
          int power = monomials.exponent(term, axis);
          coefficient *= power < factor.length ? factor[power] : 0;
        }
        products[product][term] = coefficient;
      }
    }
  }

  public Frame frame() {
    return frame;
  }

  public Monomials monomials() {
    return monomials;
  }

  public int size() {
    return products.length;
  }

  /** Returns the value of each product at a state. Coordinates past the last axis are ignored. */
  public double[] values(double[] state) {
    return apply(monomials.values(frame.scaled(state)));
  }

  /** Returns the derivative of each product along a scaled axis. */
  public double[] slopes(double[] state, int axis) {
    return apply(monomials.slopes(monomials.values(frame.scaled(state)), axis));
  }

  /** Turns the values of a linear functional on the monomials into those on the products. */
  public double[] apply(double[] onMonomials) {
    double[] onProducts = new double[size()];
    for (int product = 0; product < onProducts.length; product++) {
      for (int term = 0; term <= product; term++) {
        onProducts[product] += products[product][term] * onMonomials[term];
      }
    }
    return onProducts;
  }

  /** Returns the monomial coefficients of scale · Σ weights[first + k] · productₖ. */
  public double[] combine(double[] weights, int first, double scale) {
    double[] coefficients = new double[size()];
    for (int product = 0; product < products.length; product++) {
      for (int term = 0; term <= product; term++) {
        coefficients[term] += scale * weights[first + product] * products[product][term];
      }
    }
    return coefficients;
  }

  private static double[] checked(BasisFunction family, int degree) {
    double[] coefficients = family.coefficients(degree);
    if (coefficients.length != degree + 1
        || coefficients[degree] == 0
        || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
      throw new BackendException(
          "The basis '%s' gave no polynomial of degree %s. Choose another basis."
              .formatted(family.name(), degree));
    }
    return coefficients;
  }
}
