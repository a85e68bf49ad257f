package org.levee.internal.linear;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Figures;
import org.levee.spi.BackendException;
import org.levee.spi.ConvexSolver;
import org.levee.spi.InputException;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;

/** The one way to a solver plugin. It takes none of the plugin's answers on trust. */
public final class CheckedSolver {
  /** How many times its own tolerance an answer may be off, since we round differently. */
  private static final double LENIENCE = 4;

  private static final double LOOSEST_TOLERANCE = 1e-3;

  /** Below this, our own rounding would decide. */
  private static final double FINEST_TEST = 1e-12;

  private final ConvexSolver solver;
  private final Duration timeLimit;

  /** Allows each solve a minute. */
  public CheckedSolver(ConvexSolver solver) {
    this(solver, Duration.ofMinutes(1));
  }

  /** Allows each solve a given time. */
  public CheckedSolver(ConvexSolver solver, Duration timeLimit) {
    this.solver = solver;
    this.timeLimit = timeLimit;
  }

  /**
   * Returns the solver's {@link ConvexSolver#tolerance()}.
   *
   * @throws BackendException unless it lies in (0, 0.001]
   */
  public double tolerance() {
    double tolerance;
    try {
      tolerance = solver.tolerance();
    } catch (RuntimeException | LinkageError thrown) {
      throw failure("failed with " + thrown, thrown);
    }
    if (!(tolerance > 0 && tolerance <= LOOSEST_TOLERANCE)) {
      throw failure("states the tolerance " + tolerance + ", which is not in (0, 0.001]");
    }
    return tolerance;
  }

  /**
   * Returns a point that meets every row, or a confirmed reason why there is no minimiser; never
   * {@link SolverOutcome.Undecided}. Whether the point is the best is for {@link #isOptimal} to
   * say.
   *
   * @throws BackendException if the solver fails, hangs, gives up or gives a wrong answer
   */
  public SolverOutcome solve(LinearProgram program) {
    double allowance = allowance();
    SolverOutcome outcome = run(program);
    if (outcome instanceof SolverOutcome.Optimal optimal) {
      requireFeasible(program, optimal.point(), allowance);
    } else if (outcome instanceof SolverOutcome.Undecided undecided) {
      throw failure("gave up on " + describe(program) + ": " + undecided.detail());
    } else if (outcome instanceof SolverOutcome.Infeasible) {
      if (!new Obstacles(program).rowsConflict()
          && !new Obstacles(tightened(program, allowance)).rowsConflict()) {
        throw failure("called " + describe(program) + " infeasible, which cannot be confirmed");
      }
    } else {
      Obstacles obstacles = new Obstacles(program);
      if (!obstacles.objectiveDescendsForEver() || obstacles.rowsConflict()) {
        throw failure("called " + describe(program) + " unbounded, which cannot be confirmed");
      }
    }
    return outcome;
  }

  /**
   * Returns whether the point meets every row and multipliers, found without the solver, show that
   * none is better: both to within four times the tolerance.
   */
  public boolean isOptimal(LinearProgram program, double[] point) {
    if (point.length != program.variableCount()
        || !Arrays.stream(point).allMatch(Double::isFinite)) {
      return false;
    }
    Candidate candidate = new Candidate(program, point);
    return candidate.isOptimal(tolerance()) || candidate.isOptimal(allowance());
  }

  private double allowance() {
    return Math.max(FINEST_TEST, LENIENCE * tolerance());
  }

  /** A solver that ignores its limit is left behind on a daemon thread, soon after that limit. */
  private SolverOutcome run(LinearProgram program) {
    FutureTask<SolverOutcome> task = new FutureTask<>(() -> solver.solve(program, timeLimit));
    Thread thread = new Thread(task, "levee-solver");
    thread.setDaemon(true);
    thread.start();
    try {
      Duration grace = Collections.min(List.of(timeLimit, Duration.ofSeconds(1)));
      SolverOutcome outcome = task.get(timeLimit.plus(grace).toMillis(), TimeUnit.MILLISECONDS);
      if (outcome == null) {
        throw failure("returned null for " + describe(program));
      }
      return outcome;
    } catch (ExecutionException thrown) {
      if (thrown.getCause() instanceof InputException mistake) {
        throw mistake;
      }
      throw failure(
          "failed on " + describe(program) + " with " + thrown.getCause(), thrown.getCause());
    } catch (TimeoutException late) {
      String seconds = Figures.brief(timeLimit.toMillis() / 1000.0);
      throw failure("did not finish " + describe(program) + " within " + seconds + " s", late);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new BackendException("Levee was interrupted.", interrupted);
    } finally {
      task.cancel(true);
    }
  }

  private void requireFeasible(LinearProgram program, List<Double> values, double allowance) {
    if (values.size() != program.variableCount()) {
      throw failure("returned " + values.size() + " values for " + describe(program));
    }
    double[] point = values.stream().mapToDouble(Double::doubleValue).toArray();
    for (double value : point) {
      if (!Double.isFinite(value)) {
        throw failure("returned " + value + " for " + describe(program));
      }
    }
    Candidate candidate = new Candidate(program, point);
    OptionalInt broken = candidate.brokenRow(allowance);
    if (broken.isPresent()) {
      int row = broken.getAsInt();
      String excess = Figures.brief(-candidate.slack(row));
      throw failure(
          "called a point optimal that breaks row %s of %s by %s"
              .formatted(row + 1, describe(program), excess));
    }
  }

  /**
   * An honest solver may call a program infeasible whose rows leave less room than its accuracy.
   */
  private static LinearProgram tightened(LinearProgram program, double allowance) {
    Candidate origin = new Candidate(program, new double[program.variableCount()]);
    double[][] rows = new double[program.rowCount()][];
    double[] limits = new double[rows.length];
    Arrays.setAll(rows, program::row);
    Arrays.setAll(limits, i -> program.limit(i) - allowance * origin.size(i));
    return new LinearProgram(program.objective(), rows, limits);
  }

  private static String describe(LinearProgram program) {
    return "a linear program of %s variables and %s rows"
        .formatted(program.variableCount(), program.rowCount());
  }

  private BackendException failure(String what) {
    return failure(what, null);
  }

  private BackendException failure(String what, @Nullable Throwable cause) {
    String message =
        "The solver '%s' %s. Try another with --solver; 'levee plugins' lists them."
            .formatted(solver.name(), what);
    return cause == null ? new BackendException(message) : new BackendException(message, cause);
  }
}
