package org.levee.internal.spark;

import java.io.Serializable;

/** The numbers below a count, in ranges that are not empty and differ in length by at most 1. */
record Ranges(long count, int size) implements Serializable {
  /** Returns as many ranges as are wished for, or one for each number if that is fewer. */
  static Ranges of(long count, long wish) {
    return new Ranges(count, (int) Math.min(count, wish));
  }

  long start(int range) {
    return range * (count / size) + Math.min(range, count % size);
  }

  long end(int range) {
    return start(range + 1);
  }
}
