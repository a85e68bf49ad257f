package org.levee.internal.optimisation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.interval.Triangular;
import org.levee.internal.linear.Vectors;

/**
 * Minimises a slack, variable 0, subject to matrix inequalities, by a primal-dual interior-point
 * method in the direction of Helmberg, Kojima and Monteiro. Its answers are candidates, and prove
 * nothing.
 */
public record SemidefiniteProgram(List<MatrixInequality> inequalities) {
  /** The number of the variable that is minimised. */
  public static final int SLACK = 0;

  private static final int MOST_STEPS = 60; // about 20 are usual
  private static final double CENTRING = 0.2; // the gap's aim, as a share of it, after a long step
  private static final double CAUTIOUS_CENTRING = 0.6; // and after a short one
  private static final double SHRINK = 0.7; // of a step that would leave the cone
  private static final double INTERIOR =
      0.9; // the share of the way to the cone's edge that is taken
  private static final double SHORTEST = 1e-4; // with no longer step, rounding has taken over
  private static final double PRECISION = 0.05; // the slack's sign and size are all that is used
  private static final double LEAST_GAP = 1e-10;
  private static final double RIDGE = 1e-13; // lets a variable that nothing limits keep its value

  /**
   * A point, with a dual matrix for each inequality.
   *
   * @param duals how much the slack would fall for each easing of an entry
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Answer(double[] point, List<double[][]> duals) {
    public double slack() {
      return point[SLACK];
    }
  }

  /**
   * Descends until the slack is below a goal, or nearly least.
   *
   * @param start meets each inequality, once its slack is large enough
   */
  public Optional<Answer> solve(double[] start, double goal) {
    double[] point = start.clone();
    point[SLACK] = 1;
    while (!inequalities.stream()
        .allMatch(each -> Triangular.factor(each.at(point, true)).isPresent())) {
      point[SLACK] *= 4;
      if (Double.isInfinite(point[SLACK])) {
        return Optional.empty();
      }
    }
    point[SLACK] *= 2;
    int order = inequalities.stream().mapToInt(MatrixInequality::size).sum();
    List<double[][]> duals =
        inequalities.stream()
            .map(each -> scaled(inverse(each.at(point, true)), point[SLACK] / order))
            .toList();
    double infeasibility = 1;
    double centring = CAUTIOUS_CENTRING;
    for (int step = 0; step < MOST_STEPS && point[SLACK] >= goal; step++) {
      Interruption.check();
      List<double[][]> matrices = inequalities.stream().map(each -> each.at(point, true)).toList();
      double gap = 0;
      for (int k = 0; k < matrices.size(); k++) {
        gap += innerProduct(matrices.get(k), duals.get(k));
      }
      if (infeasibility < PRECISION * PRECISION
          && gap < PRECISION * Math.abs(point[SLACK]) + LEAST_GAP) {
        break;
      }
      List<double[][]> inverses = matrices.stream().map(SemidefiniteProgram::inverse).toList();
      double aim = centring * gap / order;
      Optional<double[]> direction = direction(point.length, duals, inverses, aim);
      if (direction.isEmpty()) {
        break;
      }
      List<double[][]> changes =
          inequalities.stream().map(each -> each.at(direction.get(), false)).toList();
      List<double[][]> present = duals;
      List<double[][]> dualChanges =
          IntStream.range(0, changes.size())
              .mapToObj(k -> dualChange(present.get(k), changes.get(k), inverses.get(k), aim))
              .toList();
      double length = stepLength(matrices, changes);
      double dualLength = stepLength(duals, dualChanges);
      double[] moved = point.clone();
      Vectors.add(moved, 0, direction.get(), length);
      if (length + dualLength == 0
          || !inequalities.stream()
              .allMatch(each -> Triangular.factor(each.at(moved, true)).isPresent())) {
        break;
      }
      System.arraycopy(moved, 0, point, 0, point.length);
      duals =
          IntStream.range(0, changes.size())
              .mapToObj(k -> sum(present.get(k), dualLength, dualChanges.get(k)))
              .toList();
      infeasibility *= 1 - dualLength;
      centring = Math.min(length, dualLength) > SHRINK * SHRINK ? CENTRING : CAUTIOUS_CENTRING;
    }
    return Optional.of(new Answer(point, duals));
  }

  private Optional<double[]> direction(
      int variables, List<double[][]> duals, List<double[][]> inverses, double aim) {
    double[] gradient = new double[variables];
    double[][] hessian = new double[variables][variables];
    for (int k = 0; k < inequalities.size(); k++) {
      inequalities.get(k).addNewtonTerms(duals.get(k), inverses.get(k), gradient, hessian);
    }
    double[] direction = Vectors.times(gradient, aim);
    direction[SLACK] -= 1;
    for (int k = 0; k < variables; k++) {
      hessian[k][k] = hessian[k][k] > 0 ? hessian[k][k] * (1 + RIDGE) : 1;
    }
    return Triangular.factor(hessian)
        .map(
            lower -> {
              for (int i = 0; i < variables; i++) {
                direction[i] =
                    (direction[i] - Vectors.dot(lower[i], direction, 0, i)) / lower[i][i];
              }
              for (int i = variables - 1; i >= 0; i--) {
                direction[i] /= lower[i][i];
                for (int j = 0; j < i; j++) {
                  direction[j] -= lower[i][j] * direction[i];
                }
              }
              return direction;
            });
  }

  /** Returns aim·S⁻¹ − X − the symmetric part of X·ΔS·S⁻¹. */
  private static double[][] dualChange(
      double[][] dual, double[][] change, double[][] inverse, double aim) {
    double[][] product = timesTranspose(timesTranspose(dual, change), inverse);
    double[][] result = new double[dual.length][dual.length];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[i][j] = aim * inverse[i][j] - dual[i][j] - 0.5 * (product[i][j] + product[j][i]);
      }
    }
    return result;
  }

  private static double stepLength(List<double[][]> matrices, List<double[][]> changes) {
    double length = 1 / INTERIOR;
    for (int k = 0; k < matrices.size(); k++) {
      while (Triangular.factor(sum(matrices.get(k), length, changes.get(k))).isEmpty()) {
        length *= SHRINK;
        if (length < SHORTEST) {
          return 0;
        }
      }
    }
    return Math.min(1, INTERIOR * length);
  }

  /** Inverts a matrix that is known to have a factor. */
  private static double[][] inverse(double[][] matrix) {
    return Triangular.inverseFromFactor(Triangular.factor(matrix).orElseThrow());
  }

  private static double[][] timesTranspose(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right.length];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j++) {
        product[i][j] = Vectors.dot(left[i], right[j]);
      }
    }
    return product;
  }

  private static double[][] sum(double[][] matrix, double factor, double[][] change) {
    double[][] sum = new double[matrix.length][];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = matrix[i].clone();
      Vectors.add(sum[i], 0, change[i], factor);
    }
    return sum;
  }

  private static double[][] scaled(double[][] matrix, double factor) {
    return sum(new double[matrix.length][matrix.length], factor, matrix);
  }

  private static double innerProduct(double[][] first, double[][] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Vectors.dot(first[i], second[i]))
        .sum();
  }
}
