package org.levee.solver;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.levee.internal.linear.Candidate;
import org.levee.internal.linear.Obstacles;
import org.levee.internal.linear.Substitution;
import org.levee.internal.linear.Vectors;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;
import org.levee.spi.SolverOutcome.Reason;

/**
 * Turns a library that is usually right into a solver that keeps the contract of {@link
 * ConvexSolver}. The library sees a well-conditioned form of the program. If its answer cannot be
 * confirmed, it sees the program again, magnified around that answer. No outcome rests on its word.
 */
public final class Refinement {
  /** For each attempt, the slack below which rows weigh alike, as a share of their size. */
  private static final double[] FOCUS = {1, 1e-3, 1e-6, 1e3, 1e-2, 1e-5, 1e6, 0.1, 1e-4, 1e-7};

  /** Shorter rows are far away: at length 1 their limits would swamp the others. */
  private static final double SHORTEST_ROW = 1e-4;

  private final Library library;
  private final double tolerance;

  /** One run of a library's own method. */
  @FunctionalInterface
  public interface Library {
    /**
     * Returns the library's best point, or nothing if it has none.
     *
     * @param program of full column rank, with an objective of length 1, rows of length at most 1
     *     and limits within ±10⁴
     */
    Optional<double[]> minimise(LinearProgram program, Deadline deadline);
  }

  /** Prepares to confirm the library's answers to a {@link ConvexSolver#tolerance()}. */
  public Refinement(Library library, double tolerance) {
    this.library = library;
    this.tolerance = tolerance;
  }

  /** Does the work of {@link ConvexSolver#solve}. */
  public SolverOutcome solve(LinearProgram program, Duration timeLimit) {
    return solve(program, new Deadline(timeLimit));
  }

  private SolverOutcome solve(LinearProgram program, Deadline deadline) {
    Candidate candidate = new Candidate(program, new double[program.variableCount()]);
    for (int attempt = 0; attempt < FOCUS.length && !deadline.hasPassed(); attempt++) {
      candidate = improve(program, candidate, FOCUS[attempt], deadline);
      if (deadline.hasPassed()) {
        break;
      }
      if (candidate.isOptimal(tolerance)) {
        return new SolverOutcome.Optimal(Arrays.stream(candidate.point()).boxed().toList());
      }
      if (attempt == 0) {
        Obstacles obstacles = new Obstacles(program);
        if (obstacles.rowsConflict()) {
          return new SolverOutcome.Infeasible();
        }
        if (obstacles.objectiveDescendsForEver()) {
          SolverOutcome any =
              solve(withObjective(program, new double[program.variableCount()]), deadline);
          return any instanceof SolverOutcome.Optimal ? new SolverOutcome.Unbounded() : any;
        }
      }
    }
    return deadline.hasPassed()
        ? new SolverOutcome.Undecided(Reason.TIME_LIMIT, "the time limit passed")
        : new SolverOutcome.Undecided(
            Reason.NUMERICAL_TROUBLE, "none of " + FOCUS.length + " attempts could be confirmed");
  }

  private Candidate improve(
      LinearProgram program, Candidate from, double focus, Deadline deadline) {
    Substitution substitution =
        Substitution.of(program)
            .centredAt(from.point())
            .scaled(i -> Vectors.inverse(Math.abs(from.slack(i)) + focus * from.size(i)), 1)
            .whitened()
            .normalised(SHORTEST_ROW);
    LinearProgram conditioned = substitution.program();
    if (conditioned.variableCount() == 0) {
      return from;
    }
    return library
        .minimise(withSomeObjective(conditioned), deadline)
        .map(substitution::restore)
        .filter(point -> Double.isFinite(Vectors.length(point)))
        .map(point -> new Candidate(program, point))
        .orElse(from);
  }

  /** An objective of 0 makes every pivot degenerate. Minus a row is always bounded below. */
  private static LinearProgram withSomeObjective(LinearProgram program) {
    double[] objective = program.objective();
    if (Vectors.length(objective) > 0) {
      return program;
    }
    for (int i = 0; i < program.rowCount(); i++) {
      Vectors.add(objective, 0, program.row(i), -1 / Math.sqrt(i + 2.0));
    }
    return withObjective(
        program, Vectors.times(objective, Vectors.inverse(Vectors.length(objective))));
  }

  private static LinearProgram withObjective(LinearProgram program, double[] objective) {
    double[][] rows = new double[program.rowCount()][];
    double[] limits = new double[rows.length];
    Arrays.setAll(rows, program::row);
    Arrays.setAll(limits, program::limit);
    return new LinearProgram(objective, rows, limits);
  }
}
