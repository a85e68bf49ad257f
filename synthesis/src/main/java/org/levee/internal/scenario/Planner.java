package org.levee.internal.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.levee.internal.certification.Slack;
import org.levee.internal.problem.Method;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** Picks the cheapest N and N₀ with which a bound reaches a given ε 19 times in 20. */
public final class Planner {
  private static final double SUCCESS = 0.95;
  private static final double SHARPENED = 0.9 * Slack.SHARPEN_BELOW;
  private static final List<Double> VALIDATION_RATIOS =
      List.of(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0);

  private final ConfidenceBound bound;
  private final double beta;
  private final int variables;
  private final LongUnaryOperator support;

  /** Plans for a program with d variables whose support k is expected from N. */
  public Planner(ConfidenceBound bound, double beta, int variables, LongUnaryOperator support) {
    this.bound = bound;
    this.beta = beta;
    this.variables = variables;
    this.support = support;
  }

  /** N and N₀. */
  public record Counts(long samples, long validationSamples) {
    public long total() {
      return samples + validationSamples;
    }
  }

  /** Returns about the greatest ε whose slack is at most an allowance, or 0 if none is. */
  public static double epsilonFor(Slack slack, double allowance, int dimension) {
    double epsilon = Math.pow(0.02, dimension);
    double enough = 0;
    double tooMuch = Double.POSITIVE_INFINITY;
    for (int step = 0;
        step < 30 && allowance > 0 && epsilon > 1e-100 && tooMuch > 1.05 * enough;
        step++) {
      double ratio = allowance / slack.at(epsilon).slack();
      if (ratio >= 1 && (epsilon == 1 || epsilon == SHARPENED || ratio < 1.02)) {
        return epsilon;
      }
      enough = ratio >= 1 ? epsilon : enough;
      tooMuch = ratio >= 1 ? tooMuch : epsilon;
      // The slack grows about as ε^(1/n), but jumps where its Lipschitz bounds must hold further
      // out.
      double guess = Math.min(1, epsilon * Math.pow(0.995 * ratio, dimension));
      guess =
          epsilon > SHARPENED && enough == 0
              ? Math.max(guess, Math.max(epsilon / 12, SHARPENED))
              : guess;
      epsilon =
          enough == 0 || (enough < guess && guess < tooMuch) ? guess : Math.sqrt(enough * tooMuch);
    }
    return enough;
  }

  /** Returns the counts, keeping any that are given; nothing if no counts would do. */
  public Optional<Counts> cheapest(
      double epsilon, Optional<Long> samples, Optional<Long> validationSamples) {
    List<LongFunction<Counts>> families = new ArrayList<>();
    if (!bound.uses().contains(ConfidenceBound.Count.VIOLATIONS)) {
      families.add(size -> new Counts(samples.orElse(size), 0));
    } else if (samples.isPresent() || validationSamples.isPresent()) {
      families.add(size -> new Counts(samples.orElse(size), validationSamples.orElse(size)));
    } else {
      VALIDATION_RATIOS.forEach(
          ratio -> families.add(size -> new Counts(size, (long) Math.ceil(ratio * (double) size))));
    }
    return families.stream()
        .flatMap(family -> least(family, epsilon).stream())
        .min(Comparator.comparingLong(Counts::total));
  }

  private Optional<Counts> least(LongFunction<Counts> family, double epsilon) {
    long low = 0;
    long high = Math.max(32, 4L * variables);
    for (; !suffices(family.apply(high), epsilon); high *= 4) {
      if (high > Method.MOST_SAMPLES / 16) {
        return Optional.empty();
      }
      low = high;
    }
    while (low > 0 && high - low > 1 + high / 200) {
      long middle = (low + high) / 2;
      if (suffices(family.apply(middle), epsilon)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Optional.of(family.apply(high));
  }

  private boolean suffices(Counts counts, double epsilon) {
    long active = Math.min(counts.samples, support.applyAsLong(counts.samples));
    long violations =
        likelyViolations(counts.samples, Math.min(active, variables), counts.validationSamples);
    return bound.epsilon(
            new ScenarioCounts(
                counts.samples, variables, active, counts.validationSamples, violations),
            beta)
        <= epsilon;
  }

  /** Returns the 95 % quantile of R, which is beta-binomial(N₀; k, N − k + 1). */
  static long likelyViolations(long samples, long support, long validationSamples) {
    double total = (double) samples + (double) validationSamples;
    double expected = (double) validationSamples * (double) support / (double) (samples + 1);
    if (expected > 1000) {
      // Here R is about N₀ times a gamma variable, and this lies above that quantile.
      return Math.min(
          validationSamples, (long) (expected * (1 + 2.2 / Math.sqrt((double) support))));
    }
    double logMass = 0;
    for (long i = 0; i < support; i++) {
      logMass += Math.log((double) (samples - i) / (total - (double) i));
    }
    long violations = 0;
    for (double sum = Math.exp(logMass);
        sum < SUCCESS && violations < validationSamples;
        violations++) {
      logMass +=
          Math.log(
              (double) (validationSamples - violations)
                  * (double) (support + violations)
                  / (double) (violations + 1)
                  / (total - (double) (support + violations)));
      sum += Math.exp(logMass);
    }
    return violations;
  }
}
