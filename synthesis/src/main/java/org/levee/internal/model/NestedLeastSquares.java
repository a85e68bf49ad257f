package org.levee.internal.model;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.polynomial.Monomials;

/**
 * Least squares over the monomials up to each degree at once. Gram–Schmidt in order of degree makes
 * the fits nested, and passes over any monomial that the points cannot tell from earlier ones.
 */
final class NestedLeastSquares {
  private static final double DEPENDENT = 1e-5; // a column with less left would amplify noise
  private static final double CLEARLY_BETTER = 0.9; // a smaller gain may be chance
  private static final double EXACT = 1e-9; // of the targets' size: only rounding is left
  private static final double NEGLIGIBLE = 1e-8; // of the targets' size: a weight due to rounding
  private static final double LEAST_FREEDOM = 1e-3; // 1 − leverage is 0 at an interpolated point

  private final Monomials monomials;
  private final double[][] orthonormal;
  // Column t of the design is Σₛ triangle[s][t] · orthonormal[s].
  private final double[][] triangle;

  NestedLeastSquares(Monomials monomials, List<double[]> points) {
    this.monomials = monomials;
    orthonormal = new double[monomials.size()][points.size()];
    triangle = new double[monomials.size()][monomials.size()];
    for (int k = 0; k < points.size(); k++) {
      double[] values = monomials.values(points.get(k));
      for (int term = 0; term < values.length; term++) {
        orthonormal[term][k] = values[term];
      }
    }
    for (int term = 0; term < orthonormal.length; term++) {
      double[] column = orthonormal[term];
      for (int earlier = 0; earlier < term; earlier++) {
        triangle[earlier][term] = Vectors.dot(orthonormal[earlier], 0, column);
        Vectors.add(column, 0, orthonormal[earlier], -triangle[earlier][term]);
      }
      double length = Math.sqrt(Vectors.dot(column, 0, column));
      triangle[term][term] = length > DEPENDENT * Math.sqrt(points.size()) ? length : 0;
      double factor = triangle[term][term] > 0 ? 1 / length : 0;
      Arrays.setAll(column, k -> column[k] * factor);
    }
  }

  /** Coefficients, with their root mean square error on left-out points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Fit(double[] coefficients, double error) {}

  /** Returns the fit of the least degree that a higher one does not clearly beat. */
  Fit best(double[] targets) {
    double size = Math.sqrt(Vectors.dot(targets, 0, targets) / targets.length);
    double[] residuals = targets.clone();
    double[] leverages = new double[targets.length];
    double[] projections = new double[orthonormal.length];
    double leastError = Double.POSITIVE_INFINITY;
    int terms = 1;
    for (int term = 0; term < projections.length; term++) {
      double[] column = orthonormal[term];
      projections[term] = Vectors.dot(column, 0, residuals);
      Vectors.add(residuals, 0, column, -projections[term]);
      Arrays.setAll(leverages, k -> leverages[k] + column[k] * column[k]);
      if (term + 1 == projections.length
          || monomials.degreeOf(term + 1) > monomials.degreeOf(term)) {
        double error = leftOutError(residuals, leverages);
        if (error < CLEARLY_BETTER * leastError && leastError > EXACT * size) {
          leastError = error;
          terms = term + 1;
        }
      }
    }
    double[] weights = new double[projections.length];
    for (int term = terms - 1; term >= 0; term--) {
      double rest = projections[term] - Vectors.dot(triangle[term], 0, weights);
      weights[term] = triangle[term][term] > 0 ? rest / triangle[term][term] : 0;
    }
    Arrays.setAll(weights, term -> Math.abs(weights[term]) < NEGLIGIBLE * size ? 0 : weights[term]);
    return new Fit(weights, leastError);
  }

  /** Leaving a point out divides its residual by 1 − its leverage. */
  private static double leftOutError(double[] residuals, double[] leverages) {
    double sum = 0;
    for (int k = 0; k < residuals.length; k++) {
      double error = residuals[k] / Math.max(LEAST_FREEDOM, 1 - leverages[k]);
      sum += error * error;
    }
    return Math.sqrt(sum / residuals.length);
  }
}
