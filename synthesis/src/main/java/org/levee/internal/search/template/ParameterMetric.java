package org.levee.internal.search.template;

import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.linear.Vectors;

/**
 * Measures a change of θ by what it does at some scaled states: the relative change of B, and the
 * changes of the inputs and of a. So it does not depend on how slanted or thin the region is.
 */
public final class ParameterMetric {
  private static final double BARRIER_WEIGHT = 2; // against 1 for C and a: B enters every term
  private static final double FORBIDDEN_WEIGHT = 0.2; // there only the sign of B matters
  private static final double RIDGE = 1e-7; // keeps the metric definite on too few states

  private ParameterMetric() {}

  /** Returns the metric at θ. The forbidden states, which may lie far off, count for B alone. */
  public static RealMatrix at(
      Template template, double[] parameters, List<TestPoint> points, List<double[]> forbidden) {
    double[][] sum = new double[template.size()][template.size()];
    for (double[] state : forbidden) {
      double[] values = template.barrier().values(state);
      double level = 1 + Math.abs(Vectors.dot(parameters, 0, values));
      addBlock(sum, 0, values, FORBIDDEN_WEIGHT / (Math.pow(level, 2) * forbidden.size()));
    }
    for (TestPoint point : points) {
      double[] values = template.barrier().values(point.state());
      double level = 1 + Math.abs(Vectors.dot(parameters, 0, values));
      addBlock(sum, 0, values, BARRIER_WEIGHT / (level * level * points.size()));
      values = template.controller().values(point.state());
      for (int j = 0; j < template.freeInputs(); j++) {
        addBlock(sum, template.firstOfInput(j), values, 1 / (level * points.size()));
      }
      values = template.multiplier().values(point.state());
      level = 1 + Math.pow(Vectors.dot(parameters, template.firstOfMultiplier(), values), 2);
      addBlock(sum, template.firstOfMultiplier(), values, 1 / (level * points.size()));
    }
    for (int k = 0; k < sum.length; k++) {
      sum[k][k] *= 1 + RIDGE;
    }
    return new Array2DRowRealMatrix(sum, false);
  }

  private static void addBlock(double[][] matrix, int first, double[] values, double weight) {
    for (int k = 0; k < values.length; k++) {
      Vectors.add(matrix[first + k], first, values, weight * values[k]);
    }
  }
}
