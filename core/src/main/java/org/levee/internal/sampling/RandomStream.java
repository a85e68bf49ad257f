package org.levee.internal.sampling;

import java.io.Serializable;
import org.levee.spi.Interval;

/**
 * Uniform numbers as pure functions of (seed, stream, position): Steele, Lea and Flood's
 * SplitMix64, entered at any position.
 *
 * @param key the generator's state at position 0
 */
public record RandomStream(long key) implements Serializable {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  public static RandomStream of(long seed) {
    return new RandomStream(mix(seed + GOLDEN_GAMMA));
  }

  /** Returns an independent stream for each label. */
  public RandomStream branch(long label) {
    return new RandomStream(mix(mix(key ^ 0x5851f42d4c957f2dL) + (label + 1) * GOLDEN_GAMMA));
  }

  /** Returns the number at a position, uniform on an interval. */
  public double uniform(long position, Interval range) {
    return range.lower() + step(range) * (double) (mix(key + (position + 1) * GOLDEN_GAMMA) >>> 11);
  }

  /** Room to fill columns up to a capacity. Each thread needs its own. */
  static final class Scratch {
    private final long[] strides;
    private final long[] bits;

    Scratch(int capacity) {
      strides = new long[capacity];
      bits = new long[capacity];
      for (int k = 0; k < capacity; k++) {
        strides[k] = (k + 1L) * GOLDEN_GAMMA;
      }
    }
  }

  /** Writes the numbers from a position on. */
  void fill(long first, int count, Interval range, double[] column, Scratch scratch) {
    // Two loops, since the JIT vectorises the first only when it stands alone.
    mixAll(key + first * GOLDEN_GAMMA, scratch.strides, scratch.bits, count);
    spread(scratch.bits, count, range.lower(), step(range), column);
  }

  private static void mixAll(long state, long[] strides, long[] bits, int count) {
    for (int k = 0; k < count; k++) {
      bits[k] = mix(state + strides[k]) >>> 11;
    }
  }

  private static void spread(long[] bits, int count, double lower, double step, double[] column) {
    // On x86 a conversion waits for its register's last value. In one loop the JIT may give every
    // number the same register, so that each waits for the arithmetic of the one before.
    for (int k = 0; k < count; k++) {
      column[k] = (double) bits[k];
    }
    for (int k = 0; k < count; k++) {
      column[k] = lower + step * column[k];
    }
  }

  /** The width is rounded down, so that no number passes the upper end. */
  private static double step(Interval range) {
    return Math.nextDown(range.upper() - range.lower()) * 0x1p-53;
  }

  private static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
