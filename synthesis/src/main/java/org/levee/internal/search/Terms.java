package org.levee.internal.search;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;

/** A family of functions of the design's parameters θ, of which the greatest matters. */
interface Terms {
  /** Returns the value of every term. */
  double[] values(double[] parameters);

  /** Returns the gradient of one term, in a new array. */
  double[] gradient(double[] parameters, int term);

  /** Returns the terms rowₖ·θ + offset. */
  static Terms linear(List<double[]> rows, double offset) {
    return new Terms() {
      @Override
      public double[] values(double[] parameters) {
        double[] values = new double[rows.size()];
        Arrays.setAll(values, k -> offset + Vectors.dot(parameters, 0, rows.get(k)));
        return values;
      }

      @Override
      public double[] gradient(double[] parameters, int term) {
        return Arrays.copyOf(rows.get(term), parameters.length);
      }
    };
  }

  /** Returns the difference quotients of two families with the same numbering. */
  static Terms quotient(Terms moved, Terms fixed, double step) {
    return new Terms() {
      @Override
      public double[] values(double[] parameters) {
        return difference(moved.values(parameters), fixed.values(parameters));
      }

      @Override
      public double[] gradient(double[] parameters, int term) {
        return difference(moved.gradient(parameters, term), fixed.gradient(parameters, term));
      }

      private double[] difference(double[] first, double[] second) {
        for (int k = 0; k < first.length; k++) {
          first[k] = (first[k] - second[k]) / step;
        }
        return first;
      }
    };
  }
}
