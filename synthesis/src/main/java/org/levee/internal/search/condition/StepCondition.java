package org.levee.internal.search.condition;

import java.util.List;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.StepTerms;
import org.levee.internal.search.template.TestPoint;

/** g &lt; 0 on the working box, for a design that will be covered or else sampled. */
public record StepCondition(boolean cover) implements Condition {
  private static final double DISCOUNT = 1; // far outside the region, the cover does not look
  // Samples do, and there g varies as much as B is large, so it must clear the margin by a share of
  // B.
  private static final double CLEARANCE = 0.1;

  @Override
  public Role role() {
    return Role.STEP;
  }

  @Override
  public Terms terms(ClosedLoop loop, List<TestPoint> points) {
    return new StepTerms(loop, cover ? DISCOUNT : -CLEARANCE, points);
  }

  @Override
  public double findWorst(ClosedLoop loop, WorstStates worst, double[] parameters, double margin) {
    return worst.find(loop, points -> asCertified(loop, points), parameters);
  }

  /** Returns the terms as certification will see them, with no clearance. */
  public StepTerms asCertified(ClosedLoop loop, List<TestPoint> points) {
    return new StepTerms(loop, cover ? DISCOUNT : 0, points);
  }
}
