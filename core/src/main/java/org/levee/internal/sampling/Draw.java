package org.levee.internal.sampling;

import java.util.Optional;
import java.util.function.IntFunction;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.RecordedSystem;

/**
 * The samples of one attempt, which nothing has looked at before.
 *
 * @param count N
 * @param validationCount N₀, which may be 0
 */
public record Draw(Samples samples, long count, Samples validation, long validationCount) {
  /**
   * Returns the samples of an attempt: streams of its own, or the rows of a log after the search's.
   *
   * @param frozen the controller of the closed loop; absent in the open loop
   */
  public static Draw of(
      Problem problem,
      Optional<RecordedSystem> log,
      Box workingBox,
      Optional<Controller> frozen,
      int attempt,
      long count,
      long validationCount) {
    IntFunction<Samples> samples =
        kind -> {
          if (log.isPresent()) {
            return new Samples.Logged(LogRows.forSearch(log.get()) + kind * count);
          }
          RandomStream stream =
              RandomStream.of(problem.method().seed()).branch(attempt).branch(kind);
          return frozen.isPresent()
              ? new Samples.ClosedLoop(stream, workingBox, frozen.get(), problem.inputBox())
              : new Samples.OpenLoop(
                  stream, workingBox, problem.inputBox(), problem.inputConstraints());
        };
    return new Draw(samples.apply(0), count, samples.apply(1), validationCount);
  }

  /** Returns how many rows a log must have for these samples. */
  public long end() {
    return (validation instanceof Samples.Logged logged ? logged.firstRow() : count)
        + validationCount;
  }
}
