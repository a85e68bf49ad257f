package org.levee.internal.data;

import java.util.Arrays;
import java.util.Optional;

/**
 * The two lengths of step that an even clock shows when its stamps are rounded: 30 Hz to two
 * decimals gives 0.03, 0.04, 0.03, 0.03, 0.04. Real changes of step are told from it by their
 * pattern: under rounding, any two spans of equally many steps differ by at most one last digit.
 *
 * @param digits the shorter length, in last digits; the longer has one more
 */
record RoundedStamps(long digits, double lastDigit) {
  // With steps of one and two digits, the longer could as well be a missed sample.
  private static final int LEAST_DIGITS = 2;
  // Each length must recur, within one run and overall, or it is an accident and no pattern.
  private static final int LEAST_RECURRENCES = 3;
  private static final double LEAST_SHARE = 0.1;
  // Long enough to hold the rarer length more than once.
  private static final int LONGEST_SPAN = 24;
  // Lengths are whole numbers of last digits, but for floating-point error.
  private static final double SLACK = 1e-3;

  /** Returns the rounding that explains the median step and one beside it, if there is one. */
  static Optional<RoundedStamps> find(Timeline timeline, double median) {
    double lastDigit =
        timeline.logs().stream().mapToDouble(Timeline.Log::lastDigit).max().orElse(0);
    // A finer last digit is within the jitter.
    if (lastDigit < Period.JITTER * median) {
      return Optional.empty();
    }
    long usual = Math.round(median / lastDigit);
    for (long digits = Math.max(LEAST_DIGITS, usual - 1); digits <= usual; digits++) {
      RoundedStamps rounding = new RoundedStamps(digits, lastDigit);
      if (rounding.explains(timeline)) {
        return Optional.of(rounding);
      }
    }
    return Optional.empty();
  }

  double shorter() {
    return (double) digits * lastDigit;
  }

  double longer() {
    return shorter() + lastDigit;
  }

  StepRange range() {
    return new StepRange(shorter() - SLACK * lastDigit, longer() + SLACK * lastDigit);
  }

  private boolean explains(Timeline timeline) {
    StepRange range = range();
    int[] fewest = new int[LONGEST_SPAN + 1];
    int[] most = new int[LONGEST_SPAN + 1];
    Arrays.fill(fewest, LONGEST_SPAN);
    // One bit for each of the latest steps, set for the longer length.
    long latest = 0;
    long inRun = 0;
    long longerInRun = 0;
    long all = 0;
    long allLonger = 0;
    boolean recurs = false;
    for (long step = 0; step < timeline.size(); step++) {
      double length = timeline.length(step);
      if (timeline.startsRun(step) || !range.contains(length)) {
        inRun = 0;
        longerInRun = 0;
      }
      if (!range.contains(length)) {
        continue;
      }
      double excess = (length - shorter()) / lastDigit;
      long bit = Math.round(excess);
      if (Math.abs(excess - (double) bit) > SLACK) {
        return false;
      }
      latest = (latest << 1) | bit;
      inRun++;
      longerInRun += bit;
      all++;
      allLonger += bit;
      recurs = recurs || Math.min(longerInRun, inRun - longerInRun) >= LEAST_RECURRENCES;
      for (int span = 2; span <= Math.min(inRun, LONGEST_SPAN); span++) {
        int count = Long.bitCount(latest & ((1L << span) - 1));
        fewest[span] = Math.min(fewest[span], count);
        most[span] = Math.max(most[span], count);
        if (most[span] - fewest[span] > 1) {
          return false;
        }
      }
    }
    return recurs && (double) Math.min(allLonger, all - allLonger) >= LEAST_SHARE * (double) all;
  }
}
