package org.levee.internal.result;

import java.util.Optional;
import org.levee.internal.problem.LogStep;
import org.levee.internal.text.Figures;
import org.levee.spi.Clock;

/**
 * What a log says of the time that a step takes.
 *
 * @param clock that of a whole step, however many rows it has; absent if the log has no time stamps
 */
public record LogTiming(Optional<Clock> clock) {
  /** Returns the clause that ends the claim. */
  public String clause(LogStep step) {
    String rows = Figures.count(step.stride()) + " rows of the log";
    if (clock.isPresent()) {
      String time = time(clock.get().period(), clock.get().unit());
      return "a step is " + (step.stride() == 1 ? "the log's period of " : rows + ", or ") + time;
    }
    if (step.rowSeconds().isPresent()) {
      double seconds = step.rowSeconds().get();
      String stated = "the stated period of " + time(seconds, "s");
      return "a step is "
          + (step.stride() == 1
              ? stated
              : rows + " at " + stated + ", or " + time(step.times(seconds), "s"));
    }
    return "the log has no clock, so a step is whatever time "
        + (step.stride() == 1 ? "its transitions" : Figures.count(step.stride()) + " of its rows")
        + " take";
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

  private static String time(double length, String unit) {
    return (Figures.rounded(length, 17) + " " + unit).strip();
  }
}
