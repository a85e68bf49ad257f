package org.levee.internal.joptimizer;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.levee.internal.linear.Substitution;
import org.levee.solver.Deadline;
import org.levee.solver.Refinement;
import org.levee.spi.ConvexSolver;
import org.levee.spi.InputException;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;

/**
 * Follows the central path with JOptimizer's barrier method. Left to itself that method stalls near
 * a gap of 10⁻⁵, so it runs in short stages, each in variables that make the Hessian the identity.
 * This class names no type of JOptimizer's, so that it loads when a user has removed that jar.
 */
public final class JOptimizerSolver implements ConvexSolver {
  private static final double TOLERANCE = 1e-9;

  /** Far below the tolerance, so that a row with a tiny multiplier also ends up near its limit. */
  private static final double FINAL_GAP = 1e-14;

  /** The price of breaking the rows, which must exceed the sum of their multipliers. */
  private static final double PENALTY = 1e7;

  /** The barrier has a minimum only on a bounded set. */
  private static final double RADIUS = 1e5;

  @Override
  public String name() {
    return "joptimizer";
  }

  @Override
  public String description() {
    return "The interior-point barrier method of JOptimizer";
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public SolverOutcome solve(LinearProgram program, Duration timeLimit) {
    try {
      return new Refinement(JOptimizerSolver::minimise, TOLERANCE).solve(program, timeLimit);
    } catch (NoClassDefFoundError missing) {
      throw new InputException(
          "method.solver",
          "the solver 'joptimizer' lacks one of its libraries (" + missing.getMessage() + ")",
          "Put the jars that NOTICE.txt lists for it back in lib/, or choose the solver 'ojalgo'.");
    }
  }

  private static Optional<double[]> minimise(LinearProgram program, Deadline deadline) {
    int variables = program.variableCount();
    double excess = 1;
    for (int i = 0; i < program.rowCount(); i++) {
      excess = Math.max(excess, 1 - 2 * program.limit(i));
    }
    double[] start = new double[variables + 1];
    start[variables] = excess;
    LinearProgram elastic = elastic(program);

    // On the central path with the objective weighted by t, the gap is the number of rows over t.
    double gap = PENALTY * excess;
    Substitution path =
        Substitution.of(elastic).centredAt(start).scaled(i -> 1, elastic.rowCount() / gap);
    for (; gap > FINAL_GAP && !deadline.hasPassed(); gap /= BarrierStage.PROGRESS) {
      Substitution here = path;
      Substitution round = here.scaled(i -> 1 / here.limit(i), 1).whitened();
      Optional<double[]> step = new BarrierStage(round.program(), deadline).run();
      if (step.isEmpty()) {
        break;
      }
      path = round.centredAt(step.get()).scaled(i -> 1, BarrierStage.PROGRESS);
    }
    return Optional.of(Arrays.copyOf(path.restore(new double[0]), variables));
  }

  /**
   * Returns min cᵀx + PENALTY·s subject to Ax − s ≤ b, s ≥ 0 and |xⱼ| ≤ RADIUS. It has an interior,
   * and a known point in it, even when the program has none.
   */
  private static LinearProgram elastic(LinearProgram program) {
    int last = program.variableCount();
    int own = program.rowCount();
    double[][] rows = new double[own + 2 * last + 1][last + 1];
    double[] limits = new double[rows.length];
    for (int i = 0; i < own; i++) {
      System.arraycopy(program.row(i), 0, rows[i], 0, last);
      rows[i][last] = -1;
      limits[i] = program.limit(i);
    }
    for (int side = 0; side < 2 * last; side++) {
      rows[own + side][side / 2] = side % 2 == 0 ? 1 : -1;
      limits[own + side] = RADIUS;
    }
    rows[rows.length - 1][last] = -1;
    double[] objective = Arrays.copyOf(program.objective(), last + 1);
    objective[last] = PENALTY;
    return new LinearProgram(objective, rows, limits);
  }
}
