package org.levee.internal.data;

/**
 * What the steps of a timeline that lie in some range have in common.
 *
 * @param mean NaN if there are none
 */
record StepStatistics(long count, double mean, double shortest, double longest) {
  /** All the steps in which time advances. */
  static final StepRange FORWARD = new StepRange(Double.MIN_VALUE, Double.MAX_VALUE);

  private static final int DIGIT_BITS = 16;

  /** Sums up the steps from one number to before another. */
  static StepStatistics of(Timeline timeline, long from, long to, StepRange range) {
    long count = 0;
    double first = Double.NaN;
    // Differences from the first step are summed, so that equal steps have an exact mean.
    double sum = 0;
    double shortest = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (long step = from; step < to; step++) {
      double length = timeline.length(step);
      if (range.contains(length)) {
        first = count++ == 0 ? length : first;
        sum += length - first;
        shortest = Math.min(shortest, length);
        longest = Math.max(longest, length);
      }
    }
    return new StepStatistics(count, first + sum / (double) count, shortest, longest);
  }

  /**
   * Returns the lower median of the forward steps, of which there must be some, to six digits.
   * Positive doubles sort as their bits do, so two counts of 16 bits each find it in fixed memory.
   */
  static double median(Timeline timeline, long from, long to) {
    long prefix = 0;
    long rank = -1;
    for (int shift = Long.SIZE - DIGIT_BITS; shift >= Integer.SIZE; shift -= DIGIT_BITS) {
      long[] counts = new long[1 << DIGIT_BITS];
      long total = 0;
      for (long step = from; step < to; step++) {
        double length = timeline.length(step);
        long bits = Double.doubleToRawLongBits(length) >>> shift;
        if (length > 0 && bits >>> DIGIT_BITS == prefix) {
          counts[(int) bits & (counts.length - 1)]++;
          total++;
        }
      }
      rank = rank < 0 ? (total - 1) / 2 : rank;
      int digit = 0;
      while (rank >= counts[digit]) {
        rank -= counts[digit++];
      }
      prefix = (prefix << DIGIT_BITS) | digit;
    }
    return Double.longBitsToDouble(prefix << Integer.SIZE);
  }
}
