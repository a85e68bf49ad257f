package org.levee.spi;

import java.time.Duration;

/** Solves the linear programs to which Levee reduces its convex ones. */
public interface ConvexSolver extends Plugin {
  /**
   * Searches for a minimiser in floating point. The point is a candidate: Levee tests its
   * feasibility and its optimality again. The same program must give the same outcome.
   *
   * @param timeLimit when to give up with {@link SolverOutcome.Reason#TIME_LIMIT}
   * @return the outcome; infeasibility and giving up are outcomes, not exceptions
   */
  SolverOutcome solve(LinearProgram program, Duration timeLimit);

  /**
   * Returns the accuracy τ of an optimal point x: each (Ax − b)ᵢ is at most τ·(|bᵢ| +
   * Σⱼ|Aᵢⱼ|·max(1, |xⱼ|)), and cᵀx is within τ·Σⱼ|cⱼ|·max(1, |xⱼ|) of the optimum. Levee counts a
   * row that is this near to its limit as a support constraint, so a larger τ is safe but costs
   * samples.
   */
  double tolerance();
}
