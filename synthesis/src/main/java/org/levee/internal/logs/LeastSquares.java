package org.levee.internal.logs;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.linear.Vectors;

/** Least squares for several targets on one design, whose entries are of the order of 1. */
public final class LeastSquares {
  // A direction in which the design's mean square is below this would only amplify noise.
  private static final double DEPENDENT = 1e-10;

  private final List<double[]> design;
  private final EigenDecompositionSymmetric gram;

  /** Takes a row of regressors for each of at least one sample. */
  public LeastSquares(List<double[]> design) {
    this.design = design;
    int terms = design.get(0).length;
    double[][] products = new double[terms][terms];
    for (double[] row : design) {
      for (int term = 0; term < terms; term++) {
        Vectors.add(products[term], 0, row, row[term] / design.size());
      }
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(products);
    gram = new EigenDecompositionSymmetric(matrix.add(matrix.transpose()).scalarMultiply(0.5));
  }

  /** Returns whether the samples tell every regressor from the others. */
  public boolean isDetermined() {
    return Arrays.stream(gram.getEigenvalues()).allMatch(value -> value > DEPENDENT);
  }

  /** Returns the shortest of the best coefficients. */
  public double[] solve(double[] targets) {
    double[] moments = new double[design.get(0).length];
    for (int k = 0; k < targets.length; k++) {
      Vectors.add(moments, 0, design.get(k), targets[k] / targets.length);
    }
    double[] coefficients = new double[moments.length];
    for (int k = 0; k < moments.length; k++) {
      double[] direction = gram.getEigenvector(k).toArray();
      if (gram.getEigenvalue(k) > DEPENDENT) {
        Vectors.add(
            coefficients, 0, direction, Vectors.dot(direction, moments) / gram.getEigenvalue(k));
      }
    }
    return coefficients;
  }

  /** Returns what the best fit leaves of some targets. */
  public double[] residuals(double[] targets) {
    return residuals(design, targets, solve(targets));
  }

  /** Returns what some coefficients leave of some targets. */
  public static double[] residuals(List<double[]> design, double[] targets, double[] coefficients) {
    double[] residuals = new double[targets.length];
    Arrays.setAll(residuals, k -> targets[k] - Vectors.dot(design.get(k), coefficients));
    return residuals;
  }

  public static double rootMeanSquare(double[] values) {
    return Vectors.length(values) / Math.sqrt(Math.max(1, values.length));
  }

  /** Returns the greatest absolute value. */
  public static double greatest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
