package org.levee.internal.joptimizer;

import org.levee.conformance.ConvexSolverConformance;
import org.levee.spi.ConvexSolver;

class JOptimizerSolverTest extends ConvexSolverConformance {
  @Override
  protected ConvexSolver plugin() {
    return new JOptimizerSolver();
  }
}
