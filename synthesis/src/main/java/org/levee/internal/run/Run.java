package org.levee.internal.run;

import java.util.Optional;
import org.levee.internal.check.Observations;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Deadline;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;

/** One problem, with its system open. The simulator counts the calls; nothing else here changes. */
public record Run(
    Problem problem,
    Simulator simulator,
    Workers workers,
    Progress progress,
    Optional<SymbolicSystem> equations) {
  public Run(Problem problem, Simulator simulator, Workers workers, Progress progress) {
    this(problem, simulator, workers, progress, SymbolicSystem.of(simulator.system(), problem));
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
