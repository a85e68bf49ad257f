package org.levee.internal.polynomial;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The monomials up to a total degree, numbered by rising degree. Number 0 is the constant. */
public final class Monomials implements Serializable {
  /** The most monomials that any polynomial may have. */
  public static final int MOST_TERMS = 2000;

  private static final long serialVersionUID = 1;

  private final int dimension;
  private final int degree;
  private final int[][] exponents;
  // raised[axis][term] numbers ξ_axis times the term, or is −1 past the degree.
  private final int[][] raised;
  // Every term but the constant is its parent times ξ on its factor axis.
  private final int[] parent;
  private final int[] factor;
  private final boolean[] squares;
  // The exponent on the axis after raising, for the terms that can be raised.
  private final double[][] raisedPowers;

  public Monomials(int dimension, int degree) {
    if (degree < 0 || count(dimension, degree) > MOST_TERMS) {
      throw new IllegalArgumentException(
          "degree " + degree + " in " + dimension + " variables has over " + MOST_TERMS + " terms");
    }
    this.dimension = dimension;
    this.degree = degree;
    int size = (int) count(dimension, degree);
    exponents = new int[size][dimension];
    parent = new int[size];
    factor = new int[size];
    squares = new boolean[size];
    raised = new int[dimension][size];
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    for (int term = 0; term < size; term++) {
      squares[term] = Arrays.stream(exponents[term]).allMatch(power -> power % 2 == 0);
      for (int axis = 0; axis < dimension; axis++) {
        raised[axis][term] = degreeOf(term) < degree ? number(term, axis, numbers) : -1;
      }
    }
    raisedPowers = new double[dimension][];
    Arrays.setAll(
        raisedPowers,
        axis ->
            IntStream.range(0, size)
                .filter(term -> raised[axis][term] >= 0)
                .mapToDouble(term -> exponents[term][axis] + 1)
                .toArray());
  }

  /** Returns the binomial coefficient (dimension + degree choose degree). */
  public static double count(int dimension, int degree) {
    double count = 1;
    for (int i = 1; i <= dimension; i++) {
      count = count * ((double) degree + i) / i;
    }
    return count;
  }

  public int dimension() {
    return dimension;
  }

  public int degree() {
    return degree;
  }

  public int size() {
    return exponents.length;
  }

  public int exponent(int term, int axis) {
    return exponents[term][axis];
  }

  public int degreeOf(int term) {
    int sum = 0;
    for (int exponent : exponents[term]) {
      sum += exponent;
    }
    return sum;
  }

  /** Returns the number of ξ_axis times a term, or −1 if that passes the degree. */
  public int raised(int term, int axis) {
    return raised[axis][term];
  }

  /** Returns the number of the monomial with these exponents, whose sum is at most the degree. */
  public int indexOf(int[] powers) {
    int term = 0;
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 0; k < powers[axis]; k++) {
        term = raised[axis][term];
      }
    }
    return term;
  }

  /** Returns the value of every monomial at a point. */
  public double[] values(double[] point) {
    double[] values = new double[size()];
    values[0] = 1;
    for (int term = 1; term < values.length; term++) {
      values[term] = values[parent[term]] * point[factor[term]];
    }
    return values;
  }

  /** Returns the derivative of every monomial along an axis, given their {@link #values}. */
  public double[] slopes(double[] values, int axis) {
    double[] slopes = new double[size()];
    for (int term = 0; term < slopes.length && raised[axis][term] >= 0; term++) {
      slopes[raised[axis][term]] = (exponents[term][axis] + 1) * values[term];
    }
    return slopes;
  }

  /** Returns a polynomial's derivative along an axis, given the monomials' {@link #values}. */
  public double slope(double[] coefficients, double[] values, int axis) {
    int[] higher = raised[axis];
    double[] powers = raisedPowers[axis];
    double sum = 0;
    for (int term = 0; term < powers.length; term++) {
      sum += powers[term] * coefficients[higher[term]] * values[term];
    }
    return sum;
  }

  /** Returns the coefficients of a polynomial's derivative along an axis. */
  public double[] derivative(double[] coefficients, int axis) {
    double[] derivative = new double[size()];
    for (int term = 0; term < derivative.length && raised[axis][term] >= 0; term++) {
      derivative[term] = (exponents[term][axis] + 1) * coefficients[raised[axis][term]];
    }
    return derivative;
  }

  /** Returns whether every exponent of a term is even. */
  boolean isSquare(int term) {
    return squares[term];
  }

  private int number(int term, int axis, Map<List<Integer>, Integer> numbers) {
    int[] powers = exponents[term].clone();
    powers[axis]++;
    List<Integer> key = Arrays.stream(powers).boxed().toList();
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    int next = numbers.size() + 1;
    numbers.put(key, next);
    exponents[next] = powers;
    parent[next] = term;
    factor[next] = axis;
    return next;
  }
}
