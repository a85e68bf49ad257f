package org.levee.internal.joptimizer;

import cern.colt.matrix.DoubleMatrix1D;
import com.joptimizer.exception.JOptimizerException;
import com.joptimizer.functions.LinearMultivariateRealFunction;
import com.joptimizer.optimizers.BarrierMethod;
import com.joptimizer.optimizers.OptimizationRequest;
import java.util.Optional;
import org.levee.solver.Deadline;
import org.levee.spi.LinearProgram;

/** A few rounds of JOptimizer's barrier method, from 0, which is strictly inside the rows. */
final class BarrierStage extends BarrierMethod {
  private static final double GROWTH = 10;

  /** The rounds weight the objective by 1, 10 and 100. The next stage goes on from this weight. */
  static final double PROGRESS = GROWTH * GROWTH * GROWTH;

  private static final int MOST_NEWTON_STEPS = 400;

  private final LinearProgram program;
  private final Deadline deadline;
  private int steps;

  BarrierStage(LinearProgram program, Deadline deadline) {
    super(new DenseBarrier(program));
    this.program = program;
    this.deadline = deadline;
  }

  /**
   * Returns a point strictly inside the rows, and near the central path unless it was cut short.
   * There is none if the method is stuck; the point reached before is then still a candidate.
   */
  Optional<double[]> run() {
    OptimizationRequest request = new OptimizationRequest();
    request.setF0(new LinearMultivariateRealFunction(program.objective(), 0));
    request.setInitialPoint(new double[program.variableCount()]);
    request.setMu(GROWTH);
    request.setTolerance(2 * program.rowCount() / PROGRESS);
    // Half the Newton decrement. Staying on the path needs no exact centre.
    request.setToleranceInnerStep(0.1);
    // JOptimizer logs an error at its own limit, so ours comes first.
    request.setMaxIteration(2 * MOST_NEWTON_STEPS);
    setOptimizationRequest(request);
    try {
      optimize();
      return Optional.of(getOptimizationResponse().getSolution());
    } catch (JOptimizerException stuck) {
      return Optional.empty();
    }
  }

  @Override
  protected boolean checkCustomExitConditions(DoubleMatrix1D point) {
    return ++steps > MOST_NEWTON_STEPS || deadline.hasPassed();
  }
}
