package org.levee.spi;

import java.util.List;

/**
 * The time that one step of a log takes, by its own time stamps.
 *
 * @param period the usual time that a transition takes, above 0
 * @param unit one of {@link #UNITS}, or empty if the log does not say
 * @param jitter the greatest share of the period by which a step that is used differs from it; at
 *     least 0 and below 1
 */
public record Clock(double period, String unit, double jitter) {
  /** The units that a claim can state. */
  public static final List<String> UNITS = List.of("ns", "us", "ms", "s", "min", "h", "d");

  /** Rejects values outside their ranges, with an {@link IllegalArgumentException}. */
  public Clock {
    if (!(period > 0 && Double.isFinite(period) && jitter >= 0 && jitter < 1)) {
      throw new IllegalArgumentException(
          "a clock cannot have the period " + period + " and the jitter " + jitter);
    }
    if (!unit.isEmpty() && !UNITS.contains(unit)) {
      throw new IllegalArgumentException("the unit of a clock is one of " + UNITS + ", or empty");
    }
  }
}
