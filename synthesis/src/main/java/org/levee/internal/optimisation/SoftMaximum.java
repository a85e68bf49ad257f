package org.levee.internal.optimisation;

import java.util.List;
import org.levee.internal.linear.Vectors;

/**
 * μ·log Σ exp(hₖ/μ) over some families of terms at one θ: a smooth bound on their maximum, which it
 * approaches as the temperature μ falls.
 */
public final class SoftMaximum implements LevenbergMarquardt.Local {
  private static final double NEGLIGIBLE = 9; // μ below the top, a term has next to no weight

  private final List<Terms> families;
  private final double[] parameters;
  private final double temperature;
  private final boolean absolute;
  private final double[][] values;
  private final double greatest;
  private final double total;

  /** With {@code absolute}, each term counts by its absolute value. */
  public SoftMaximum(
      List<Terms> families, double[] parameters, double temperature, boolean absolute) {
    this.families = families;
    this.parameters = parameters;
    this.temperature = temperature;
    this.absolute = absolute;
    values = families.stream().map(family -> family.values(parameters)).toArray(double[][]::new);
    double top = absolute ? 0 : Double.NEGATIVE_INFINITY;
    for (double[] family : values) {
      for (double value : family) {
        top = Math.max(top, absolute ? Math.abs(value) : value);
      }
    }
    greatest = top;
    double sum = 0;
    for (double[] family : values) {
      for (double value : family) {
        sum += weight(value);
      }
    }
    total = Math.max(1, sum);
  }

  @Override
  public double value() {
    return greatest + temperature * Math.log(total);
  }

  public double greatest() {
    return greatest;
  }

  /** The curvature is Gauss and Newton's: the covariance of the terms' gradients over μ. */
  @Override
  public double[] linearise(double[][] curvature, double factor) {
    double[] mean = new double[parameters.length];
    for (int family = 0; family < values.length; family++) {
      for (int term = 0; term < values[family].length; term++) {
        double share = weight(values[family][term]) / total;
        if (share > 0) {
          double[] gradient = families.get(family).gradient(parameters, term);
          Vectors.add(mean, 0, gradient, absolute && values[family][term] < 0 ? -share : share);
          addSquare(curvature, gradient, factor * share / temperature);
        }
      }
    }
    addSquare(curvature, mean, -factor / temperature);
    return mean;
  }

  /** Adds factor · v vᵀ to the lower triangle of a matrix. */
  private static void addSquare(double[][] matrix, double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      double[] row = matrix[i];
      double scaled = factor * vector[i];
      for (int j = 0; scaled != 0 && j <= i; j++) {
        row[j] += scaled * vector[j];
      }
    }
  }

  private double weight(double value) {
    double depth = (greatest - (absolute ? Math.abs(value) : value)) / temperature;
    return depth < NEGLIGIBLE ? Math.exp(-depth) : 0;
  }
}
