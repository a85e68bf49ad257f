package org.levee.internal.run;

import java.util.Optional;
import org.levee.internal.check.Observations;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Deadline;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;

/**
 * One problem, with its system open. The simulator counts the calls, and the interim result follows
 * the search; nothing else here changes.
 *
 * @param mostCells a limit on each cover, beside the cover's own
 */
public record Run(
    Problem problem,
    Simulator simulator,
    Workers workers,
    Progress progress,
    Optional<SymbolicSystem> equations,
    InterimResult interim,
    long mostCells) {
  public Run(Problem problem, Simulator simulator, Workers workers, Progress progress) {
    this(
        problem,
        simulator,
        workers,
        progress,
        SymbolicSystem.of(simulator.system(), problem),
        new InterimResult(),
        Long.MAX_VALUE);
  }

  /** Returns this run as if its problem named the cover. The calls add up. */
  public Run underCover() {
    return new Run(
        problem.with("bound", Method.COVER),
        simulator,
        workers,
        progress,
        equations,
        interim,
        mostCells);
  }

  /**
   * Returns a run on another problem about the same system, whose candidates are not this one's.
   */
  public Run aside(Problem other, long cells) {
    return new Run(other, simulator, workers, progress, equations, new InterimResult(), cells);
  }

  /** Returns whether the system can be asked for new points, which a log cannot. */
  public boolean canAsk() {
    return simulator.log().isEmpty();
  }

  /** Returns the time limit, which a long loop should check. */
  public Deadline deadline() {
    return simulator.deadline();
  }

  public Observations observations() {
    return new Observations(problem, simulator, workers);
  }
}
