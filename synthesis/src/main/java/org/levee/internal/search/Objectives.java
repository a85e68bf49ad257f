package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.levee.internal.linear.Vectors;

/** The two aims of the search: first to meet every condition, then to be cheap to certify. */
final class Objectives {
  private final Template template;
  private final List<Terms> conditions;
  private final Descent descent;
  private boolean settled;
  private double cost = Double.POSITIVE_INFINITY;

  /**
   * States the aims.
   *
   * @param conditions terms that must all be negative
   */
  Objectives(Template template, List<Terms> conditions, Descent descent) {
    this.template = template;
    this.conditions = conditions;
    this.descent = descent;
  }

  /** Returns the greatest term, which is negative when all conditions hold. */
  double worst(double[] parameters) {
    return new SoftMaximum(conditions, parameters, 1, false).greatest();
  }

  /** Lowers the greatest term, at falling temperatures, until it is negative or stays put. */
  double[] satisfy(double[] start) {
    double[] parameters = start;
    double worst = worst(parameters);
    double temperature = Math.max(0.003, Math.min(0.3, worst / 3));
    for (int stage = 0; stage < 14 && temperature > 2e-5; stage++) {
      double heat = temperature;
      Function<double[], Descent.Local> objective =
          at -> violation(new SoftMaximum(conditions, at, heat, false));
      double before = objective.apply(parameters).value();
      parameters = descent.minimise(objective, parameters, heat, 15);
      SoftMaximum reached = new SoftMaximum(conditions, parameters, heat, false);
      if (reached.greatest() < -0.5 * heat) {
        break;
      }
      if (before - reached.value() < 0.5 * heat) {
        // At a minimum, cooling gains at most μ·log(number of active terms).
        if (reached.greatest() > 3 * (reached.value() - reached.greatest()) + 2 * heat) {
          break;
        }
        temperature /= 4;
      }
    }
    return parameters;
  }

  /**
   * Lowers log(Π Lⱼ / |K|ⁿ), the logarithm of the samples or cells needed up to a constant, with Lⱼ
   * = max |∂g/∂xⱼ| + Σᵢ weights[i][j]·max |∂B/∂xᵢ|. All conditions must hold at the start.
   *
   * @param slopes the terms ∂g/∂xⱼ for each axis, or none to leave them out
   * @param steepness the terms ∂B/∂xᵢ for each axis
   */
  double[] economise(
      double[] start, List<Terms> slopes, List<Terms> steepness, double[][] weights, int stages) {
    double[] parameters = start;
    List<Terms> families = Stream.concat(steepness.stream(), slopes.stream()).toList();
    for (int stage = 0; stage < stages; stage++) {
      double[] from = parameters;
      double temperature = -worst(from) / 16;
      double[] heats =
          families.stream()
              .mapToDouble(family -> new SoftMaximum(List.of(family), from, 1, true).greatest())
              .toArray();
      double floor = 1e-2 * Arrays.stream(heats, 0, steepness.size()).max().orElseThrow() + 1e-9;
      Arrays.setAll(heats, k -> (heats[k] + floor) / 25);
      Function<double[], Descent.Local> objective =
          at -> new Cost(at, temperature, families, heats, weights);
      parameters = descent.minimise(objective, from, 1, 8);
      cost = objective.apply(parameters).value();
      settled = !(objective.apply(from).value() - cost > 0.04);
      if (settled) {
        break;
      }
    }
    return parameters;
  }

  /** Returns whether the last {@link #economise} stopped because it gained no more. */
  boolean hasSettled() {
    return settled;
  }

  /** Returns the value that the last {@link #economise} reached. */
  double cost() {
    return cost;
  }

  private static Descent.Local violation(SoftMaximum soft) {
    return new Descent.Local() {
      @Override
      public double value() {
        return soft.value();
      }

      @Override
      public double[] linearise(double[][] curvature) {
        return soft.addCurvature(curvature, 1);
      }
    };
  }

  private final class Cost implements Descent.Local {
    private final double[] parameters;
    private final SoftMaximum optimum;
    private final List<SoftMaximum> parts = new ArrayList<>();
    private final double[] partials;
    private double value;

    Cost(
        double[] parameters,
        double temperature,
        List<Terms> families,
        double[] heats,
        double[][] weights) {
      int states = template.states();
      this.parameters = parameters;
      optimum = new SoftMaximum(conditions, parameters, temperature, false);
      partials = new double[families.size()];
      value = optimum.value() < 0 ? -states * Math.log(-optimum.value()) : Double.POSITIVE_INFINITY;
      if (Double.isInfinite(value)) {
        return;
      }
      for (int k = 0; k < families.size(); k++) {
        parts.add(new SoftMaximum(List.of(families.get(k)), parameters, heats[k], true));
      }
      for (int j = 0; j < states; j++) {
        double lipschitz = parts.size() > states ? parts.get(states + j).value() : 0;
        for (int i = 0; i < states; i++) {
          lipschitz += weights[i][j] * parts.get(i).value();
        }
        value += Math.log(lipschitz);
        for (int i = 0; i < states; i++) {
          partials[i] += weights[i][j] / lipschitz;
        }
        if (parts.size() > states) {
          partials[states + j] = 1 / lipschitz;
        }
      }
      for (int k = 0; k < parameters.length; k++) {
        value += restraint(k) * Math.log1p(parameters[k] * parameters[k] / 25);
      }
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double[] linearise(double[][] curvature) {
      double[] gradient = new double[parameters.length];
      double factor = template.states() / -optimum.value();
      double[] own = optimum.addCurvature(curvature, factor);
      Vectors.add(gradient, 0, own, factor);
      for (int k = 0; k < parts.size(); k++) {
        Vectors.add(gradient, 0, parts.get(k).addCurvature(curvature, partials[k]), partials[k]);
      }
      for (int k = 0; k < parameters.length; k++) {
        double stiffness = 2 * restraint(k) / (25 + parameters[k] * parameters[k]);
        gradient[k] += stiffness * parameters[k];
        curvature[k][k] += stiffness;
      }
      return gradient;
    }

    /** Large gains and multipliers widen the enclosures in ways that the cost does not see. */
    private double restraint(int parameter) {
      return parameter < template.barrier().size()
          ? 1e-3
          : parameter < template.firstOfMultiplier() ? 0.2 : 0.05;
    }
  }
}
