package org.levee.internal.search;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.problem.InputConstraint;
import org.levee.spi.Box;

/** The terms of one further input constraint at some scaled states, forgiven where B > 0. */
final class InputExcess implements Terms {
  private static final double WEIGHT = 10;
  private static final double RELIEF = 5;

  private final Template template;
  private final List<double[]> states;
  private final double[] weights;
  private final double offset;

  InputExcess(Template template, InputConstraint constraint, List<double[]> states) {
    this.template = template;
    this.states = states;
    Box box = template.problem().inputBox();
    double factor = 2 * WEIGHT / constraint.span(box);
    weights = new double[box.dimension()];
    Arrays.setAll(weights, j -> factor * constraint.weights().get(j) * box.side(j).width() / 2);
    offset = factor * constraint.excess().evaluate(box.centre());
  }

  @Override
  public double[] values(double[] parameters) {
    return states.stream()
        .mapToDouble(
            state ->
                offset
                    + Vectors.dot(weights, 0, template.input(parameters, state))
                    - RELIEF
                        * Math.max(
                            0, Vectors.dot(parameters, 0, template.barrier().values(state)) - 0.1))
        .toArray();
  }

  @Override
  public double[] gradient(double[] parameters, int term) {
    double[] state = states.get(term);
    double[] gradient = new double[parameters.length];
    double[] input = template.input(parameters, state);
    for (int j = 0; j < template.freeInputs(); j++) {
      Vectors.add(
          gradient,
          template.firstOfInput(j),
          template.controller().values(state),
          Math.abs(input[j]) < 1 ? weights[j] : 0);
    }
    double[] values = template.barrier().values(state);
    Vectors.add(gradient, 0, values, Vectors.dot(parameters, 0, values) > 0.1 ? -RELIEF : 0);
    return gradient;
  }
}
