package org.levee.internal.polynomial;

import org.levee.spi.BasisFunction;

/** The powers tᵏ. */
public final class MonomialBasis implements BasisFunction {
  @Override
  public String name() {
    return "monomial";
  }

  @Override
  public String description() {
    return "Plain powers of the scaled states";
  }

  @Override
  public double[] coefficients(int degree) {
    double[] coefficients = new double[degree + 1];
    coefficients[degree] = 1;
    return coefficients;
  }
}
