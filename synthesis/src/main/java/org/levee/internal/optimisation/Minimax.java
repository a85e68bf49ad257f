package org.levee.internal.optimisation;

import java.util.List;

/** Lowers the greatest of some terms, by descents on their soft maximum at falling temperatures. */
public record Minimax(List<Terms> families, LevenbergMarquardt descent) {
  private static final double FIRST_SMOOTHING = 3; // μ starts this many times below the violation
  private static final double LEAST_START = 0.003; // a colder start is too near a kink to move
  private static final double MOST_START = 0.3; // a hotter one blurs terms of size 1 together
  private static final double LAST_TEMPERATURE = 2e-5; // a margin this thin is of no use
  private static final double COOLING = 4; // leaves each minimum near the one before
  private static final int MOST_STAGES = 14; // bounds the work
  private static final int STEPS = 15; // of a stage, after which progress is judged
  private static final double PROGRESS = 0.5; // in μ: the least gain, or margin, that counts
  private static final double HOPELESS = 3; // times what cooling can gain, which is an estimate

  /** Returns the greatest term. */
  public double greatest(double[] parameters) {
    return softened(parameters, 1).greatest();
  }

  /** Returns the soft maximum of all terms. */
  public SoftMaximum softened(double[] parameters, double temperature) {
    return new SoftMaximum(families, parameters, temperature, false);
  }

  /** Descends until the greatest term is negative or stays put. */
  public double[] makeNegative(double[] start) {
    double[] parameters = start;
    double next = Math.max(LEAST_START, Math.min(MOST_START, greatest(start) / FIRST_SMOOTHING));
    for (int stage = 0; stage < MOST_STAGES && next > LAST_TEMPERATURE; stage++) {
      double temperature = next;
      double before = softened(parameters, temperature).value();
      parameters =
          descent.minimise(at -> softened(at, temperature), parameters, temperature, STEPS);
      SoftMaximum reached = softened(parameters, temperature);
      if (reached.greatest() < -PROGRESS * temperature) {
        break;
      }
      if (before - reached.value() < PROGRESS * temperature) {
        // At a minimum, cooling gains at most μ·log(number of active terms).
        double smoothing = reached.value() - reached.greatest();
        if (reached.greatest() > HOPELESS * smoothing + 2 * temperature) {
          break;
        }
        next /= COOLING;
      }
    }
    return parameters;
  }
}
