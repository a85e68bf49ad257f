package org.levee.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/**
 * A first guess at a design: a quadratic barrier about X₀, and a linear controller.
 *
 * @param timeScale τ, the size of a step
 */
record Start(List<Double> parameters, double timeScale, boolean aboutEquilibrium) {
  /** Returns the start that a regulator gives, with its level set just around X₀. */
  static Start from(
      Regulator regulator, Template template, Surrogate model, List<double[]> initial) {
    double[] parameters = new double[template.size()];
    double level =
        1.3 * initial.stream().mapToDouble(regulator::value).max().orElseThrow()
            + 0.02 / regulator.extents().getTrace();
    Monomials terms = template.barrier();
    RealVector centre = regulator.state();
    parameters[0] = regulator.value(new double[template.states()]) / level - 1;
    for (int i = 0; i < template.states(); i++) {
      parameters[terms.raised(0, i)] = -2 * regulator.form().operate(centre).getEntry(i) / level;
      for (int j = 0; terms.degree() > 1 && j < template.states(); j++) {
        parameters[terms.raised(terms.raised(0, i), j)] += regulator.form().getEntry(i, j) / level;
      }
    }
    for (int j = 0; j < template.freeInputs(); j++) {
      boolean feedback = template.controller().degree() > 0;
      parameters[template.firstOfInput(j)] =
          regulator.input().get(j) - (feedback ? regulator.gain().get(j).dotProduct(centre) : 0);
      for (int i = 0; feedback && i < template.states(); i++) {
        parameters[template.firstOfInput(j) + template.controller().raised(0, i)] =
            regulator.gain().get(j).getEntry(i);
      }
    }
    double timeScale =
        template.horizon() instanceof Horizon.Steps steps
            ? 1.0 / steps.count()
            : timeScale(template, model, parameters);
    // V falls by at least the share 1 / trace P in each step.
    parameters[template.firstOfMultiplier()] =
        template.isForever() ? Math.min(1, 0.5 / regulator.form().getTrace() / timeScale) : 0.3;
    return new Start(
        Arrays.stream(parameters).boxed().toList(), timeScale, regulator.stabilising());
  }

  /**
   * Returns a stand-in for a regulator where there is no equilibrium: a ball, and constant inputs.
   */
  static Regulator ball(Template template, double[] centre, double input) {
    return new Regulator(
        new ArrayRealVector(centre),
        Collections.nCopies(template.freeInputs(), input),
        MatrixUtils.createRealIdentityMatrix(template.states()),
        Collections.nCopies(template.freeInputs(), new ArrayRealVector(template.states())),
        false);
  }

  /**
   * Where runs escape, s must grow with B. This tries s + rate·τ·(B − least) for a few rates, to
   * second order, and returns the parameters with the lowest terms.
   */
  static double[] withGrowingMultiplier(
      Template template, double[] start, double least, Terms terms) {
    double[] quadratic =
        Arrays.copyOf(
            start,
            (int) Monomials.count(template.states(), Math.min(2, template.barrier().degree())));
    double[] parameters = start;
    double best = Arrays.stream(terms.values(start)).max().orElseThrow();
    for (double rate = 1e-3; rate < 4 && best > 0; rate *= 3) {
      double[] grown = start.clone();
      Vectors.add(grown, template.firstOfMultiplier(), quadratic, -rate);
      grown[template.firstOfMultiplier()] += rate * least;
      double worst = Arrays.stream(terms.values(grown)).max().orElseThrow();
      if (worst < 0.9 * best) {
        best = worst;
        parameters = grown;
      }
    }
    return parameters;
  }

  private static double timeScale(Template template, Surrogate model, double[] parameters) {
    double mean =
        Scatter.over(Box.of(template.states(), i -> Interval.symmetric(0.7)), 0, 64).stream()
            .map(state -> model.move(Scatter.join(state, template.input(parameters, state))))
            .mapToDouble(move -> Math.sqrt(Vectors.dot(move, 0, move)))
            .average()
            .orElseThrow();
    return Math.max(1e-9, Math.min(1, 2 * mean));
  }
}
