package org.levee.internal.bounds;

import java.util.Set;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** The wait-and-judge bound: the {@linkplain JointBound joint bound} with N₀ = 0. */
public final class SupportOnlyBound implements ConfidenceBound {
  @Override
  public String name() {
    return "support-only";
  }

  @Override
  public String description() {
    return "From the number of support constraints at the optimum";
  }

  @Override
  public Set<Count> uses() {
    return Set.of(Count.SAMPLES, Count.SUPPORT);
  }

  @Override
  public double epsilon(ScenarioCounts counts, double beta) {
    return new JointBound()
        .epsilon(new ScenarioCounts(counts.samples(), 0, counts.support(), 0, 0), beta);
  }
}
