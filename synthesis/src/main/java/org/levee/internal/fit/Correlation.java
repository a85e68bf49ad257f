package org.levee.internal.fit;

import java.util.Arrays;
import org.levee.internal.linear.Vectors;

/** Pearson's correlation. */
final class Correlation {
  private Correlation() {}

  /** Returns it for paired values, or 0 if either side is constant. */
  static double of(double[] first, double[] second) {
    return Vectors.dot(standardised(first), standardised(second));
  }

  private static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
    return Vectors.times(centred, Vectors.inverse(Vectors.length(centred)));
  }
}
