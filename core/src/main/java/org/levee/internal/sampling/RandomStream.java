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

  /** Writes the numbers from a position on. The scratch array is as long as the column. */
  void fill(long first, int count, Interval range, double[] column, long[] scratch) {
    long state = key + first * GOLDEN_GAMMA;
    // Three plain loops, since the JIT vectorises the middle one only when it stands alone.
    for (int k = 0; k < count; k++) {
      state += GOLDEN_GAMMA;
      scratch[k] = state;
    }
    for (int k = 0; k < count; k++) {
      scratch[k] = mix(scratch[k]) >>> 11;
    }
    double lower = range.lower();
    double step = step(range);
    for (int k = 0; k < count; k++) {
      column[k] = lower + step * (double) scratch[k];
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
