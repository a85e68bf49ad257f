package org.levee.internal.polynomial;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.levee.spi.Box;

/** A sum of monomials in the scaled coordinates of a frame. Its doubles define it exactly. */
public final class Polynomial implements Serializable {
  private static final long serialVersionUID = 1;

  private final Frame frame;
  private final Monomials monomials;
  private final double[] coefficients;

  public Polynomial(Frame frame, Monomials monomials, double[] coefficients) {
    if (frame.dimension() != monomials.dimension()
        || coefficients.length != monomials.size()
        || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a polynomial needs one finite coefficient for each term");
    }
    this.frame = frame;
    this.monomials = monomials;
    this.coefficients = Arrays.stream(coefficients).map(value -> value + 0.0).toArray();
  }

  public static Polynomial constant(Frame frame, double value) {
    return new Polynomial(frame, new Monomials(frame.dimension(), 0), new double[] {value});
  }

  public Frame frame() {
    return frame;
  }

  public Monomials monomials() {
    return monomials;
  }

  public double coefficient(int term) {
    return coefficients[term];
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Returns the value at a point x in the user's units, in floating point. */
  public double evaluate(double[] x) {
    double[] values = monomials.values(frame.scaled(x));
    double sum = 0;
    for (int term = values.length - 1; term >= 0; term--) {
      sum += coefficients[term] * values[term];
    }
    return sum;
  }

  /** Encloses the polynomial and its derivatives on a box in the user's units. */
  public Expansion over(Box box) {
    return new Expansion(this, box);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial polynomial
        && frame.equals(polynomial.frame)
        && Arrays.equals(coefficients, polynomial.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * frame.hashCode() + Arrays.hashCode(coefficients);
  }

  @Override
  public String toString() {
    return Arrays.toString(coefficients) + " in " + frame;
  }
}
