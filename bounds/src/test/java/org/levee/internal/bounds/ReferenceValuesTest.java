package org.levee.internal.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Plugin;
import org.levee.spi.ScenarioCounts;

class ReferenceValuesTest {
  private static final MathContext DIGITS = new MathContext(50);

  // Both tables hold roots found in 60-digit arithmetic, the second by mpmath from plain sums.
  @ParameterizedTest
  @CsvFileSource(
      resources = {"/epsilon.csv", "/epsilon-extremes.csv"},
      numLinesToSkip = 1)
  void meetsTheReferenceFromAbove(
      String name,
      long samples,
      long variables,
      long support,
      long validationSamples,
      long violations,
      double beta,
      double expected) {
    ConfidenceBound bound =
        installed().stream().filter(found -> found.name().equals(name)).findFirst().orElseThrow();
    ScenarioCounts counts =
        new ScenarioCounts(samples, variables, support, validationSamples, violations);
    assertThat(bound.epsilon(counts, beta))
        .isBetween(Math.min(1, Math.nextUp(expected)), expected * (1 + 1e-11));
  }

  @Test
  void jointComesLastAndIsTheDefault() {
    assertThat(installed())
        .extracting(Plugin::name)
        .containsExactly("prior-only", "support-only", "validation-only", "joint");
    assertThat(installed())
        .filteredOn(Plugin::isDefault)
        .extracting(Plugin::name)
        .containsExactly("joint");
  }

  // The case study of arXiv:2304.00729, which prints seven digits.
  @Test
  void reproducesThePapersKappa() {
    double epsilon = new JointBound().epsilon(new ScenarioCounts(140_000, 14, 1, 70_000, 0), 0.05);
    assertThat(1 - epsilon).isCloseTo(0.9999723, within(5e-8));
  }

  @Test
  void thePapersSumChangesSignJustBelowEpsilon() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int samples = random.nextInt(1, 80);
      int validationSamples = random.nextInt(60);
      int support = random.nextInt(samples);
      ScenarioCounts counts =
          new ScenarioCounts(
              samples, support, support, validationSamples, random.nextInt(validationSamples + 1));
      double beta = Math.pow(10, -random.nextDouble(0.1, 6));
      double epsilon = new JointBound().epsilon(counts, beta);
      assertThat(papersEquation(counts, beta, epsilon)).as("%s", counts).isPositive();
      assertThat(papersEquation(counts, beta, epsilon * (1 - 1e-11))).as("%s", counts).isNegative();
    }
  }

  // With no violations the equation is (1 − ε)ⁿ = β.
  @ParameterizedTest
  @ValueSource(longs = {1, 10, 1_000_000_000_000_000L, Long.MAX_VALUE})
  void matchesTheClosedFormWithoutViolations(long samples) {
    for (double beta : new double[] {Double.MIN_VALUE, 1e-9, 0.5, Math.nextDown(1.0)}) {
      double expected = -Math.expm1(Math.log(beta) / (double) samples);
      ScenarioCounts counts = new ScenarioCounts(samples, 1, 0, samples, 0);
      for (ConfidenceBound bound : List.of(new PriorOnlyBound(), new ValidationOnlyBound())) {
        assertThat(bound.epsilon(counts, beta)).isBetween(expected, expected * (1 + 1e-11));
      }
    }
  }

  // By the normal limit, whose error here is about 1/n: 1.6448536269514722 is its 95% point.
  @Test
  void reachesTheNormalLimitWhenHalfOfAHugeSampleViolates() {
    long samples = 1_000_000_000_000_000L;
    double expected = 0.5 + 1.6448536269514722 * Math.sqrt(0.25 / 1e15);
    assertThat(
            new ValidationOnlyBound()
                .epsilon(new ScenarioCounts(0, 0, 0, samples, samples / 2), 0.05))
        .isBetween(expected, expected + 1e-11);
  }

  @Test
  void fewerSamplesThanVariablesSayNothing() {
    assertThat(new PriorOnlyBound().epsilon(new ScenarioCounts(13, 14, 0, 0, 0), 0.05))
        .isEqualTo(1);
  }

  @Test
  void aSupportOfAllSamplesSaysNothingWithoutValidation() {
    long samples = 1_000_000_000_000L;
    assertThat(new SupportOnlyBound().epsilon(new ScenarioCounts(samples, 5, samples, 0, 0), 0.05))
        .isEqualTo(1);
  }

  private static List<ConfidenceBound> installed() {
    return ServiceLoader.load(ConfidenceBound.class).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** Returns κᴺ·(N + 1) times β/(N + 1)·Σᵢ C(i, k)·κ^(i − N) − C(N, k)·P(Bin(N₀, 1 − κ) ≤ R). */
  private static BigDecimal papersEquation(ScenarioCounts counts, double beta, double epsilon) {
    int samples = (int) counts.samples();
    int support = (int) counts.support();
    int trials = (int) counts.validationSamples();
    BigDecimal risk = new BigDecimal(epsilon);
    BigDecimal kappa = BigDecimal.ONE.subtract(risk);
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = support; i <= samples; i++) {
      sum = sum.add(choose(i, support).multiply(kappa.pow(i, DIGITS)), DIGITS);
    }
    BigDecimal atMost = BigDecimal.ZERO;
    for (int i = 0; i <= counts.violations(); i++) {
      BigDecimal mass = risk.pow(i, DIGITS).multiply(kappa.pow(trials - i, DIGITS));
      atMost = atMost.add(choose(trials, i).multiply(mass), DIGITS);
    }
    BigDecimal weight = choose(samples, support).multiply(BigDecimal.valueOf(samples + 1L));
    return sum.multiply(new BigDecimal(beta))
        .subtract(weight.multiply(atMost).multiply(kappa.pow(samples, DIGITS)));
  }

  private static BigDecimal choose(int n, int k) {
    BigInteger ways = BigInteger.ONE;
    for (int i = 1; i <= k; i++) {
      ways = ways.multiply(BigInteger.valueOf((long) n - k + i)).divide(BigInteger.valueOf(i));
    }
    return new BigDecimal(ways);
  }
}
