package org.levee.internal.search.condition;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.Template;
import org.levee.internal.search.template.TestPoint;
import org.levee.spi.Box;

/** One linear constraint on the inputs, which must hold only in the region. */
record InputCondition(InputConstraint constraint) implements Condition {
  private static final double WEIGHT = 10; // the common margin then takes little of the range
  private static final double DISCOUNT = 5; // per unit of B, since no run leaves the region
  private static final double DISCOUNT_LEVEL = 0.1; // the region's edge still counts in full

  @Override
  public Terms terms(ClosedLoop loop, List<TestPoint> points) {
    Template template = loop.template();
    Box box = template.problem().inputBox();
    double factor = 2 * WEIGHT / constraint.span(box);
    double[] weights = new double[box.dimension()];
    Arrays.setAll(weights, j -> factor * constraint.weights().get(j) * box.side(j).width() / 2);
    double offset = factor * constraint.excess().evaluate(box.centre());
    return new Terms() {
      @Override
      public double[] values(double[] parameters) {
        return points.stream().mapToDouble(point -> value(parameters, point)).toArray();
      }

      private double value(double[] parameters, TestPoint point) {
        double[] state = point.state();
        double[] reading = template.reading(state, point.unknown());
        double excess = offset + Vectors.dot(weights, 0, template.input(parameters, reading));
        double level = template.barrierAt(parameters, state);
        return excess - DISCOUNT * Math.max(0, level - DISCOUNT_LEVEL);
      }

      @Override
      public double[] gradient(double[] parameters, int term) {
        double[] state = points.get(term).state();
        double[] reading = template.reading(state, points.get(term).unknown());
        double[] gradient = new double[parameters.length];
        double[] input = template.input(parameters, reading);
        for (int j = 0; j < template.freeInputs(); j++) {
          double slope = Math.abs(input[j]) < 1 ? weights[j] : 0;
          Vectors.add(
              gradient, template.firstOfInput(j), template.controller().values(reading), slope);
        }
        double slope = template.barrierAt(parameters, state) > DISCOUNT_LEVEL ? -DISCOUNT : 0;
        Vectors.add(gradient, 0, template.barrier().values(state), slope);
        return gradient;
      }
    };
  }
}
