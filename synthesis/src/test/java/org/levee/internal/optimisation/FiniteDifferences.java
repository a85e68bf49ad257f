package org.levee.internal.optimisation;

import java.util.function.ToDoubleFunction;

/** Gradients by central differences, against which the analytic ones are tested. */
public final class FiniteDifferences {
  /** Truncation, h², and rounding, ulp/h, both stay far below this for values up to 100. */
  public static final double TOLERANCE = 1e-5;

  private static final double STEP = 1e-6;

  private FiniteDifferences() {}

  public static double[] gradient(ToDoubleFunction<double[]> function, double[] at) {
    double[] gradient = new double[at.length];
    for (int k = 0; k < at.length; k++) {
      double[] up = at.clone();
      double[] down = at.clone();
      up[k] += STEP;
      down[k] -= STEP;
      gradient[k] = (function.applyAsDouble(up) - function.applyAsDouble(down)) / (2 * STEP);
    }
    return gradient;
  }
}
