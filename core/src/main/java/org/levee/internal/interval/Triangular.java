package org.levee.internal.interval;

import java.util.Optional;

/** Cholesky's factor in floating point. It is the same on every processor, and proves nothing. */
public final class Triangular {
  private Triangular() {}

  /** Returns the lower L with LLᵀ = A, unless A seems not to be positive definite. */
  public static Optional<double[][]> factor(double[][] matrix) {
    int size = matrix.length;
    double[][] lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (i == j && !(rest > 0 && rest < Double.POSITIVE_INFINITY)) {
          return Optional.empty();
        }
        lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return Optional.of(lower);
  }

  /** Returns L⁻ᵀ, an upper triangle T with TᵀAT = I. */
  public static double[][] inverseTranspose(double[][] lower) {
    int size = lower.length;
    double[][] upper = new double[size][size];
    for (int column = 0; column < size; column++) {
      for (int i = column; i < size; i++) {
        double rest = i == column ? 1 : 0;
        for (int k = column; k < i; k++) {
          rest -= lower[i][k] * upper[column][k];
        }
        upper[column][i] = rest / lower[i][i];
      }
    }
    return upper;
  }

  /** Returns A⁻¹ from the factor L of A. */
  public static double[][] inverseFromFactor(double[][] lower) {
    double[][] upper = inverseTranspose(lower);
    double[][] inverse = new double[upper.length][upper.length];
    for (int i = 0; i < upper.length; i++) {
      for (int j = 0; j < upper.length; j++) {
        for (int k = Math.max(i, j); k < upper.length; k++) {
          inverse[i][j] += upper[i][k] * upper[j][k];
        }
      }
    }
    return inverse;
  }
}
