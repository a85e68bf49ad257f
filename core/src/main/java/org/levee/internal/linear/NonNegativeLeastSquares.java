package org.levee.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises ‖Σ yⱼ·columnⱼ − target‖₂ over y ≥ 0, by the active-set method of Lawson and Hanson.
 * Rotations keep the columns in use upper triangular, so the residual is accurate even when they
 * are nearly parallel. The target should have a length near 1.
 */
final class NonNegativeLeastSquares {
  private static final double ROUNDING = 1e-14;

  /** Holds back a column so near the span of those in use that it would need a huge weight. */
  private static final double DAMPING = 1e-6;

  private final double[][] columns;
  private final double[] target;
  private final double[] weights;
  private final List<Integer> used = new ArrayList<>();

  private NonNegativeLeastSquares(double[][] columns, double[] target) {
    this.columns = columns;
    this.target = target;
    this.weights = new double[columns.length];
  }

  /** Returns y. The caller judges it by its {@link #residual}. */
  static double[] solve(double[][] columns, double[] target) {
    double[] scales = new double[columns.length];
    double[][] units = new double[columns.length][];
    Arrays.setAll(scales, j -> Vectors.inverse(Vectors.length(columns[j])));
    Arrays.setAll(units, j -> Vectors.times(columns[j], scales[j]));
    double[] weights = new NonNegativeLeastSquares(units, target.clone()).minimise();
    Arrays.setAll(weights, j -> weights[j] * scales[j]);
    return weights;
  }

  /** Returns target − Σ yⱼ·columnⱼ. */
  static double[] residual(double[][] columns, double[] target, double[] weights) {
    double[] residual = target.clone();
    for (int j = 0; j < columns.length; j++) {
      Vectors.add(residual, 0, columns[j], -weights[j]);
    }
    return residual;
  }

  private double[] minimise() {
    for (int step = 0; step < 100 * target.length; step++) {
      int entering = mostHelpfulColumn();
      if (entering < 0) {
        break;
      }
      enter(entering);
      boolean reached = false;
      while (!reached) {
        reached = moveTowards(unconstrainedWeights());
      }
    }
    return weights;
  }

  /** Returns the column that would shorten the residual most, or −1 if none would. */
  private int mostHelpfulColumn() {
    int rank = used.size();
    double residual = Math.sqrt(Vectors.dot(target, target, rank, target.length));
    int best = -1;
    double bestGain = 0;
    for (int j = 0; j < columns.length && residual > ROUNDING; j++) {
      double overlap = Vectors.dot(columns[j], target, rank, target.length);
      if (overlap > ROUNDING * residual) {
        double remainder = Math.sqrt(Vectors.dot(columns[j], columns[j], rank, target.length));
        double gain = overlap / (remainder + DAMPING);
        if (gain > bestGain) {
          best = j;
          bestGain = gain;
        }
      }
    }
    return best;
  }

  /** Takes a column into use, with the Householder reflection that clears it below the diagonal. */
  private void enter(int entering) {
    int rank = used.size();
    double[] normal = columns[entering].clone();
    Arrays.fill(normal, 0, rank, 0);
    normal[rank] += Math.copySign(Vectors.length(normal), normal[rank]);
    double factor = -2 / Vectors.dot(normal, normal);
    for (double[] column : columns) {
      Vectors.add(column, 0, normal, factor * Vectors.dot(normal, column, rank, normal.length));
    }
    Vectors.add(target, 0, normal, factor * Vectors.dot(normal, target));
    Arrays.fill(columns[entering], rank + 1, normal.length, 0);
    used.add(entering);
  }

  private double[] unconstrainedWeights() {
    double[] rest = target.clone();
    double[] solution = new double[used.size()];
    for (int place = solution.length - 1; place >= 0; place--) {
      double[] column = columns[used.get(place)];
      solution[place] = rest[place] / column[place];
      Vectors.add(rest, 0, column, -solution[place]);
    }
    return solution;
  }

  /** Goes as far as y ≥ 0 allows. Returns whether it arrived; if not, one column has left. */
  private boolean moveTowards(double[] goal) {
    double share = 1;
    int blocking = -1;
    for (int place = 0; place < goal.length; place++) {
      double weight = weights[used.get(place)];
      if (goal[place] < 0 && weight / (weight - goal[place]) <= share) {
        share = weight / (weight - goal[place]);
        blocking = place;
      }
    }
    for (int place = 0; place < goal.length; place++) {
      int j = used.get(place);
      weights[j] = Math.max(0, (1 - share) * weights[j] + share * goal[place]);
    }
    if (blocking >= 0) {
      leave(blocking);
    }
    return blocking < 0;
  }

  /** Drops the column at a place, and restores the triangle by Givens rotations. */
  private void leave(int place) {
    weights[used.remove(place)] = 0;
    for (int row = place; row < used.size(); row++) {
      double[] pivot = columns[used.get(row)];
      double length = StrictMath.hypot(pivot[row], pivot[row + 1]);
      double cosine = pivot[row] / length;
      double sine = pivot[row + 1] / length;
      for (double[] column : columns) {
        rotate(column, row, cosine, sine);
      }
      rotate(target, row, cosine, sine);
      pivot[row + 1] = 0;
    }
  }

  private static void rotate(double[] vector, int row, double cosine, double sine) {
    double upper = vector[row];
    vector[row] = cosine * upper + sine * vector[row + 1];
    vector[row + 1] = cosine * vector[row + 1] - sine * upper;
  }
}
