package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConfidenceBound.Count;
import org.levee.spi.ScenarioCounts;

/** The contract of {@link ConfidenceBound}, as tests. */
public abstract class ConfidenceBoundConformance extends PluginConformance<ConfidenceBound> {
  /** Prepares the suite. */
  protected ConfidenceBoundConformance() {
    super(ConfidenceBound.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -0.1, 95, Double.NaN})
  void rejectsAnErrorRateOutsideTheOpenUnitInterval(double beta) {
    assertThatThrownBy(() -> plugin().epsilon(new ScenarioCounts(100, 5, 2, 100, 1), beta))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void saysNothingWithoutSamples() {
    assertThat(plugin().epsilon(new ScenarioCounts(0, 3, 0, 0, 0), 0.05)).isEqualTo(1);
  }

  @Test
  void saysNothingWhenEverySampleCountsAgainstIt() {
    assertThat(plugin().epsilon(new ScenarioCounts(20, 21, 20, 10, 10), 0.05)).isEqualTo(1);
  }

  @Test
  void ignoresTheCountsThatItDoesNotUse() {
    long[] counts = {1000, 10, 4, 500, 2};
    double epsilon = epsilon(counts, 0.05);
    for (Count count : Count.values()) {
      if (!plugin().uses().contains(count)) {
        assertThat(epsilon(raised(counts, count, 5), 0.05)).as("%s", count).isEqualTo(epsilon);
      }
    }
  }

  @Test
  void liesInTheUnitIntervalAndNeverFallsOnWorseEvidence() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      long samples = 2 + logUniform(random, 1e15);
      long validationSamples = 2 + logUniform(random, 1e15);
      long support = logUniform(random, Math.min(1e7, samples - 1.0));
      long violations = logUniform(random, Math.min(1e7, validationSamples - 1.0));
      long[] counts = {samples, support + 1, support, validationSamples, violations};
      double beta = 0.5 * Math.pow(10, -random.nextDouble(15));
      double epsilon = epsilon(counts, beta);
      String place = Arrays.toString(counts) + " at β = " + beta;
      assertThat(epsilon).as(place).isPositive().isLessThanOrEqualTo(1);
      assertThat(epsilon(counts, beta / 2)).as(place).isGreaterThanOrEqualTo(epsilon);
      for (Count count : List.of(Count.VARIABLES, Count.SUPPORT, Count.VIOLATIONS)) {
        assertThat(epsilon(raised(counts, count, 1), beta))
            .as("%s with more %s", place, count)
            .isGreaterThanOrEqualTo(epsilon);
      }
    }
  }

  /**
   * Take the largest of N uniform numbers on each of k separate scales. That program has k
   * variables and k support constraints, and its V has the law Beta(k, N − k + 1). The chance that
   * V &gt; ε is summed over R, and integrated by the midpoint rule.
   */
  @ParameterizedTest(name = "N = {0}, k = {1}, N₀ = {2}")
  @CsvSource({"30, 1, 20", "40, 3, 25", "12, 6, 40"})
  void isWrongAtMostAsOftenAsItSays(int samples, int support, int validationSamples) {
    double beta = 0.2;
    int steps = 4000;
    double wrong = 0;
    for (int violations = 0; violations <= validationSamples; violations++) {
      double epsilon =
          epsilon(new long[] {samples, support, support, validationSamples, violations}, beta);
      double width = (1 - epsilon) / steps;
      for (int step = 0; step < steps; step++) {
        double risk = epsilon + (step + 0.5) * width;
        double density = samples * mass(support - 1, samples - 1, risk);
        wrong += width * density * mass(violations, validationSamples, risk);
      }
    }
    assertThat(wrong).isLessThanOrEqualTo(beta + 1e-4); // the error of the midpoint rule
  }

  private double epsilon(long[] counts, double beta) {
    return plugin()
        .epsilon(new ScenarioCounts(counts[0], counts[1], counts[2], counts[3], counts[4]), beta);
  }

  private static long[] raised(long[] counts, Count count, long amount) {
    long[] raised = counts.clone();
    raised[List.of(Count.values()).indexOf(count)] += amount;
    return raised;
  }

  private static long logUniform(SplittableRandom random, double most) {
    return (long) Math.pow(most + 1, random.nextDouble()) - 1;
  }

  private static double mass(int count, int trials, double probability) {
    double mass = Math.pow(1 - probability, trials - count);
    for (int i = 1; i <= count; i++) {
      mass *= probability * (trials - count + i) / i;
    }
    return mass;
  }
}
