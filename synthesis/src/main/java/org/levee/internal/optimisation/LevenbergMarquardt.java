package org.levee.internal.optimisation;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.linear.Vectors;

/** Minimises smooth objectives by damped Newton steps, holding one linear function of θ fixed. */
public final class LevenbergMarquardt {
  private static final double FIRST_DAMPING = 10; // a new objective starts with short steps
  private static final double LEAST_DAMPING = 1e-9; // at 0 it could never grow again
  private static final double MOST_DAMPING = 1e12; // steps are lost in rounding by then
  private static final double DAMPING_FACTOR = 4; // up after a failure, down after a good step
  private static final double GOOD_GAIN = 0.6; // of the expected gain: the model can be trusted
  private static final double POOR_GAIN = 0.25; // of the expected gain: the damping doubles
  private static final double IDLE_GAIN = 0.003; // of the unit: not worth another step
  private static final int MOST_TRIALS = 12; // of one step, which shrinks 4¹² times meanwhile
  private static final double RIDGE = 1e-12; // keeps the matrix definite under rounding

  private final double[] fixed;
  private final double[] anchor;
  private final double pull;
  private final RealMatrix metric;
  private double damping = FIRST_DAMPING;

  /**
   * Sets up descents that all start near one θ.
   *
   * @param fixed the gradient of the function that no step may change
   * @param metric what counts as a step of length 1, for the damping and the pull
   * @param pull the weight of the squared distance from the anchor, added to each objective
   */
  public LevenbergMarquardt(double[] fixed, double[] anchor, RealMatrix metric, double pull) {
    this.metric = metric;
    this.fixed = fixed;
    this.anchor = anchor;
    this.pull = pull;
  }

  /** An objective at one θ. */
  public interface Local {
    /** Returns the value, which is +∞ or NaN where θ is not allowed. */
    double value();

    /** Adds a multiple of a semidefinite curvature to a lower triangle; returns the gradient. */
    double[] linearise(double[][] curvature, double factor);
  }

  /**
   * Steps until two steps in a row gain less than a tolerance, or the steps run out.
   *
   * @param unit the size of a change in the objective that matters
   */
  public double[] minimise(
      Function<double[], Local> objective, double[] start, double unit, int mostSteps) {
    double[] parameters = start;
    Local current = objective.apply(parameters);
    for (int step = 0, idle = 0; step < mostSteps && idle < 2; step++) {
      double[][] curvature = new double[parameters.length][parameters.length];
      double[] gradient = current.linearise(curvature, 1);
      double[] offset = MathArrays.ebeSubtract(parameters, anchor);
      Vectors.add(gradient, 0, metric.operate(offset), 2 * unit * pull);
      double gain = 0;
      double before = damping;
      for (int trial = 0; trial < MOST_TRIALS && gain == 0; trial++) {
        Interruption.check();
        double[] moved = move(parameters, gradient, curvature, unit * (damping + 2 * pull));
        Local there = objective.apply(moved);
        double pullGain = unit * pull * (distance(parameters) - distance(moved));
        double fall = current.value() - there.value() + pullGain;
        if (fall > 0) {
          gain = fall;
          double[] from = parameters;
          double expected =
              IntStream.range(0, moved.length)
                  .mapToDouble(k -> 0.5 * gradient[k] * (from[k] - moved[k]))
                  .sum();
          double factor = gain > GOOD_GAIN * expected ? 1 / DAMPING_FACTOR : 1;
          damping = Math.max(LEAST_DAMPING, damping * (gain > POOR_GAIN * expected ? factor : 2));
          parameters = moved;
          current = there;
        } else {
          damping = Math.min(MOST_DAMPING, damping * DAMPING_FACTOR);
        }
      }
      // A small gain means little while the damping is still falling.
      boolean falling = damping < before && damping > 1;
      idle = gain == 0 ? 2 : gain < IDLE_GAIN * unit && !falling ? idle + 1 : 0;
    }
    damping = Math.min(damping, FIRST_DAMPING);
    return parameters;
  }

  private double distance(double[] parameters) {
    double[] offset = MathArrays.ebeSubtract(parameters, anchor);
    return Vectors.dot(offset, 0, metric.operate(offset));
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
      matrix[i][i] *= 1 + RIDGE;
    }
    try {
      var solver =
          new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0).getSolver();
      RealVector held = new ArrayRealVector(Arrays.copyOf(fixed, size), false);
      RealVector free = solver.solve(new ArrayRealVector(gradient, false));
      RealVector correction = solver.solve(held);
      double multiplier = held.dotProduct(free) / held.dotProduct(correction);
      RealVector moved =
          new ArrayRealVector(parameters).subtract(free).add(correction.mapMultiply(multiplier));
      return moved.isNaN() || moved.isInfinite() ? parameters : moved.toArray();
    } catch (MathRuntimeException notDefinite) {
      return parameters;
    }
  }
}
