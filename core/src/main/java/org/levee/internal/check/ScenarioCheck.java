package org.levee.internal.check;

import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.Reach;
import org.levee.internal.certification.Slack;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.SystemSpec;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** Checks the way from a scenario program's counts to g &lt; 0. */
final class ScenarioCheck {
  static final String TRUST_IN_COUNTS =
      "The optimum K and the violations were counted as recorded, for this barrier and controller.";
  private static final int ROUNDING_TESTS = 200;

  private final Result result;
  private final Problem problem;
  private final Solution solution;
  private final Evidence.Scenario scenario;
  private final Findings findings;

  ScenarioCheck(Result result, Evidence.Scenario scenario, Findings findings) {
    this.result = result;
    this.problem = result.problem();
    this.solution = result.solution().orElseThrow();
    this.scenario = scenario;
    this.findings = findings;
  }

  void run(Dynamics dynamics, ConfidenceBound bound, Workers workers) {
    checkSampling();
    if (findings.hasFailed()) {
      return;
    }
    StepMap map = new StepMap(problem, solution.controller(), dynamics);
    Box sampled = Reach.sampledBox(problem, solution.formulation(), solution.workingBox());
    new Reach(map, sampled)
        .escapes(solution.reach())
        .ifPresent(
            place ->
                findings.fail(
                    "The step from "
                        + Checker.place(problem, place)
                        + " is not proven to land in X⁺."));
    noisiest(map, sampled)
        .ifPresent(
            place ->
                findings.fail(
                    "Rounding in the formulas may move the step from "
                        + Checker.place(problem, place)
                        + " by more than a sample may be off; the cover has no such limit."));
    double epsilon = bound.epsilon(scenario.counts(), scenario.beta());
    // Libraries may differ in their last digits; a bound's own rounding up is larger.
    findings.require(
        epsilon > 0 && epsilon <= scenario.epsilon() * (1 + 1e-13) && scenario.epsilon() <= 1,
        "The counts give ε = " + epsilon + ", not the recorded " + scenario.epsilon() + ".");
    if (findings.hasFailed()) {
      return;
    }
    Slack slack = new Slack(problem, solution, scenario.optimum(), dynamics, workers);
    Slack.Value value = slack.at(scenario.epsilon());
    double rounding = slack.rounding(value.lipschitz());
    double margin = Slack.margin(scenario.optimum(), scenario.tolerance(), rounding, value.slack());
    findings.require(
        margin < 0 && scenario.margin() < 0,
        "The margin is "
            + Figures.brief(Math.max(margin, scenario.margin()))
            + ", which is not below 0.");
    // A later release may prove tighter figures than those recorded, but never looser ones.
    findings.require(
        value.slack() <= scenario.slack() * (1 + 1e-9)
            && margin <= scenario.margin() * (1 - 1e-6)
            && scenario.rounding() >= 0
            && scenario.rounding() <= 2 * rounding,
        "The recorded slack, rounding or margin is not borne out.");
    findings.rechecked("X⁺ holds every next state.");
    findings.rechecked(
        "For the confidence %s: ε = %s from the counts, the Lipschitz bounds, the slack %s and the margin %s."
            .formatted(
                result.confidence(),
                Figures.brief(epsilon),
                Figures.brief(value.slack()),
                Figures.brief(margin)));
    findings.trusted(TRUST_IN_COUNTS);
    findings.trusted(
        scenario.counts().variables() == 1
            ? "The barrier, the controller and the counts were fixed before the samples were drawn."
            : "The barrier was the optimum of its scenario program, with the recorded support, and nothing else was chosen from the samples.");
  }

  private void checkSampling() {
    ScenarioCounts counts = scenario.counts();
    boolean logged = problem.system().kind() == SystemSpec.Kind.DATA;
    findings.require(!problem.system().isNoisy(), "Noise needs the cover.");
    findings.require(
        !logged
            || (problem.system().uniformRows()
                && solution.workingBox().equals(problem.stateBox())
                && (problem.inputs().isEmpty() || solution.formulation() == Formulation.OPEN_LOOP)),
        "These logged rows need the cover.");
    findings.require(
        scenario.beta() > 0
            && scenario.beta() <= Attempts.beta(problem, scenario.attempt())
            && result.confidence() <= problem.method().confidence(),
        "The confidence is higher than the attempt's share of β allows.");
    findings.require(
        scenario.tolerance() >= 0
            && counts.support() >= 1
            && Math.max(counts.samples(), counts.validationSamples()) <= Method.MOST_SAMPLES,
        "The tolerance or the counts are impossible.");
    findings.require(
        problem.method().samples().stream().allMatch(given -> given == counts.samples()),
        "The number of samples is not the one that the problem gives.");
    findings.require(
        logged || counts.samples() + counts.validationSamples() <= result.simulatorCalls(),
        "There are more samples than simulator calls.");
    boolean frozen = counts.variables() == 1 && solution.formulation() == Formulation.CLOSED_LOOP;
    findings.require(
        frozen || counts.variables() >= variables(),
        "The program has "
            + variables()
            + " variables, not the recorded "
            + counts.variables()
            + ".");
  }

  /** Counts K and the coefficients of B; then c, or the open loop's λ, γ, c and controller. */
  private int variables() {
    int barrier = 1 + solution.barrier().monomials().size();
    if (solution.formulation() == Formulation.OPEN_LOOP
        && solution.controller() instanceof Controller.Synthesised found) {
      return barrier
          + 3
          + found.polynomials().stream().mapToInt(input -> input.monomials().size()).sum();
    }
    return barrier + (solution.isForever() ? 0 : 1);
  }

  /**
   * Tests the assumption on rounding at some points. There the width of an enclosure bounds the
   * error of floating point, for the controller and for equations.
   */
  private Optional<Box> noisiest(StepMap map, Box sampled) {
    return Scatter.over(sampled, 0, ROUNDING_TESTS).stream()
        .map(Box::point)
        .filter(
            point -> {
              Box arguments = map.arguments(point);
              Dual[] next = map.dynamics().through(Dual.variables(arguments));
              return IntStream.range(0, next.length)
                  .anyMatch(
                      i -> {
                        double error =
                            result.knowledge().orElseThrow() instanceof Knowledge.Derived
                                ? next[i].value().width()
                                : IntStream.range(0, arguments.dimension())
                                    .mapToDouble(
                                        j ->
                                            next[i].slope(j).magnitude()
                                                * arguments.side(j).width())
                                    .sum();
                        return !(error
                            <= Continuity.ROUNDING * solution.reach().side(i).magnitude());
                      });
            })
        .findFirst();
  }
}
