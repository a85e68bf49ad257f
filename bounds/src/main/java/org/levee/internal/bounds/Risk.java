package org.levee.internal.bounds;

import java.util.function.DoubleUnaryOperator;

/** Finds the ε at which the chance of a wrong claim has fallen to β. */
final class Risk {
  /** The last bits of ε, which are left 0: neighbours on the grid differ by 2⁻⁴¹ to 2⁻⁴⁰. */
  private static final int SPARE_BITS = 12;

  /** Below every root: (1 − β)/N is at least 2⁻⁵³⁻⁶³. */
  private static final double LEAST_EPSILON = 0x1p-128;

  private Risk() {}

  /**
   * Returns the root of logRisk(ε) = log β, rounded up, or 1 if there is none. It bisects on a
   * fixed grid, so a larger risk never gives a smaller ε, and then goes one step further, which is
   * far more than rounding in the risk can move the root.
   *
   * @param logRisk decreasing on (0, 1)
   * @throws IllegalArgumentException unless 0 &lt; β &lt; 1
   */
  static double epsilon(DoubleUnaryOperator logRisk, double beta) {
    if (!(beta > 0 && beta < 1)) {
      throw new IllegalArgumentException("β must lie strictly between 0 and 1, not " + beta);
    }
    double logBeta = StrictMath.log(beta);
    long tooSmall = index(LEAST_EPSILON);
    long largeEnough = index(1);
    while (largeEnough - tooSmall > 1) {
      long middle = (tooSmall + largeEnough) / 2;
      if (logRisk.applyAsDouble(value(middle)) <= logBeta) {
        largeEnough = middle;
      } else {
        tooSmall = middle;
      }
    }
    return Math.min(1, value(largeEnough + 1));
  }

  private static long index(double value) {
    return Double.doubleToLongBits(value) >> SPARE_BITS;
  }

  private static double value(long index) {
    return Double.longBitsToDouble(index << SPARE_BITS);
  }
}
