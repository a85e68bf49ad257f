package org.levee.internal.search;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.levee.internal.linear.Vectors;

/**
 * Levenberg and Marquardt's method on a smooth objective, holding one linear function of θ fixed.
 */
final class Descent {
  private final double[] fixed;
  private final double[] anchor;
  private final double pull;
  private final RealMatrix metric;
  private double damping = 10;

  /**
   * Sets up descents that all start near one θ.
   *
   * @param fixed the gradient of the function that no step may change
   * @param metric what counts as a step of length 1, for the damping and the pull
   * @param pull the weight of the squared distance from the anchor, added to each objective
   */
  Descent(double[] fixed, double[] anchor, RealMatrix metric, double pull) {
    this.metric = metric;
    this.fixed = fixed;
    this.anchor = anchor;
    this.pull = pull;
  }

  /** An objective at one θ. */
  interface Local {
    /** Returns the value, which is +∞ or NaN where θ is not allowed. */
    double value();

    /** Adds a positive semidefinite curvature to a lower triangle, and returns the gradient. */
    double[] linearise(double[][] curvature);
  }

  /**
   * Steps until two steps in a row gain less than a tolerance, or the steps run out.
   *
   * @param unit the size of a change in the objective that matters
   */
  double[] minimise(
      Function<double[], Local> objective, double[] start, double unit, int mostSteps) {
    double[] parameters = start;
    Local current = objective.apply(parameters);
    for (int step = 0, idle = 0; step < mostSteps && idle < 2; step++) {
      double[][] curvature = new double[parameters.length][parameters.length];
      double[] gradient = current.linearise(curvature);
      Vectors.add(gradient, 0, metric.operate(offset(parameters)), 2 * unit * pull);
      double gain = 0;
      double before = damping;
      for (int trial = 0; trial < 12 && gain == 0; trial++) {
        double[] moved = move(parameters, gradient, curvature, unit * (damping + 2 * pull));
        Local there = objective.apply(moved);
        double fall =
            current.value()
                - there.value()
                + unit * pull * (distance(parameters) - distance(moved));
        if (fall > 0) {
          gain = fall;
          double[] from = parameters;
          double expected =
              IntStream.range(0, moved.length)
                  .mapToDouble(k -> 0.5 * gradient[k] * (from[k] - moved[k]))
                  .sum();
          damping =
              Math.max(
                  1e-9, damping * (gain > 0.6 * expected ? 0.25 : gain > 0.25 * expected ? 1 : 2));
          parameters = moved;
          current = there;
        } else {
          damping = Math.min(1e12, damping * 4);
        }
      }
      // A small gain means little while the damping is still falling.
      idle =
          gain == 0 ? 2 : gain < 0.003 * unit && !(damping < before && damping > 1) ? idle + 1 : 0;
    }
    damping = Math.min(damping, 10);
    return parameters;
  }

  private double distance(double[] parameters) {
    double[] offset = offset(parameters);
    return Vectors.dot(offset, 0, metric.operate(offset));
  }

  private double[] offset(double[] parameters) {
    double[] offset = parameters.clone();
    Vectors.add(offset, 0, anchor, -1);
    return offset;
  }

  private double[] move(
      double[] parameters, double[] gradient, double[][] curvature, double stiffness) {
    int size = parameters.length;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = curvature[i][j] + stiffness * metric.getEntry(i, j);
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] *= 1 + 1e-12;
    }
    try {
      var solver =
          new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0).getSolver();
      RealVector held = new ArrayRealVector(Arrays.copyOf(fixed, size), false);
      RealVector free = solver.solve(new ArrayRealVector(gradient, false));
      RealVector correction = solver.solve(held);
      RealVector moved =
          new ArrayRealVector(parameters)
              .subtract(free)
              .add(correction.mapMultiply(held.dotProduct(free) / held.dotProduct(correction)));
      return moved.isNaN() || moved.isInfinite() ? parameters : moved.toArray();
    } catch (MathRuntimeException notDefinite) {
      return parameters;
    }
  }
}
