package org.levee.internal.data;

import org.levee.internal.text.Figures;
import org.levee.spi.Clock;
import org.levee.spi.Settings;

/** Compares the period that a problem states with the clock of its log. */
final class StatedPeriod {
  // Twice what rounding the mean step to a short decimal may move it by.
  private static final double TOLERANCE = 0.01;

  private StatedPeriod() {}

  /** Returns the clock, in seconds if it had no unit, or refuses one that differs. */
  static Clock confirm(Clock clock, double seconds, Settings stated) {
    TimeUnit unit = TimeUnit.named(clock.unit()).orElse(TimeUnit.SECOND);
    if (Math.abs(clock.period() * unit.in(TimeUnit.SECOND) - seconds) > TOLERANCE * seconds) {
      throw stated.error(
          "the period is %s s, but by the log's clock the rows are %s apart"
              .formatted(
                  Figures.brief(seconds),
                  (Figures.brief(clock.period()) + " " + clock.unit()).strip()),
          "Give the time from one row to the next, or remove 'period'."
              + (clock.unit().isEmpty()
                  ? " If the clock does not count seconds, name its unit, as in \"time (ms)\", or set it aside with columns: {time: none}."
                  : ""));
    }
    return new Clock(clock.period(), unit.symbol(), clock.jitter());
  }
}
