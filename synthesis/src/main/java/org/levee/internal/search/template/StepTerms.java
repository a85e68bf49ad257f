package org.levee.internal.search.template;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.polynomial.BlockHorner;

/** The terms g/τ under the model, one for each of some points. */
public final class StepTerms implements Terms {
  // The discount starts well outside the region, or the region would just slip between the points.
  private static final double DISCOUNT_LEVEL = 1;
  private static final double NEGLIGIBLE = 1e-7; // of τ: an uncertainty that is only rounding

  private final Template template;
  private final Surrogate model;
  private final double timeScale;
  private final double discount;
  private final List<TestPoint> points;
  private final boolean disturbed;
  // The arguments of f, and what the controller sees, by column.
  private final double[][] columns;
  private final double[][] readings;
  private final double[][] shifts;
  private final BlockHorner barrier;
  private final BlockHorner controller;
  private final BlockHorner multiplier;
  private final BlockHorner move;
  private final double[][] next;
  private final double[][] nextSlopes;

  /** States the terms. Each falls by a discount, which may be negative, per unit of a large B. */
  public StepTerms(ClosedLoop loop, double discount, List<TestPoint> points) {
    template = loop.template();
    model = loop.model();
    timeScale = loop.timeScale();
    this.discount = discount;
    this.points = List.copyOf(points);
    int count = points.size();
    disturbed =
        points.stream()
            .flatMapToDouble(point -> Arrays.stream(point.uncertainty()))
            .anyMatch(uncertainty -> uncertainty > NEGLIGIBLE * timeScale);
    int known = template.states() + template.inputs();
    columns = new double[known + template.disturbances()][count];
    readings = new double[template.states()][count];
    for (int k = 0; k < count; k++) {
      TestPoint at = points.get(k);
      double[] point =
          template.freeInputs() == 0
              ? template.point(new double[0], at.state(), at.unknown())
              : at.state();
      double[] reading = template.reading(at.state(), at.unknown());
      for (int axis = 0; axis < columns.length; axis++) {
        columns[axis][k] =
            axis >= known ? at.unknown()[axis - known] : axis < point.length ? point[axis] : 0;
      }
      for (int i = 0; i < readings.length; i++) {
        readings[i][k] = reading[i];
      }
    }
    shifts = new double[loop.unknowns() - template.unknowns()][];
    Arrays.setAll(
        shifts, i -> points.stream().mapToDouble(point -> loop.shift(point, i)).toArray());
    barrier = new BlockHorner(template.barrier(), count);
    controller = new BlockHorner(template.controller(), count);
    multiplier = new BlockHorner(template.multiplier(), count);
    move = new BlockHorner(model.monomials(), count);
    next = new double[template.states()][count];
    nextSlopes = new double[template.states()][count];
  }

  @Override
  public double[] values(double[] parameters) {
    int count = points.size();
    double[] before = new double[count];
    double[] values = new double[count];
    double[] rate = new double[count];
    step(parameters);
    if (disturbed) {
      moveToWorstCase(parameters);
    }
    barrier.evaluate(parameters, next, count, values);
    barrier.evaluate(parameters, columns, count, before);
    double[] own = Arrays.copyOfRange(parameters, template.firstOfMultiplier(), template.size());
    multiplier.evaluate(own, columns, count, rate);
    boolean forever = template.isForever();
    for (int k = 0; k < count; k++) {
      double waived = discount * Math.max(0, before[k] - DISCOUNT_LEVEL);
      double rest = forever ? rate[k] * before[k] - waived : -rate[k];
      values[k] = (values[k] - before[k]) / timeScale + rest;
    }
    return values;
  }

  /** Returns the model's next states by column, in arrays that the next call reuses. */
  public double[][] step(double[] parameters) {
    int count = points.size();
    for (int j = 0; j < template.freeInputs(); j++) {
      double[] input = columns[template.states() + j];
      double[] law =
          Arrays.copyOfRange(parameters, template.firstOfInput(j), template.firstOfInput(j + 1));
      controller.evaluate(law, readings, count, input);
      for (int k = 0; k < count; k++) {
        input[k] = Math.max(-1, Math.min(1, input[k]));
      }
    }
    for (int i = 0; i < next.length; i++) {
      move.evaluate(model.coefficients(i), columns, count, next[i]);
      Vectors.add(next[i], 0, columns[i], 1);
      if (shifts.length > 0) {
        Vectors.add(next[i], 0, shifts[i], 1);
      }
    }
    for (int i : template.problem().system().periodic()) {
      Arrays.setAll(next[i], k -> template.wrapped(i, next[i][k]));
    }
    return next;
  }

  @Override
  public double[] gradient(double[] parameters, int term) {
    double[] state = points.get(term).state();
    int states = template.states();
    double[] unknown = points.get(term).unknown();
    double[] point = template.point(parameters, state, unknown);
    double[] modelTerms = model.monomials().values(point);
    double[] successor = new double[states];
    Arrays.setAll(
        successor,
        i ->
            template.wrapped(
                i,
                point[i]
                    + Vectors.dot(model.coefficients(i), 0, modelTerms)
                    + (shifts.length > 0 ? shifts[i][term] : 0)));
    double[] after = template.barrier().values(successor);
    double[] slopes = slopes(parameters, after);
    if (disturbed) {
      for (int i = 0; i < states; i++) {
        successor[i] += Math.signum(slopes[i]) * points.get(term).uncertainty()[i];
      }
      after = template.barrier().values(successor);
      slopes = slopes(parameters, after);
    }
    double[] gradient = new double[parameters.length];
    double[] before = template.barrier().values(state);
    Vectors.add(gradient, 0, after, 1 / timeScale);
    Vectors.add(gradient, 0, before, -1 / timeScale);
    for (int j = 0; j < template.freeInputs(); j++) {
      if (Math.abs(point[states + j]) < 1) {
        double effect = 0;
        for (int i = 0; i < states; i++) {
          effect += slopes[i] * model.slope(i, states + j, modelTerms);
        }
        double[] lawTerms = template.controller().values(template.reading(state, unknown));
        Vectors.add(gradient, template.firstOfInput(j), lawTerms, effect / timeScale);
      }
    }
    if (template.isForever()) {
      double level = Vectors.dot(parameters, 0, before);
      double[] rateTerms = template.multiplier().values(state);
      double rate = Vectors.dot(parameters, template.firstOfMultiplier(), rateTerms);
      Vectors.add(gradient, 0, before, rate - (level > DISCOUNT_LEVEL ? discount : 0));
      Vectors.add(gradient, template.firstOfMultiplier(), rateTerms, level);
    } else {
      gradient[template.firstOfMultiplier()] = -1;
    }
    return gradient;
  }

  /** Moves each next state, within its uncertainty, to where B is greatest to first order. */
  private void moveToWorstCase(double[] parameters) {
    for (int i = 0; i < next.length; i++) {
      double[] derivative = template.barrier().derivative(parameters, i);
      barrier.evaluate(derivative, next, points.size(), nextSlopes[i]);
    }
    for (int k = 0; k < points.size(); k++) {
      double[] uncertainty = points.get(k).uncertainty();
      for (int i = 0; i < next.length; i++) {
        next[i][k] += Math.signum(nextSlopes[i][k]) * uncertainty[i];
      }
    }
  }

  private double[] slopes(double[] parameters, double[] values) {
    double[] slopes = new double[template.states()];
    Arrays.setAll(slopes, i -> template.barrier().slope(parameters, values, i));
    return slopes;
  }
}
