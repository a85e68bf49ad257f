package org.levee.internal.scenario;

import org.levee.spi.BackendException;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** The way to a bound plugin's ε, which it does not take on trust. */
public final class CheckedBound {
  private CheckedBound() {}

  /**
   * Returns a bound's ε for some counts.
   *
   * @throws BackendException unless it lies in (0, 1]
   */
  public static double epsilon(ConfidenceBound bound, ScenarioCounts counts, double beta) {
    double epsilon = bound.epsilon(counts, beta);
    if (!(epsilon > 0 && epsilon <= 1)) {
      throw new BackendException(
          "The bound '"
              + bound.name()
              + "' gave ε = "
              + epsilon
              + ", which is no probability. Choose another bound.");
    }
    return epsilon;
  }
}
