package org.levee.internal.sampling;

import java.util.Optional;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligation;
import org.levee.internal.problem.Problem;
import org.levee.internal.text.Figures;
import org.levee.spi.Sensitivity;

/**
 * The samples of one attempt, which nothing has looked at before: streams of its own, or the rows
 * of a log after the search's.
 *
 * @param obligation gives the domain to sample and the successor, which no program changes
 * @param sensitivity the bounds that the samples are to test, if the proof rests on any
 * @param count N
 * @param validationCount N₀, which may be 0
 */
public record Draw(
    Problem problem,
    Simulator simulator,
    Obligation obligation,
    Optional<Sensitivity> sensitivity,
    int attempt,
    long count,
    long validationCount) {
  /** The worst samples that a scan keeps: more than any program has variables. */
  public static final int KEPT = 512;

  /**
   * Evaluates an inequality on the first samples of the program.
   *
   * @param threshold the samples above it are counted
   * @param tested whether these samples have already been searched for {@link Outliers}
   */
  public Tally scan(Inequality inequality, long first, double threshold, boolean tested) {
    Scan scan = scan(samples(0), inequality, threshold, Double.NEGATIVE_INFINITY, tested);
    return simulator.scan("Scanning " + Figures.count(first) + " samples", scan, first);
  }

  /** Counts the validation samples above a threshold, and keeps the worst, if there are any. */
  public Optional<Tally> validate(Inequality inequality, double threshold) {
    return Optional.of(validationCount)
        .filter(some -> some > 0)
        .map(
            some ->
                simulator.scan(
                    "Validating", scan(samples(1), inequality, threshold, threshold, false), some));
  }

  private Scan scan(
      Samples samples, Inequality inequality, double threshold, double cutoff, boolean tested) {
    Outliers.Grid grid =
        sensitivity
            .filter(bounds -> !tested)
            .map(bounds -> Outliers.Grid.over(obligation.domain(), bounds))
            .orElse(null);
    return new Scan(
        problem.names(), problem.states().size(), samples, inequality, threshold, cutoff, grid);
  }

  private Samples samples(int kind) {
    RandomStream stream = RandomStream.of(problem.method().seed()).branch(attempt).branch(kind);
    return simulator
        .log()
        .<Samples>map(log -> new Samples.Logged(LogRows.forSearch(log) + kind * count))
        .orElseGet(() -> new Samples.Drawn(stream, obligation.domain(), obligation.successor()));
  }
}
