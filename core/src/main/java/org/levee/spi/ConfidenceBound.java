package org.levee.spi;

import java.util.Set;

/**
 * A one-sided bound on the probability V that a fresh sample breaks the optimum of a convex
 * scenario program.
 */
public interface ConfidenceBound extends Plugin {
  /**
   * Returns ε in (0, 1], rounded up, such that V &gt; ε has probability at most β over the samples.
   * It is 1 when the counts say nothing. It never falls when k, R or d rises.
   *
   * @param counts those that the bound does not {@linkplain #uses() use} are ignored
   * @param beta the error rate β, not the confidence 1 − β, which would lose digits
   * @throws IllegalArgumentException unless 0 &lt; β &lt; 1
   */
  double epsilon(ScenarioCounts counts, double beta);

  /**
   * Returns the counts on which ε depends. Levee draws validation samples only if they are used.
   */
  Set<Count> uses();

  /** One of the {@link ScenarioCounts}. */
  enum Count {
    /** N. */
    SAMPLES,
    /** d. */
    VARIABLES,
    /** k. */
    SUPPORT,
    /** N₀. */
    VALIDATION_SAMPLES,
    /** R. */
    VIOLATIONS
  }
}
