package org.levee.internal.problem;

import java.math.BigDecimal;
import java.util.Optional;
import org.levee.internal.expression.Scope;
import org.levee.spi.Settings;

/**
 * What a problem says of the steps of its log.
 *
 * @param stride the rows in one step
 * @param rowSeconds the user's word for the time from one row to the next
 */
public record LogStep(int stride, Optional<Double> rowSeconds) {
  /** A step of one row, whose time only the log can tell. */
  public static final LogStep ONE_ROW = new LogStep(1, Optional.empty());

  // Far more rows than any input is held for.
  private static final int LONGEST_STRIDE = 1_000_000;
  // A period in seconds outside these is a slip, and its multiples might not be finite.
  private static final double SHORTEST_PERIOD = 1e-15;
  private static final double LONGEST_PERIOD = 1e15;

  /** Returns what a problem says; {@link #ONE_ROW} unless its system is {@code data}. */
  public static LogStep of(Problem problem) {
    Settings section = problem.system().parameters();
    return problem.system().kind().isLog()
        ? read(section, Scope.named(problem.names(), section))
        : ONE_ROW;
  }

  /** Reads {@code stride} and {@code period} from a {@code system} section. */
  public static LogStep read(Settings section, Scope scope) {
    int stride =
        section.find("stride").map(rows -> (int) rows.wholeNumber(1, LONGEST_STRIDE)).orElse(1);
    if (stride > 1 && section.find("sampling").isPresent()) {
      throw section
          .get("sampling")
          .error(
              "steps of several rows overlap, so they are not independent",
              "Remove 'sampling' and use the cover, which needs no distribution.");
    }
    return new LogStep(stride, section.find("period").map(period -> seconds(period, scope)));
  }

  /** Returns the time of a step from that of a row, in decimal, so that 3 × 0.1 is 0.3. */
  public double times(double rowTime) {
    return BigDecimal.valueOf(rowTime).multiply(BigDecimal.valueOf(stride)).doubleValue();
  }

  private static double seconds(Settings period, Scope scope) {
    double seconds = scope.number(period);
    if (!(seconds >= SHORTEST_PERIOD && seconds <= LONGEST_PERIOD)) {
      throw period.error(
          period + " is not a period", "Give the seconds from one row to the next, above 0.");
    }
    return seconds;
  }
}
