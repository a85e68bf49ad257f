package org.levee.spi;

import java.util.Arrays;

/** The program min cᵀx subject to Ax ≤ b, x ∈ ℝⁿ. Bounds on variables are ordinary rows. */
public final class LinearProgram {
  private final double[] objective;
  private final double[][] rows;
  private final double[] limits;

  /**
   * Copies c, A and b.
   *
   * @throws IllegalArgumentException if their shapes disagree or an entry is not finite
   */
  public LinearProgram(double[] objective, double[][] rows, double[] limits) {
    this.objective = checked(objective, objective.length);
    this.rows =
        Arrays.stream(rows).map(row -> checked(row, objective.length)).toArray(double[][]::new);
    this.limits = checked(limits, rows.length);
  }

  /** Returns n. */
  public int variableCount() {
    return objective.length;
  }

  /** Returns the number of rows of A. */
  public int rowCount() {
    return rows.length;
  }

  /** Returns a copy of c. */
  public double[] objective() {
    return objective.clone();
  }

  /** Returns a copy of one row of A. */
  public double[] row(int index) {
    return rows[index].clone();
  }

  /** Returns one entry of b. */
  public double limit(int index) {
    return limits[index];
  }

  private static double[] checked(double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException("expected " + length + " entries, not " + values.length);
    }
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a linear program cannot hold " + value);
      }
    }
    return values.clone();
  }
}
