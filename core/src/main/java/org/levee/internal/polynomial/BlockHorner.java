package org.levee.internal.polynomial;

import java.util.Arrays;

/**
 * Evaluates polynomials on columns of scaled points by Horner's rule, one axis inside another, in
 * loops that the JIT vectorises. It holds scratch space, so each thread needs its own.
 */
public final class BlockHorner {
  private final Monomials monomials;
  private final double[][] scratch;
  private final double[] line;

  public BlockHorner(Monomials monomials, int capacity) {
    this.monomials = monomials;
    scratch = new double[monomials.dimension() - 1][capacity];
    line = new double[monomials.degree() + 5];
  }

  /** Writes the values at the first {@code count} points. */
  public void evaluate(double[] coefficients, double[][] columns, int count, double[] values) {
    if (!nested(coefficients, 0, 0, columns, count, values)) {
      Arrays.fill(values, 0, count, 0);
    }
  }

  /** Sums the terms that extend one along this axis and the later ones; false if all are 0. */
  private boolean nested(
      double[] coefficients, int term, int axis, double[][] columns, int count, double[] values) {
    if (axis == monomials.dimension() - 1) {
      return innermost(coefficients, term, columns[axis], count, values);
    }
    int higher = monomials.raised(term, axis);
    if (higher < 0 || !nested(coefficients, higher, axis, columns, count, values)) {
      return nested(coefficients, term, axis + 1, columns, count, values);
    }
    if (nested(coefficients, term, axis + 1, columns, count, scratch[axis])) {
      multiplyAdd(values, columns[axis], scratch[axis], count);
    } else {
      multiply(values, columns[axis], count);
    }
    return true;
  }

  private boolean innermost(
      double[] coefficients, int first, double[] x, int count, double[] values) {
    Arrays.fill(line, 0);
    int top = -1;
    for (int term = first, power = 0;
        term >= 0;
        term = monomials.raised(term, monomials.dimension() - 1), power++) {
      line[power] = coefficients[term];
      top = line[power] != 0 ? power : top;
    }
    if (top < 0) {
      return false;
    }
    int rest = Math.max(0, top - 4);
    if (top == 0) {
      Arrays.fill(values, 0, count, line[0]);
    } else {
      quartic(rest, x, count, values);
    }
    while (rest > 0) {
      multiplyAdd(values, x, line[--rest], count);
    }
    return true;
  }

  /** Evaluates the five coefficients of the line that start at a power. */
  private void quartic(int power, double[] x, int count, double[] values) {
    double c0 = line[power];
    double c1 = line[power + 1];
    double c2 = line[power + 2];
    double c3 = line[power + 3];
    double c4 = line[power + 4];

    for (int k = 0; k < count; k++) {
      double t = x[k];
      values[k] = (((c4 * t + c3) * t + c2) * t + c1) * t + c0;
    }
  }

  private static void multiplyAdd(double[] values, double[] x, double[] addend, int count) {
    for (int k = 0; k < count; k++) {
      values[k] = values[k] * x[k] + addend[k];
    }
  }

  private static void multiplyAdd(double[] values, double[] x, double addend, int count) {
    for (int k = 0; k < count; k++) {
      values[k] = values[k] * x[k] + addend;
    }
  }

  private static void multiply(double[] values, double[] x, int count) {
    for (int k = 0; k < count; k++) {
      values[k] *= x[k];
    }
  }
}
