package org.levee.internal.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.linear.Vectors;

/**
 * A symmetric matrix that is affine in some variables, and must be positive definite. Each term is
 * weight·variable·(uvᵀ + vuᵀ)/2 for two of a few listed vectors, which keeps Newton's equations
 * cheap.
 */
public final class MatrixInequality {
  private final double[][] constant;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  private record Term(int variable, double weight, int left, int right) {}

  /** Makes the matrix 0. The first vectors are the unit ones. */
  public MatrixInequality(int size) {
    constant = new double[size][size];
    for (int k = 0; k < size; k++) {
      vectors.add(new double[size]);
      vectors.get(k)[k] = 1;
    }
  }

  public int size() {
    return constant.length;
  }

  /** Lists a vector, padded with zeros, and returns its number. */
  public int vector(double[] entries) {
    vectors.add(Arrays.copyOf(entries, size()));
    return vectors.size() - 1;
  }

  /** Adds a term. */
  public MatrixInequality add(int variable, double weight, int left, int right) {
    if (weight != 0) {
      terms.add(new Term(variable, weight, left, right));
    }
    return this;
  }

  /** Adds weight·(uvᵀ + vuᵀ)/2. */
  public MatrixInequality addConstant(double weight, int left, int right) {
    addProduct(constant, weight, left, right);
    return this;
  }

  /** Adds a variable times the identity. */
  public MatrixInequality addToDiagonal(int variable) {
    IntStream.range(0, size()).forEach(k -> add(variable, 1, k, k));
    return this;
  }

  /** Returns the matrix at a point, or its change along a direction. */
  double[][] at(double[] point, boolean withConstant) {
    double[][] matrix = new double[size()][];
    Arrays.setAll(matrix, i -> withConstant ? constant[i].clone() : new double[size()]);
    terms.forEach(
        term -> addProduct(matrix, term.weight * point[term.variable], term.left, term.right));
    return matrix;
  }

  /**
   * Adds tr(FₖS⁻¹) to each gradient entry, and tr(FₖXFₗS⁻¹) to the lower triangle of the Hessian.
   */
  void addNewtonTerms(double[][] dual, double[][] inverse, double[] gradient, double[][] hessian) {
    double[][] first = gram(dual);
    double[][] second = gram(inverse);
    Term[] all = terms.toArray(Term[]::new);
    for (Term term : all) {
      gradient[term.variable] += term.weight * second[term.left][term.right];
      double[] row = hessian[term.variable];
      double[] dualLeft = first[term.left];
      double[] dualRight = first[term.right];
      double[] inverseLeft = second[term.left];
      double[] inverseRight = second[term.right];
      for (Term other : all) {
        if (other.variable <= term.variable) {
          row[other.variable] +=
              0.25
                  * term.weight
                  * other.weight
                  * (dualLeft[other.left] * inverseRight[other.right]
                      + dualLeft[other.right] * inverseRight[other.left]
                      + dualRight[other.left] * inverseLeft[other.right]
                      + dualRight[other.right] * inverseLeft[other.left]);
        }
      }
    }
  }

  /** Returns uᵀAv for every two vectors. */
  private double[][] gram(double[][] matrix) {
    double[][] gram = new double[vectors.size()][vectors.size()];
    for (int k = 0; k < gram.length; k++) {
      double[] vector = vectors.get(k);
      double[] image =
          k < size()
              ? matrix[k]
              : Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, vector)).toArray();
      for (int other = 0; other <= k; other++) {
        gram[k][other] = other < size() ? image[other] : Vectors.dot(image, vectors.get(other));
        gram[other][k] = gram[k][other];
      }
    }
    return gram;
  }

  private void addProduct(double[][] matrix, double weight, int left, int right) {
    double[] first = vectors.get(left);
    double[] second = vectors.get(right);
    for (int i = left < size() ? left : 0; i < (left < size() ? left + 1 : size()); i++) {
      double factor = 0.5 * weight * first[i];
      for (int j = right < size() ? right : 0;
          factor != 0 && j < (right < size() ? right + 1 : size());
          j++) {
        matrix[i][j] += factor * second[j];
        matrix[j][i] += factor * second[j];
      }
    }
  }
}
