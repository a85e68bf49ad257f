package org.levee.internal.joptimizer;

import cern.colt.matrix.DoubleFactory1D;
import cern.colt.matrix.DoubleFactory2D;
import cern.colt.matrix.DoubleMatrix1D;
import cern.colt.matrix.DoubleMatrix2D;
import com.joptimizer.functions.ConvexMultivariateRealFunction;
import com.joptimizer.functions.LogarithmicBarrier;
import java.util.Arrays;
import org.levee.spi.LinearProgram;

/** The barrier −Σ log(b − Ax)ᵢ on plain arrays. JOptimizer's own makes a matrix for every row. */
final class DenseBarrier extends LogarithmicBarrier {
  /** A line search that went nearer to a row than this would lose its slack to rounding. */
  private static final double LEAST_SLACK = 1e-10;

  private final double[][] rows;
  private final double[] limits;

  DenseBarrier(LinearProgram program) {
    super(new ConvexMultivariateRealFunction[0], program.variableCount());
    rows = new double[program.rowCount()][];
    limits = new double[rows.length];
    Arrays.setAll(rows, program::row);
    Arrays.setAll(limits, program::limit);
  }

  /** Returns NaN outside the rows, as JOptimizer expects. */
  @Override
  public double value(DoubleMatrix1D point) {
    // The slacks are multiplied, with the exponent kept apart, so that one logarithm serves all.
    double product = 1;
    int exponent = 0;
    for (double slack : slacks(point)) {
      if (!(slack > LEAST_SLACK)) {
        return Double.NaN;
      }
      product *= slack;
      exponent += Math.getExponent(product);
      product = Math.scalb(product, -Math.getExponent(product));
    }
    return -StrictMath.log(product) - exponent * StrictMath.log(2);
  }

  @Override
  public DoubleMatrix1D gradient(DoubleMatrix1D point) {
    double[] slacks = slacks(point);
    double[] gradient = new double[getDim()];
    for (int i = 0; i < rows.length; i++) {
      addTo(gradient, 1 / slacks[i], rows[i], gradient.length);
    }
    return DoubleFactory1D.dense.make(gradient);
  }

  @Override
  public DoubleMatrix2D hessian(DoubleMatrix1D point) {
    double[] slacks = slacks(point);
    double[][] hessian = new double[getDim()][getDim()];
    for (int i = 0; i < rows.length; i++) {
      double weight = 1 / (slacks[i] * slacks[i]);
      for (int j = 0; j < hessian.length; j++) {
        addTo(hessian[j], weight * rows[i][j], rows[i], j + 1);
      }
    }
    for (int j = 0; j < hessian.length; j++) {
      for (int k = 0; k < j; k++) {
        hessian[k][j] = hessian[j][k];
      }
    }
    return DoubleFactory2D.dense.make(hessian);
  }

  @Override
  public double getDualityGap(double weight) {
    return rows.length / weight;
  }

  private double[] slacks(DoubleMatrix1D point) {
    double[] coordinates = point.toArray();
    double[] slacks = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double slack = limits[i];
      for (int j = 0; j < coordinates.length; j++) {
        slack -= row[j] * coordinates[j];
      }
      slacks[i] = slack;
    }
    return slacks;
  }

  private static void addTo(double[] target, double factor, double[] source, int length) {
    for (int j = 0; j < length; j++) {
      target[j] += factor * source[j];
    }
  }
}
