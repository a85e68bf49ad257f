package org.levee.internal.result;

import java.util.Optional;
import org.levee.internal.text.Figures;
import org.levee.spi.Clock;

/**
 * What a log says of the time that a step takes.
 *
 * @param clock absent if the log has no time stamps
 */
public record LogTiming(Optional<Clock> clock) {
  /** Returns the clause that ends the claim. */
  public String clause() {
    return clock
        .map(
            known ->
                "a step is the log's period of "
                    + (Figures.rounded(known.period(), 17) + " " + known.unit()).strip())
        .orElse("the log has no clock, so a step is whatever time its transitions take");
  }

  /** Returns what the claim assumes of that time, if anything. */
  public Optional<String> assumption() {
    if (clock.isEmpty()) {
      return Optional.of(
          "Every logged transition takes the same time: none repeats a row, skips one or spans a restart.");
    }
    return clock
        .filter(known -> known.jitter() > 0)
        .map(
            known ->
                "The logged steps have a jitter of up to "
                    + Figures.brief(100 * known.jitter())
                    + " % of the period, and each counts as one period.");
  }
}
