package org.levee.internal.bounds;

import java.util.Set;
import org.levee.internal.certification.PriorFormula;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/**
 * The bound of Chen, Shang, Huang and Yin (arXiv:2304.00729), with its sum in closed form: ε solves
 *
 * <pre>β · P(Bin(N + 1, ε) &gt; k) = (N + 1) · ε · P(Bin(N, ε) = k) · P(Bin(N₀, ε) ≤ R).</pre>
 */
public final class JointBound implements ConfidenceBound, PriorFormula {
  /** Covers the absolute rounding error in the logarithm, which shows when β is near 1. */
  private static final double ROUNDING = 1e-14;

  @Override
  public String name() {
    return "joint";
  }

  @Override
  public String description() {
    return "From the support constraints and the violations on fresh samples together";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public ConfidenceBound prior() {
    return new PriorOnlyBound();
  }

  @Override
  public Set<Count> uses() {
    return Set.of(Count.SAMPLES, Count.SUPPORT, Count.VALIDATION_SAMPLES, Count.VIOLATIONS);
  }

  @Override
  public double epsilon(ScenarioCounts counts, double beta) {
    // (N + 1)·ε·P(Bin(N, ε) = k) is (k + 1)·P(Bin(N + 1, ε) = k + 1).
    double trials = counts.samples() + 1.0;
    double count = counts.support() + 1.0;
    double validationSamples = (double) counts.validationSamples();
    double violations = (double) counts.violations();
    double offset = StrictMath.log(count) + ROUNDING;
    return Risk.epsilon(
        epsilon ->
            offset
                - new Binomial(trials, epsilon).logTailOverMass(count)
                + new Binomial(validationSamples, epsilon).logAtMost(violations),
        beta);
  }
}
