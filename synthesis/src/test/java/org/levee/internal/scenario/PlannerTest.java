package org.levee.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.certification.Slack;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.sampling.Workers;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** Expected counts come from closed forms, which each test states. */
class PlannerTest {
  private static final double BETA = 0.05;
  private static final Optional<Long> FREE = Optional.empty();

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1e-5, 1e-11})
  void findsTheLeastSamplesToWithinAHundredth(double epsilon) {
    // (1 − ε)ᴺ ≤ β.
    long least = (long) Math.ceil(Math.log(BETA) / Math.log1p(-epsilon));
    Planner.Counts counts = planner(false).cheapest(epsilon, FREE, FREE).orElseThrow();

    assertThat(counts.samples()).isBetween(least, least + least / 100);
    assertThat(counts.validationSamples()).isZero();
  }

  @Test
  void keepsGivenCountsAndGivesUpWhenNoneWouldDo() {
    assertThat(planner(false).cheapest(0.01, Optional.of(500L), FREE))
        .contains(new Planner.Counts(500, 0));
    assertThat(planner(false).cheapest(0.01, Optional.of(200L), FREE)).isEmpty();
    assertThat(planner(false).cheapest(1e-20, FREE, FREE)).isEmpty();
    assertThat(
            planner(true).cheapest(0.01, FREE, Optional.of(900L)).orElseThrow().validationSamples())
        .isEqualTo(900);
  }

  @Test
  void plansForTheViolationsThatAreLikely() {
    // With k = 1, P(R > r) is about (N₀/(N + N₀))^(r + 1), so the ratios ¼, ½, 1, 2 and 4 have R =
    // 1, 2, 4, 7 and 13. For ε = (3 + R)/N₀ they cost 20, 15, 14, 15 and 20 over ε.
    Planner.Counts counts = planner(true).cheapest(1e-4, FREE, FREE).orElseThrow();
    assertThat(counts.total()).isBetween(139_800L, 141_000L);
    assertThat(counts.samples()).isEqualTo(counts.validationSamples());
  }

  @ParameterizedTest
  @CsvSource({"100, 1, 100", "1000, 5, 4000", "50, 50, 20", "140000, 1, 70000", "1000, 40, 50000"})
  void theLikelyViolationsAreTheBetaBinomialQuantile(long samples, long support, long fresh) {
    long quantile = -1;
    for (double sum = 0; sum < 0.95; ) {
      quantile++;
      sum +=
          Math.exp(
              logChoose(quantile + support - 1, quantile)
                  + logChoose(samples - support + fresh - quantile, fresh - quantile)
                  - logChoose(samples + fresh, fresh));
    }
    assertThat(Planner.likelyViolations(samples, support, fresh))
        .isBetween(quantile, quantile < 1000 ? quantile : quantile + quantile / 10);
  }

  @Test
  void findsTheGreatestEpsilonThatAnAllowancePaysFor() {
    // g = −¾x² on [−1, 1] has the slack 3ε.
    Sketch sketch = new Sketch().forSteps(2, 0);
    try (Workers workers = new Workers(1)) {
      Slack slack = new Slack(sketch.problem(), sketch.solution(), -1, sketch.dynamics(), workers);
      assertThat(Planner.epsilonFor(slack, 0.003, 1)).isBetween(0.0009, 0.001);
      assertThat(Planner.epsilonFor(slack, 9, 1)).isEqualTo(1);
      assertThat(Planner.epsilonFor(slack, 0, 1)).isZero();
    }
  }

  private static double logChoose(long n, long k) {
    return Gamma.logGamma(n + 1.0) - Gamma.logGamma(k + 1.0) - Gamma.logGamma(n - k + 1.0);
  }

  private static Planner planner(boolean validates) {
    return new Planner(new SimpleBound(validates), BETA, 1, samples -> 1);
  }

  private record SimpleBound(boolean validates) implements ConfidenceBound {
    @Override
    public String name() {
      return "simple";
    }

    @Override
    public String description() {
      return "A formula that can be inverted by hand";
    }

    @Override
    public double epsilon(ScenarioCounts counts, double beta) {
      return validates
          ? (3.0 + (double) counts.violations()) / (double) counts.validationSamples()
          : -Math.expm1(Math.log(beta) / (double) counts.samples());
    }

    @Override
    public Set<Count> uses() {
      return validates ? Set.of(Count.VALIDATION_SAMPLES, Count.VIOLATIONS) : Set.of(Count.SAMPLES);
    }
  }
}
