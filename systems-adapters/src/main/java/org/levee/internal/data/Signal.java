package org.levee.internal.data;

import org.levee.internal.numbers.PagedArray;

/** Samples in the order of their runs, and of their times within each. */
final class Signal implements AutoCloseable {
  // A sample is its run, its time, its line and its values.
  private static final int LEADING_WORDS = 3;

  private final PagedArray words;
  private final int width;
  private final long heapBytes;
  private long size;

  /**
   * The usual time between two samples.
   *
   * @param share of the times between samples that are within the jitter of it
   */
  record Spacing(double length, double share) {}

  /** Samples past so many bytes go to disk. */
  Signal(int values, long heapBytes) {
    this.words = new PagedArray(heapBytes);
    this.width = LEADING_WORDS + values;
    this.heapBytes = heapBytes;
  }

  void add(long run, double time, long line, double... values) {
    words.set(size * width, run);
    words.setDouble(size * width + 1, time);
    words.set(size * width + 2, line);
    words.setDoubles(size * width + LEADING_WORDS, values);
    size++;
  }

  void dropLastOf(long run) {
    size -= size > 0 && run(size - 1) == run ? 1 : 0;
  }

  long size() {
    return size;
  }

  long run(long sample) {
    return words.get(sample * width);
  }

  double time(long sample) {
    return words.getDouble(sample * width + 1);
  }

  long line(long sample) {
    return words.get(sample * width + 2);
  }

  double value(long sample, int index) {
    return words.getDouble(sample * width + LEADING_WORDS + index);
  }

  /** Returns the last sample up to a time of a run, which may be of an earlier run, or −1. */
  long lastUpTo(long run, double time) {
    long low = -1;
    long high = size;
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (run(middle) < run || (run(middle) == run && time(middle) <= time)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the sample of a run that is nearest to a time, or −1 if the run has none. */
  long nearest(long run, double time) {
    long before = lastUpTo(run, time);
    boolean hasBefore = before >= 0 && run(before) == run;
    if (before + 1 < size
        && run(before + 1) == run
        && (!hasBefore || time(before + 1) - time < time - time(before))) {
      return before + 1;
    }
    return hasBefore ? before : -1;
  }

  /** Returns the usual spacing, with the length NaN if no run has two samples. */
  Spacing spacing() {
    try (Timeline steps = new Timeline(heapBytes)) {
      for (long sample = 1; sample < size; sample++) {
        if (run(sample) == run(sample - 1) && time(sample) > time(sample - 1)) {
          steps.add(time(sample) - time(sample - 1), line(sample), /* startsRun= */ false);
        }
      }
      if (steps.size() == 0) {
        return new Spacing(Double.NaN, 0);
      }
      StepRange usual =
          StepRange.around(StepStatistics.median(steps, 0, steps.size()), Period.JITTER);
      StepStatistics even = StepStatistics.of(steps, 0, steps.size(), usual);
      return new Spacing(even.mean(), (double) even.count() / (double) steps.size());
    }
  }

  @Override
  public void close() {
    words.close();
  }
}
