package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.Decrease.Probe;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Improves one design (B, C, s) under the model. Each round optimises on a finite set of states,
 * then looks for the states where the result is worst and adds them.
 */
final class Tuning {
  private static final Logger LOG = LoggerFactory.getLogger(Tuning.class);
  private static final int MOST_ROUNDS = 10;
  private static final double SLOPE_STEP = 0.01;
  // Far outside the region the cover does not look. Samples do, and there g varies as much as B is
  // large, so the states tried must clear the margin by a share of B.
  private static final double RELIEF = 1;
  private static final double CLEARANCE = 0.1;

  private final Template template;
  private final Problem problem;
  private final ProofDemands demands;
  private final Probes probes;
  private final double timeScale;
  private final double[] scale;
  private final Territory territory;
  private Surrogate model;
  private double[] parameters;

  private double shortfall = Double.POSITIVE_INFINITY;
  private double cost = Double.POSITIVE_INFINITY;

  Tuning(Template template, ProofDemands demands, Surrogate model, Box box, Start start) {
    this.template = template;
    this.problem = template.problem();
    this.demands = demands;
    this.model = model;
    probes = new Probes(template);
    timeScale = start.timeScale();
    scale = probes.meanOnInitial();
    if (template.freeInputs() == 0 && template.isForever()) {
      probes.followRuns(model);
    }
    parameters = start.parameters().stream().mapToDouble(Double::doubleValue).toArray();
    // The mean of B over X₀ is held at −1.
    double mean = Vectors.dot(parameters, 0, scale);
    for (int term = 0; term < scale.length; term++) {
      parameters[term] =
          mean < -0.05 ? parameters[term] / -mean : parameters[term] - (term == 0 ? mean + 1 : 0);
    }
    territory = new Territory(problem, box);
    settle(start.aboutEquilibrium());
  }

  /**
   * Returns how far the last round was from meeting all conditions, or less than 0 if it met them.
   */
  double shortfall() {
    return shortfall;
  }

  /** Returns the logarithm of the last proposal's expected cost, up to a constant. */
  double cost() {
    return cost;
  }

  /** Takes in what a failed certification showed, and the model that was fitted to it. */
  void learn(Counterexamples counterexamples, Surrogate refitted) {
    model = refitted;
    counterexamples.reach().ifPresent(territory::require);
    for (Box step : counterexamples.places()) {
      int states = template.states();
      double[] state = Arrays.copyOf(step.centre(), states);
      double[] doubt = doubt();
      if (step.dimension() > states) {
        double[] expected =
            model.predict(
                Scatter.join(
                    state, template.controllerOf(parameters).apply(state, problem.inputBox())));
        Arrays.setAll(
            doubt,
            i ->
                Math.max(
                    doubt[i],
                    1.2
                        * step.side(states + i).plus(-expected[i]).magnitude()
                        / template.frame().scale().get(i)));
      }
      probes.add(new Probe(template.frame().scaled(state), doubt));
    }
  }

  /** Returns a design that meets every condition under the model, if this start leads to one. */
  Optional<Proposal> run() {
    Optional<Proposal> proposal = Optional.empty();
    expectReach(false);
    for (int round = 0, settling = 0, shrinks = 0; round < MOST_ROUNDS; round++, settling++) {
      // Later rounds stay ever nearer their start, so that the worst states stay where they were
      // found.
      Objectives objectives = objectives(0.1 * Math.pow(3, settling), false);
      if (!(objectives.worst(parameters) < 0)) {
        parameters = objectives.satisfy(parameters);
      }
      shortfall = objectives.worst(parameters);
      if (!(shortfall < 0)) {
        LOG.debug("Round {}: the conditions miss by {}", round, shortfall);
        return proposal;
      }
      economise(objectives, round < 2 ? 6 : 3);
      double margin = -objectives.worst(parameters);

      expectReach(round >= 2);
      double sets = probes.sweepSets(parameters, territory.forbidden(), -0.8 * margin);
      double optimum =
          probes.sweep(
              states -> decrease(plain(states, doubt())).values(parameters),
              parameters,
              territory.workingBox(),
              doubt());
      double others = Double.NEGATIVE_INFINITY;
      for (InputConstraint constraint : constraints()) {
        others =
            Math.max(
                others,
                probes.sweep(
                    states -> new InputExcess(template, constraint, states).values(parameters),
                    parameters,
                    territory.workingBox(),
                    doubt()));
      }
      LOG.debug(
          "Round {}: margin {}; swept g {}, sets {}, inputs {}; box {}",
          round,
          margin,
          optimum,
          sets,
          others,
          territory.workingBox());
      if (Math.max(optimum, Math.max(sets, others)) < 0 && sets < -0.1 * margin) {
        double expectedCost =
            objectives.cost()
                + template.states() * Math.log(margin / -optimum)
                + Math.log(Territory.share(territory.workingBox(), problem.stateBox()));
        if (proposal.isEmpty() || expectedCost < cost) {
          cost = expectedCost;
          proposal =
              Optional.of(
                  new Proposal(
                      solution(Math.min(margin, -sets) / probes.setWeight() / 2),
                      optimum * timeScale,
                      model));
        }
        if (shrinks < 2 && shrinkWorkingBox()) {
          shrinks++;
          settling = Math.min(settling, 0);
        } else if (optimum < -0.8 * margin
            && sets < -0.4 * margin
            && (round > 0 || objectives.hasSettled())) {
          break;
        }
      }
      probes.balance(margin);
    }
    return proposal;
  }

  /** Returns the design as it stands, with its worst state, to show where it fails. */
  NearMiss explain() {
    List<Probe> all = all();
    double[] values = decrease(all).values(parameters);
    int worst =
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(k -> values[k]))
            .orElseThrow();
    return new NearMiss(
        solution(1e-6), Box.point(template.frame().unscaled(all.get(worst).state())));
  }

  private Objectives objectives(double pull, boolean barrierOnly) {
    List<Probe> all = all();
    List<double[]> barred = probes.forbiddenStates(territory.forbidden(), territory.workingBox());
    RealMatrix metric =
        template.metric(parameters, all.stream().map(Probe::state).toList(), barred);
    for (int k = template.barrier().size(); barrierOnly && k < template.size(); k++) {
      metric.addToEntry(k, k, 1e12);
    }
    return new Objectives(
        template, conditions(all, barred), new Descent(scale, parameters, metric, pull));
  }

  /**
   * A regulator's barrier has the right shape; a ball's is first replaced, which is a convex
   * problem.
   */
  private void settle(boolean aboutEquilibrium) {
    if (template.isForever() && aboutEquilibrium) {
      Decrease terms = decrease(all());
      double least =
          probes.region(parameters, territory.workingBox(), 0.2).stream()
              .mapToDouble(this::level)
              .min()
              .orElseThrow();
      parameters = Start.withGrowingMultiplier(template, parameters, least, terms);
    } else if (template.isForever()) {
      expectReach(false);
      parameters = objectives(0.01, true).satisfy(parameters);
    }
  }

  private Solution solution(double room) {
    double steps = template.horizon() instanceof Horizon.Steps finite ? finite.count() : 1;
    double rise = Math.max(0, template.totalRise(parameters));
    return new Solution(
        Formulation.CLOSED_LOOP,
        template.horizon(),
        territory.workingBox(),
        territory.reach(),
        template.barrierOf(parameters),
        -rise - room,
        0,
        rise / steps,
        template.multiplierOf(parameters, timeScale),
        template.controllerOf(parameters));
  }

  private List<Terms> conditions(List<Probe> all, List<double[]> barred) {
    List<double[]> states = all.stream().map(Probe::state).toList();
    List<Terms> conditions =
        new ArrayList<>(
            List.of(
                new Decrease(
                    template, model, timeScale, demands.cover() ? RELIEF : -CLEARANCE, all),
                probes.initialTerms(),
                probes.forbiddenTerms(barred)));
    constraints()
        .forEach(constraint -> conditions.add(new InputExcess(template, constraint, states)));
    if (template.isForever()) {
      conditions.add(
          template.multiplierTerms(probes.spread(territory.workingBox(), 0.5), timeScale));
    }
    return conditions;
  }

  private void economise(Objectives objectives, int stages) {
    // The Lipschitz bounds must hold a little beyond the region.
    List<double[]> states =
        new ArrayList<>(
            probes.shaken(
                probes.region(parameters, territory.workingBox(), 0.6),
                territory.workingBox(),
                demands.cover() ? 0 : 0.03));
    probes.spread(territory.workingBox(), 0.5).stream()
        .filter(state -> !template.isForever() || level(state) < 0.25)
        .forEach(states::add);
    double[] none = new double[template.states()];
    List<Terms> slopes = new ArrayList<>();
    List<Terms> steepness = new ArrayList<>();
    for (int axis = 0; axis < template.states(); axis++) {
      int along = axis;
      steepness.add(
          Terms.linear(
              states.stream()
                  .map(state -> template.barrier().slopes(template.barrier().values(state), along))
                  .toList(),
              0));
      if (!demands.cover()) {
        List<double[]> moved = states.stream().map(double[]::clone).toList();
        moved.forEach(state -> state[along] += SLOPE_STEP);
        slopes.add(
            Terms.quotient(
                decrease(plain(moved, none)), decrease(plain(states, none)), SLOPE_STEP));
      }
    }
    parameters =
        objectives.economise(
            parameters,
            slopes,
            steepness,
            demands.weights(template, parameters, timeScale),
            stages);
  }

  private boolean shrinkWorkingBox() {
    Box box = territory.workingBox();
    return demands.mayShrink()
        && territory.shrinkAround(
            Stream.concat(
                probes.spread(box, 3).stream().filter(state -> level(state) < 0),
                probes.region(parameters, box, 1).stream()));
  }

  private void expectReach(boolean keep) {
    double[] doubt = doubt();
    territory.expect(
        decrease(plain(probes.spread(territory.workingBox(), 2), doubt)).step(parameters),
        i -> 2 * doubt[i] + 0.02 * timeScale,
        keep);
  }

  private List<Probe> all() {
    List<Probe> all = new ArrayList<>(plain(probes.spread(territory.workingBox(), 0.7), doubt()));
    all.addAll(plain(probes.region(parameters, territory.workingBox(), 0.7), doubt()));
    all.addAll(probes.found(territory.workingBox()));
    return all;
  }

  private Decrease decrease(List<Probe> at) {
    return new Decrease(template, model, timeScale, demands.cover() ? RELIEF : 0, at);
  }

  private static List<Probe> plain(List<double[]> states, double[] doubt) {
    return states.stream().map(state -> new Probe(state, doubt)).toList();
  }

  private double[] doubt() {
    double[] doubt = new double[template.states()];
    Arrays.setAll(
        doubt,
        i -> model.error(i) + demands.disturbance().get(i) / template.frame().scale().get(i));
    return doubt;
  }

  private double level(double[] state) {
    return Vectors.dot(parameters, 0, template.barrier().values(state));
  }

  private List<InputConstraint> constraints() {
    return problem.inputConstraints().stream()
        .filter(constraint -> constraint.span(problem.inputBox()) > 0)
        .toList();
  }
}
