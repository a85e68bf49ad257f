package org.levee.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.levee.spi.LinearProgram;

/** Collects the rows of a linear program. */
final class Rows {
  private final int variables;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();

  Rows(int variables) {
    this.variables = variables;
  }

  /** Adds limit ≥ coefficients·x. Coefficients left out are 0. */
  Rows atMost(double limit, double... coefficients) {
    rows.add(Arrays.copyOf(coefficients, variables));
    limits.add(limit);
    return this;
  }

  /** Adds limit ≤ coefficients·x. */
  Rows atLeast(double limit, double... coefficients) {
    return atMost(-limit, Arrays.stream(coefficients).map(value -> -value).toArray());
  }

  /** Bounds every variable; an infinite end adds no row. */
  Rows eachBetween(double lower, double upper) {
    for (int j = 0; j < variables; j++) {
      double[] unit = new double[variables];
      unit[j] = 1;
      if (Double.isFinite(lower)) {
        atLeast(lower, unit);
      }
      if (Double.isFinite(upper)) {
        atMost(upper, unit);
      }
    }
    return this;
  }

  Rows nonNegative() {
    return eachBetween(0, Double.POSITIVE_INFINITY);
  }

  LinearProgram minimise(double... objective) {
    return new LinearProgram(
        objective,
        rows.toArray(double[][]::new),
        limits.stream().mapToDouble(limit -> limit).toArray());
  }

  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int j = 0; j < left.length; j++) {
      sum += left[j] * right[j];
    }
    return sum;
  }
}
