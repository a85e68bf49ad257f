package org.levee.internal.search.condition;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.Template;
import org.levee.internal.search.template.TestPoint;

/** s ≥ 0, which is τ·a − 1 ≤ 0, on the working box. */
record MultiplierCondition(StateSampler sampler) implements Condition {
  private static final double WEIGHT = 10; // a small s already clears the common margin
  private static final double DENSITY = 0.5; // s has a low degree, so few states hold it down

  @Override
  public Terms terms(ClosedLoop loop, List<TestPoint> points) {
    Template template = loop.template();
    List<double[]> rows = new ArrayList<>();
    for (double[] state : sampler.spread(DENSITY)) {
      double[] row = new double[template.size()];
      double[] values = template.multiplier().values(state);
      Vectors.add(row, template.firstOfMultiplier(), values, WEIGHT * loop.timeScale());
      rows.add(row);
    }
    return Terms.linear(rows, -WEIGHT);
  }

  @Override
  public double findWorst(ClosedLoop loop, WorstStates worst, double[] parameters, double margin) {
    return Double.NEGATIVE_INFINITY; // left to certification
  }
}
