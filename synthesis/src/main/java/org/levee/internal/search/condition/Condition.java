package org.levee.internal.search.condition;

import java.util.List;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.TestPoint;

/** One of the {@link Conditions} on a design: terms that must be negative at every state. */
public interface Condition {
  /** What a condition's margin is for. */
  enum Role {
    /** It parts the levels γ and λ. */
    SEPARATION,
    /** It is −K, which sets the cost of certifying. */
    STEP,
    /** It need only be positive. */
    CONSTRAINT
  }

  default Role role() {
    return Role.CONSTRAINT;
  }

  /** Returns the terms to optimise, at a round's points or at states of its own. */
  Terms terms(ClosedLoop loop, List<TestPoint> points);

  /**
   * Returns about the greatest term at any state, and keeps the worst states for later rounds.
   *
   * @param margin by how much all conditions hold at the states known so far
   */
  default double findWorst(ClosedLoop loop, WorstStates worst, double[] parameters, double margin) {
    return worst.find(loop, points -> terms(loop, points), parameters);
  }
}
