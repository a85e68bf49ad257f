package org.levee.internal.polynomial;

/** Evaluates one polynomial on columns of points in the user's units. Each thread needs its own. */
public final class BlockPolynomial {
  private final Frame frame;
  private final double[] coefficients;
  private final BlockHorner horner;
  private final double[][] scaled;

  public BlockPolynomial(Polynomial polynomial, int capacity) {
    frame = polynomial.frame();
    coefficients = polynomial.coefficients();
    horner = new BlockHorner(polynomial.monomials(), capacity);
    scaled = new double[frame.dimension()][capacity];
  }

  /** Writes the values at the first {@code count} points. */
  public void evaluate(double[][] columns, int count, double[] values) {
    if (coefficients.length > 1) {
      frame.scale(columns, count, scaled);
    }
    horner.evaluate(coefficients, scaled, count, values);
  }
}
