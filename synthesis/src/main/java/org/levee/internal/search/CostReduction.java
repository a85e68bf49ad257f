package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.LevenbergMarquardt;
import org.levee.internal.optimisation.Minimax;
import org.levee.internal.optimisation.SoftMaximum;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.search.condition.StateSampler;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.StepTerms;
import org.levee.internal.search.template.Template;
import org.levee.internal.search.template.TestPoint;

/**
 * Lowers log(Π Lⱼ / |K|ⁿ), the logarithm of the samples or cells needed up to a constant, with Lⱼ =
 * max |∂g/∂xⱼ| + Σᵢ weights[i][j]·max |∂B/∂xᵢ|.
 *
 * @param program the conditions, whose greatest term is K
 * @param slopes the terms ∂B/∂xᵢ for each axis; then, unless it is for a cover, the terms ∂g/∂xⱼ
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CostReduction(Template template, Minimax program, List<Terms> slopes, double[][] weights) {
  private static final double REGION_DENSITY = 0.6; // B is steep on the region's edge
  private static final double BOX_DENSITY = 0.5; // these catch the rest
  private static final double BEYOND = 0.03; // of a side: slopes count past the edge too
  private static final double NEAR_LEVEL = 0.25; // for ever, slopes count only up to about this B
  private static final double SLOPE_STEP = 0.01; // of a difference quotient: short beside the box
  private static final double MARGIN_SMOOTHING = 16; // |K|/μ, at which the soft K stays negative
  private static final double SLOPE_SMOOTHING = 25; // a slope over its μ: near the true maximum
  private static final double FLAT_SHARE = 1e-2; // of the top slope: μ > 0 on a flat axis
  private static final double LEAST_SLOPE = 1e-9; // does the same for a constant B
  private static final int STEPS = 8; // of a stage, after which the temperatures are stale
  private static final double LEAST_GAIN = 0.04; // 4 % of the cost is not worth another stage
  // Large gains and multipliers widen the enclosures in ways that the cost does not see, so each
  // parameter adds penalty·log(1 + θ²/LARGE_SQUARE). The slopes already restrain B.
  private static final double BARRIER_PENALTY = 1e-3;
  private static final double CONTROLLER_PENALTY = 0.2;
  private static final double MULTIPLIER_PENALTY = 0.05;
  private static final double LARGE_SQUARE = 25;

  /** The parameters reached, their cost, and whether the last stage gained next to nothing. */
  record Outcome(double[] parameters, double cost, boolean converged) {}

  /** States the cost on states in and around the region that some parameters give. */
  static CostReduction at(
      double[] parameters,
      ClosedLoop loop,
      ProofDemands demands,
      StateSampler sampler,
      Minimax program) {
    Template template = loop.template();
    List<double[]> region = sampler.region(parameters, REGION_DENSITY);
    List<double[]> states =
        new ArrayList<>(sampler.perturbed(region, demands.cover() ? 0 : BEYOND));
    sampler.spread(BOX_DENSITY).stream()
        .filter(x -> !template.isForever() || template.barrierAt(parameters, x) < NEAR_LEVEL)
        .forEach(states::add);
    List<Terms> slopes = new ArrayList<>();
    Monomials barrier = template.barrier();
    for (int axis = 0; axis < template.states(); axis++) {
      int i = axis;
      slopes.add(
          Terms.linear(states.stream().map(x -> barrier.slopes(barrier.values(x), i)).toList(), 0));
    }
    for (int axis = 0; !demands.cover() && axis < template.states(); axis++) {
      int j = axis;
      List<double[]> moved = states.stream().map(double[]::clone).toList();
      moved.forEach(state -> state[j] += SLOPE_STEP);
      slopes.add(Terms.quotient(undisturbed(loop, moved), undisturbed(loop, states), SLOPE_STEP));
    }
    return new CostReduction(template, program, slopes, demands.weights(loop, parameters));
  }

  /** Descends for at most so many stages, from parameters that meet all conditions. */
  Outcome run(double[] start, int stages) {
    Outcome outcome = new Outcome(start, Double.POSITIVE_INFINITY, false);
    for (int stage = 0; stage < stages && !outcome.converged; stage++) {
      double[] from = outcome.parameters;
      Function<double[], LevenbergMarquardt.Local> objective = smoothedAt(from);
      double[] reached = program.descent().minimise(objective, from, 1, STEPS);
      double cost = objective.apply(reached).value();
      outcome = new Outcome(reached, cost, !(objective.apply(from).value() - cost > LEAST_GAIN));
    }
    return outcome;
  }

  /** Returns the cost with each maximum softened in proportion to its size at some parameters. */
  Function<double[], LevenbergMarquardt.Local> smoothedAt(double[] parameters) {
    double temperature = -program.greatest(parameters) / MARGIN_SMOOTHING;
    double[] sizes =
        slopes.stream()
            .mapToDouble(family -> new SoftMaximum(List.of(family), parameters, 1, true).greatest())
            .toArray();
    double steepest = Arrays.stream(sizes, 0, template.states()).max().orElseThrow();
    double floor = FLAT_SHARE * steepest + LEAST_SLOPE;
    double[] temperatures =
        Arrays.stream(sizes).map(size -> (size + floor) / SLOPE_SMOOTHING).toArray();
    return at -> new Cost(at, program.softened(at, temperature), temperatures);
  }

  private static Terms undisturbed(ClosedLoop loop, List<double[]> states) {
    double[] none = new double[loop.template().states()];
    return new StepTerms(
        loop,
        0,
        states.stream()
            .map(x -> new TestPoint(x, none, new double[loop.template().unknowns()]))
            .toList());
  }

  private final class Cost implements LevenbergMarquardt.Local {
    private final double[] parameters;
    private final SoftMaximum optimum;
    private final List<SoftMaximum> parts = new ArrayList<>();
    private final double[] partials = new double[slopes.size()];
    private double value;

    Cost(double[] parameters, SoftMaximum optimum, double[] temperatures) {
      int states = template.states();
      this.parameters = parameters;
      this.optimum = optimum;
      value = optimum.value() < 0 ? -states * Math.log(-optimum.value()) : Double.POSITIVE_INFINITY;
      if (Double.isInfinite(value)) {
        return;
      }
      for (int k = 0; k < slopes.size(); k++) {
        parts.add(new SoftMaximum(List.of(slopes.get(k)), parameters, temperatures[k], true));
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
        value += penalty(k) * Math.log1p(parameters[k] * parameters[k] / LARGE_SQUARE);
      }
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double[] linearise(double[][] curvature, double factor) {
      double partial = template.states() / -optimum.value();
      double[] gradient = Vectors.times(optimum.linearise(curvature, factor * partial), partial);
      for (int k = 0; k < parts.size(); k++) {
        double[] own = parts.get(k).linearise(curvature, factor * partials[k]);
        Vectors.add(gradient, 0, own, partials[k]);
      }
      for (int k = 0; k < parameters.length; k++) {
        double stiffness = 2 * penalty(k) / (LARGE_SQUARE + parameters[k] * parameters[k]);
        gradient[k] += stiffness * parameters[k];
        curvature[k][k] += factor * stiffness;
      }
      return gradient;
    }

    private double penalty(int parameter) {
      return parameter < template.barrier().size()
          ? BARRIER_PENALTY
          : parameter < template.firstOfMultiplier() ? CONTROLLER_PENALTY : MULTIPLIER_PENALTY;
    }
  }
}
