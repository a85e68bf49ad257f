package org.levee.internal.data;

import org.levee.internal.numbers.PagedArray;

/** Numbered rows of x, u and x⁺, each with where it came from. */
final class TransitionTable implements AutoCloseable {
  // The last word of a row holds its log above these bits and its line in them.
  private static final int LINE_BITS = 42;

  private final int width;
  private final PagedArray words;

  /** Rows past so many bytes go to disk. */
  TransitionTable(int values, long heapBytes) {
    width = values + 1;
    words = new PagedArray(heapBytes);
  }

  /** Writes a row. Logs and lines are counted from 1. */
  void set(long row, double[] transition, int log, long line, boolean continues) {
    long origin = ((long) log << LINE_BITS) | line;
    words.setDoubles(row * width, transition);
    words.set(row * width + width - 1, continues ? -origin : origin);
  }

  void copy(long row, double[] transition) {
    words.getDoubles(row * width, transition);
  }

  double value(long row, int index) {
    return words.getDouble(row * width + index);
  }

  int log(long row) {
    return (int) (Math.abs(origin(row)) >>> LINE_BITS);
  }

  long line(long row) {
    return Math.abs(origin(row)) & ((1L << LINE_BITS) - 1);
  }

  /** Returns whether a row is the step straight after the row before it. */
  boolean continues(long row) {
    return origin(row) < 0;
  }

  @Override
  public void close() {
    words.close();
  }

  private long origin(long row) {
    return words.get(row * width + width - 1);
  }
}
