package org.levee.internal.polynomial;

import org.levee.spi.BasisFunction;

/** Chebyshev's polynomials of the first kind: Tₖ₊₁ = 2t·Tₖ − Tₖ₋₁. */
public final class ChebyshevBasis implements BasisFunction {
  @Override
  public String name() {
    return "chebyshev";
  }

  @Override
  public String description() {
    return "Chebyshev polynomials, well conditioned at any degree";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public double[] coefficients(int degree) {
    double[] previous = {};
    double[] current = {1};
    for (int k = 0; k < degree; k++) {
      double[] next = new double[k + 2];
      for (int power = 0; power <= k; power++) {
        next[power + 1] += (k == 0 ? 1 : 2) * current[power];
        next[power] -= power < previous.length ? previous[power] : 0;
      }
      previous = current;
      current = next;
    }
    return current;
  }
}
