package org.levee.internal.ojalgo;

import org.levee.conformance.ConvexSolverConformance;
import org.levee.spi.ConvexSolver;

class OjAlgoSolverTest extends ConvexSolverConformance {
  @Override
  protected ConvexSolver plugin() {
    return new OjAlgoSolver();
  }
}
