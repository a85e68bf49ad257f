package org.levee.internal.ojalgo;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.levee.solver.Deadline;
import org.levee.solver.Refinement;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * Gives ojAlgo the dual program, min bᵀy subject to Aᵀy = −c and y ≥ 0, whose basis has the size of
 * the few variables and not of the many rows. The minimiser is read from its multipliers.
 */
public final class OjAlgoSolver implements ConvexSolver {
  private static final double TOLERANCE = 1e-9;

  /** ojAlgo's tolerances are fixed and absolute, so b and c are magnified to make them finer. */
  private static final double MAGNIFICATION = 1e3;

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "The simplex method of ojAlgo";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public SolverOutcome solve(LinearProgram program, Duration timeLimit) {
    return new Refinement(OjAlgoSolver::minimise, TOLERANCE).solve(program, timeLimit);
  }

  private static Optional<double[]> minimise(LinearProgram program, Deadline deadline) {
    Optimisation.Result result = dual(program).build(options(program, deadline)).solve();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    return result
        .getDualSolution()
        .map(multipliers -> multipliers.get().toRawCopy1D())
        .map(
            multipliers ->
                Arrays.stream(multipliers).map(value -> -value / MAGNIFICATION).toArray());
  }

  private static LinearSolver.Builder dual(LinearProgram program) {
    double[] costs = new double[program.rowCount()];
    double[][] transposed = new double[program.variableCount()][costs.length];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = MAGNIFICATION * program.limit(i);
      double[] row = program.row(i);
      for (int j = 0; j < row.length; j++) {
        transposed[j][i] = row[j];
      }
    }
    double[] sums = Arrays.stream(program.objective()).map(cost -> -MAGNIFICATION * cost).toArray();
    return LinearSolver.newBuilder()
        .objective(costs)
        .equalities(RawStore.wrap(transposed), RawStore.wrap(sums).transpose());
  }

  private static Optimisation.Options options(LinearProgram program, Deadline deadline) {
    Optimisation.Options options = new Optimisation.Options();
    // The default, a tableau method, calls wrong points optimal.
    options.linear().dual();
    options.sparse = false;
    // A count, unlike the clock, ends a cycle at the same pivot on every machine.
    options.iterations_abort = 1000 + 200 * program.variableCount();
    options.time_abort = TimeUnit.MILLISECONDS.convert(deadline.remaining().plusMillis(2));
    options.time_suffice = options.time_abort;
    return options;
  }
}
