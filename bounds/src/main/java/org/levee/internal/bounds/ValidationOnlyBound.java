package org.levee.internal.bounds;

import java.util.Set;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** The one-sided bound of Clopper and Pearson: ε solves P(Bin(N₀, ε) ≤ R) = β. */
public final class ValidationOnlyBound implements ConfidenceBound {
  @Override
  public String name() {
    return "validation-only";
  }

  @Override
  public String description() {
    return "From the violations on fresh samples (Clopper-Pearson)";
  }

  @Override
  public Set<Count> uses() {
    return Set.of(Count.VALIDATION_SAMPLES, Count.VIOLATIONS);
  }

  @Override
  public double epsilon(ScenarioCounts counts, double beta) {
    double samples = (double) counts.validationSamples();
    double violations = (double) counts.violations();
    return Risk.epsilon(epsilon -> new Binomial(samples, epsilon).logAtMost(violations), beta);
  }
}
