package org.levee.spi;

import java.util.List;

/** What a solver reports about one linear program. */
public sealed interface SolverOutcome {
  /**
   * A minimiser, to within the solver's tolerance.
   *
   * @param point one value for each variable
   */
  record Optimal(List<Double> point) implements SolverOutcome {
    /** Copies the point. */
    public Optimal {
      point = List.copyOf(point);
    }
  }

  /** No point meets the rows. This rules out a barrier of some form, not the system's safety. */
  record Infeasible() implements SolverOutcome {}

  /** Some point meets the rows, and the objective has no lower bound. */
  record Unbounded() implements SolverOutcome {}

  /**
   * The solver stopped without deciding.
   *
   * @param reason why it stopped
   * @param detail for people to read
   */
  record Undecided(Reason reason, String detail) implements SolverOutcome {}

  /** Why a solver stopped without deciding. */
  enum Reason {
    /** The time limit passed. */
    TIME_LIMIT,
    /** The solver's own limit on iterations passed. */
    ITERATION_LIMIT,
    /** Rounding kept the solver from an answer that it could confirm. */
    NUMERICAL_TROUBLE
  }
}
