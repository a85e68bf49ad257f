package org.levee.internal.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/**
 * The length that most steps of every log have.
 *
 * @param accepted the lengths that count as one period
 * @param noise the difference in length that floating point alone may cause
 * @param rounding present if it widens the accepted lengths
 */
record Period(double length, StepRange accepted, double noise, Optional<RoundedStamps> rounding) {
  /** The share by which a step may be off: a scheduler's usual jitter, far from a missed sample. */
  static final double JITTER = 0.05;

  // Keeps a step that is off by just the jitter inside, though the median has only six digits.
  private static final double TOLERANCE = JITTER + 1e-5;
  // Shares of the period. Sums of doubles drift by the first; past the second, noise is jitter.
  private static final double LEAST_NOISE = 1e-9;
  private static final double GREATEST_NOISE = 1e-3;
  // The share by which a shorter decimal may differ from the mean: small beside the jitter.
  private static final double GREATEST_TIDYING = JITTER / 10;
  private static final MathContext JITTER_DIGITS = new MathContext(2, RoundingMode.UP);

  /**
   * Infers the period of a timeline, in which every log has a forward step. A length that more than
   * half of the steps share holds their median, so gaps and short steps cannot move it.
   *
   * @throws InputException unless more than half of the forward steps of each log have it
   */
  static Period of(Timeline timeline) {
    long size = timeline.size();
    double median = StepStatistics.median(timeline, 0, size);
    StepRange accepted = usualRange(timeline, 0, size, median);
    StepStatistics usual = StepStatistics.of(timeline, 0, size, accepted);
    Optional<RoundedStamps> rounding = RoundedStamps.find(timeline, median);
    if (rounding.isPresent()) {
      StepRange wider = rounding.get().range();
      StepStatistics rounded = StepStatistics.of(timeline, 0, size, wider);
      if (rounded.count() > usual.count()) {
        accepted = wider;
        usual = rounded;
      } else {
        rounding = Optional.empty();
      }
    }
    for (Timeline.Log log : timeline.logs()) {
      if (!holdsMost(timeline, log, accepted)) {
        throw noPeriod(timeline, log, median);
      }
    }
    // A step has the error of two stamps.
    double error =
        2 * timeline.logs().stream().mapToDouble(Timeline.Log::floatingPointError).max().orElse(0);
    double noise = Math.min(Math.max(error, LEAST_NOISE * median), GREATEST_NOISE * median);
    return new Period(tidy(usual, noise), accepted, noise, rounding);
  }

  /** Returns a difference from the period as a share of it, rounded up to two digits. */
  double jitter(double deviation) {
    return deviation <= noise
        ? 0
        : BigDecimal.valueOf((deviation - noise) / length).round(JITTER_DIGITS).doubleValue();
  }

  /** Where steps take two close values, the median is one of them, and their mean serves better. */
  private static StepRange usualRange(Timeline timeline, long from, long to, double median) {
    double mean =
        StepStatistics.of(timeline, from, to, StepRange.around(median, 2 * TOLERANCE)).mean();
    StepRange byMedian = StepRange.around(median, TOLERANCE);
    StepRange byMean = StepRange.around(mean, TOLERANCE);
    return StepStatistics.of(timeline, from, to, byMean).count()
            > StepStatistics.of(timeline, from, to, byMedian).count()
        ? byMean
        : byMedian;
  }

  private static boolean holdsMost(Timeline timeline, Timeline.Log log, StepRange range) {
    return 2 * StepStatistics.of(timeline, log.from(), log.to(), range).count()
        > StepStatistics.of(timeline, log.from(), log.to(), StepStatistics.FORWARD).count();
  }

  /** Returns the shortest decimal that the steps cannot tell from their mean. */
  private static double tidy(StepStatistics usual, double noise) {
    double uncertainty = (usual.longest() - usual.shortest()) / Math.sqrt((double) usual.count());
    double slack = Math.max(noise, Math.min(uncertainty, GREATEST_TIDYING * usual.mean()));
    BigDecimal mean = BigDecimal.valueOf(usual.mean());
    for (int digits = 1; ; digits++) {
      double candidate = mean.round(new MathContext(digits)).doubleValue();
      if (Math.abs(candidate - usual.mean()) <= slack) {
        return candidate;
      }
    }
  }

  private static InputException noPeriod(Timeline timeline, Timeline.Log log, double median) {
    double own = StepStatistics.median(timeline, log.from(), log.to());
    if (holdsMost(timeline, log, usualRange(timeline, log.from(), log.to(), own))) {
      return new InputException(
          log.name(),
          "its steps take %s, but the usual step over all logs takes %s"
              .formatted(withUnit(own, timeline), withUnit(median, timeline)),
          "List only logs of one period. If their units differ, name each in its heading, as in"
              + " \"time (ms)\".");
    }
    StepStatistics all = StepStatistics.of(timeline, log.from(), log.to(), StepStatistics.FORWARD);
    return new InputException(
        log.name(),
        "the log has no usual period: its steps take from %s to %s, and no length is within %s %%"
                .formatted(
                    withUnit(all.shortest(), timeline),
                    withUnit(all.longest(), timeline),
                    Figures.brief(100 * JITTER))
            + " of more than half of them",
        "Log at a fixed period, with enough digits in the time, or keep only the rows of one"
            + " period."
            + ClockReader.OR_DECLINE);
  }

  private static String withUnit(double length, Timeline timeline) {
    return (Figures.brief(length) + " " + timeline.unit()).strip();
  }
}
