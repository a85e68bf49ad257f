package org.levee.internal.bounds;

import java.util.Set;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/**
 * The bound of Campi and Garatti, known before any sample is drawn: ε solves P(Bin(N, ε) ≤ d − 1) =
 * β. A program without variables counts as one with d = 1.
 */
public final class PriorOnlyBound implements ConfidenceBound {
  @Override
  public String name() {
    return "prior-only";
  }

  @Override
  public String description() {
    return "From the number of decision variables, known before sampling";
  }

  @Override
  public Set<Count> uses() {
    return Set.of(Count.SAMPLES, Count.VARIABLES);
  }

  @Override
  public double epsilon(ScenarioCounts counts, double beta) {
    double samples = (double) counts.samples();
    double allowed = (double) Math.max(0, counts.variables() - 1);
    return Risk.epsilon(epsilon -> new Binomial(samples, epsilon).logAtMost(allowed), beta);
  }
}
