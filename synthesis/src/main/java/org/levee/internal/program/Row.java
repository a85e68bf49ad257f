package org.levee.internal.program;

import java.util.Collection;
import java.util.List;
import org.levee.spi.LinearProgram;

/** One constraint aᵀd ≤ b on the variables d of a scenario program, built term by term. */
final class Row {
  private final double[] weights;
  private double limit;

  Row(int variables) {
    weights = new double[variables];
  }

  /** Returns the two rows of |dₖ| ≤ limit. */
  static List<Row> bounds(int variables, int variable, double limit) {
    return List.of(
        new Row(variables).plus(variable, 1).atMost(limit),
        new Row(variables).plus(variable, -1).atMost(limit));
  }

  Row plus(int variable, double weight) {
    weights[variable] += weight;
    return this;
  }

  Row plus(int first, double[] values, double factor) {
    for (int k = 0; k < values.length; k++) {
      weights[first + k] += factor * values[k];
    }
    return this;
  }

  Row atMost(double bound) {
    limit = bound;
    return this;
  }

  /** Returns aᵀd − b. */
  double excess(double[] point) {
    double sum = -limit;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * point[k];
    }
    return sum;
  }

  /** Returns the size of the row's terms, to which a solver's tolerance is relative. */
  double size(double[] point) {
    double sum = Math.abs(limit);
    for (int k = 0; k < weights.length; k++) {
      sum += Math.abs(weights[k]) * Math.max(1, Math.abs(point[k]));
    }
    return sum;
  }

  static LinearProgram program(double[] objective, Collection<Row> rows) {
    return new LinearProgram(
        objective,
        rows.stream().map(row -> row.weights).toArray(double[][]::new),
        rows.stream().mapToDouble(row -> row.limit).toArray());
  }
}
