package org.levee.internal.optimisation;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;

/** A family of functions of some parameters θ, of which the greatest matters. */
public interface Terms {
  /** Returns the value of every term. */
  double[] values(double[] parameters);

  /** Returns the gradient of one term, in a new array. */
  double[] gradient(double[] parameters, int term);

  /** Returns the greatest value. There must be a term. */
  default double greatest(double[] parameters) {
    return Arrays.stream(values(parameters)).max().orElseThrow();
  }

  /** Returns the terms rowₖ·θ + offset. */
  static Terms linear(List<double[]> rows, double offset) {
    return new Terms() {
      @Override
      public double[] values(double[] parameters) {
        return rows.stream().mapToDouble(row -> offset + Vectors.dot(parameters, 0, row)).toArray();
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
        Arrays.setAll(first, k -> (first[k] - second[k]) / step);
        return first;
      }
    };
  }
}
