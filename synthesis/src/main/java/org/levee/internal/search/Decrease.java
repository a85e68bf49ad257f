package org.levee.internal.search;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.polynomial.BlockHorner;
import org.levee.internal.sampling.Scatter;

/** The terms g/τ under the model, one for each of some scaled states. τ is the size of a step. */
final class Decrease implements Terms {
  // Relief starts well outside the region, or the region would just slip between the states.
  private static final double RELIEF_LEVEL = 1;

  private final Template template;
  private final Surrogate model;
  private final double timeScale;
  private final double relief;
  private final List<Probe> probes;
  private final boolean disturbed;
  // The states, then the inputs, by column.
  private final double[][] columns;
  private final BlockHorner barrier;
  private final BlockHorner controller;
  private final BlockHorner multiplier;
  private final BlockHorner move;
  private final double[][] next;
  private final double[][] pushes;

  /** A scaled state, and how far its next state may be from the model's along each axis. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
  record Probe(double[] state, double[] doubt) {}

  /**
   * States the terms.
   *
   * @param relief the rate at which a term is forgiven for a large B; it may be negative
   */
  Decrease(
      Template template, Surrogate model, double timeScale, double relief, List<Probe> probes) {
    this.template = template;
    this.model = model;
    this.timeScale = timeScale;
    this.relief = relief;
    this.probes = List.copyOf(probes);
    int count = probes.size();
    disturbed =
        probes.stream()
            .anyMatch(
                probe -> Arrays.stream(probe.doubt).anyMatch(doubt -> doubt > 1e-7 * timeScale));
    columns = new double[template.states() + template.inputs()][count];
    for (int k = 0; k < count; k++) {
      double[] state = probes.get(k).state;
      double[] point =
          template.freeInputs() == 0 ? Scatter.join(state, template.input(state, state)) : state;
      for (int axis = 0; axis < point.length; axis++) {
        columns[axis][k] = point[axis];
      }
    }
    barrier = new BlockHorner(template.barrier(), count);
    controller = new BlockHorner(template.controller(), count);
    multiplier = new BlockHorner(template.multiplier(), count);
    move = new BlockHorner(model.monomials(), count);
    next = new double[template.states()][count];
    pushes = new double[template.states()][count];
  }

  @Override
  public double[] values(double[] parameters) {
    int count = probes.size();
    double[] before = new double[count];
    double[] values = new double[count];
    double[] rate = new double[count];
    step(parameters);
    if (disturbed) {
      pushUphill(parameters);
    }
    barrier.evaluate(parameters, next, count, values);
    barrier.evaluate(parameters, columns, count, before);
    multiplier.evaluate(
        Arrays.copyOfRange(parameters, template.firstOfMultiplier(), template.size()),
        columns,
        count,
        rate);
    boolean forever = template.isForever();
    for (int k = 0; k < count; k++) {
      values[k] =
          (values[k] - before[k]) / timeScale
              + (forever
                  ? rate[k] * before[k] - relief * Math.max(0, before[k] - RELIEF_LEVEL)
                  : -rate[k]);
    }
    return values;
  }

  /** Returns the model's next states by column, in arrays that the next call reuses. */
  double[][] step(double[] parameters) {
    int count = probes.size();
    for (int j = 0; j < template.freeInputs(); j++) {
      double[] input = columns[template.states() + j];
      controller.evaluate(
          Arrays.copyOfRange(parameters, template.firstOfInput(j), template.firstOfInput(j + 1)),
          columns,
          count,
          input);
      for (int k = 0; k < count; k++) {
        input[k] = Math.max(-1, Math.min(1, input[k]));
      }
    }
    for (int i = 0; i < next.length; i++) {
      move.evaluate(model.coefficients(i), columns, count, next[i]);
      Vectors.add(next[i], 0, columns[i], 1);
    }
    return next;
  }

  @Override
  public double[] gradient(double[] parameters, int term) {
    Probe probe = probes.get(term);
    int states = template.states();
    double[] point = new double[columns.length];
    Arrays.setAll(point, axis -> columns[axis][term]);
    if (template.freeInputs() > 0) {
      System.arraycopy(
          template.input(parameters, probe.state), 0, point, states, template.inputs());
    }
    double[] modelTerms = model.monomials().values(point);
    double[] landing = new double[states];
    Arrays.setAll(landing, i -> point[i] + Vectors.dot(model.coefficients(i), 0, modelTerms));
    double[] after = template.barrier().values(landing);
    double[] slopes = slopes(parameters, after);
    if (disturbed) {
      for (int i = 0; i < states; i++) {
        landing[i] += Math.signum(slopes[i]) * probe.doubt[i];
      }
      after = template.barrier().values(landing);
      slopes = slopes(parameters, after);
    }
    double[] gradient = new double[parameters.length];
    double[] before = template.barrier().values(probe.state);
    Vectors.add(gradient, 0, after, 1 / timeScale);
    Vectors.add(gradient, 0, before, -1 / timeScale);
    for (int j = 0; j < template.freeInputs(); j++) {
      if (Math.abs(point[states + j]) < 1) {
        double effect = 0;
        for (int i = 0; i < states; i++) {
          effect += slopes[i] * model.slope(i, states + j, modelTerms);
        }
        Vectors.add(
            gradient,
            template.firstOfInput(j),
            template.controller().values(probe.state),
            effect / timeScale);
      }
    }
    if (template.isForever()) {
      double level = Vectors.dot(parameters, 0, before);
      double[] rateTerms = template.multiplier().values(probe.state);
      Vectors.add(
          gradient,
          0,
          before,
          Vectors.dot(parameters, template.firstOfMultiplier(), rateTerms)
              - (level > RELIEF_LEVEL ? relief : 0));
      Vectors.add(gradient, template.firstOfMultiplier(), rateTerms, level);
    } else {
      gradient[template.firstOfMultiplier()] = -1;
    }
    return gradient;
  }

  /** Moves each next state, within its doubt, to where B is greatest to first order. */
  private void pushUphill(double[] parameters) {
    for (int i = 0; i < next.length; i++) {
      barrier.evaluate(
          template.barrier().derivative(parameters, i), next, probes.size(), pushes[i]);
    }
    for (int k = 0; k < probes.size(); k++) {
      double[] doubt = probes.get(k).doubt;
      for (int i = 0; i < next.length; i++) {
        next[i][k] += Math.signum(pushes[i][k]) * doubt[i];
      }
    }
  }

  private double[] slopes(double[] parameters, double[] values) {
    double[] slopes = new double[template.states()];
    Arrays.setAll(slopes, i -> template.barrier().slope(parameters, values, i));
    return slopes;
  }
}
