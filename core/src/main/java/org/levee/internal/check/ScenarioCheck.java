package org.levee.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.PriorFormula;
import org.levee.internal.certification.Reach;
import org.levee.internal.certification.Restrictions;
import org.levee.internal.certification.RoundingError;
import org.levee.internal.certification.Slack;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** Checks the way from a scenario program's counts to g &lt; 0. */
record ScenarioCheck(Subject subject, Evidence.Scenario scenario) implements BarrierCheck {
  private static final String TRUST_IN_COUNTS =
      "The optimum K and the violations were counted as recorded, for this barrier and controller.";
  // 1.0.0 let the processor choose the last digit of a constant, and libraries differ in theirs.
  // The proof uses the figures so widened.
  private static final double AGREEMENT = 1e-6;

  @Override
  public List<String> run() {
    Problem problem = subject.problem();
    Solution solution = subject.solution();
    Findings findings = subject.findings();
    findings.require(
        subject.bound().isPresent(),
        "The bound "
            + Spelling.quote(subject.result().bound())
            + " is not installed. Name its jar's folder with --plugins.");
    checkSampling(subject.result(), problem, solution, findings);
    if (findings.hasFailed()) {
      return List.of();
    }
    Obligations obligations = Obligations.sampled(problem, solution);
    Dynamics dynamics = Dynamics.of(problem, subject.knowledge(), subject.equations());
    subject.failAt(
        new Reach(obligations.successor(), dynamics, obligations.domain().box())
            .escapes(obligations.reach()),
        "The step from %s is not proven to land in X⁺.");
    subject.failAt(
        new RoundingError(obligations, dynamics).exceeds(),
        "Rounding in the formulas may move the step from %s by more than a sample may be off; the cover has no such limit.");
    // A certificate without this note, as all of format 1 are, used its bound's own formula.
    Optional<ConfidenceBound> prior =
        PriorFormula.replacing(
                subject.bound().orElseThrow(), problem, scenario.counts().variables())
            .filter(
                formula ->
                    scenario.counts().support() == 1
                        && scenario.counts().validationSamples() == 0
                        && subject.result().notes().contains(Note.PRIOR_FORMULA.with()));
    double epsilon =
        prior.or(subject::bound).orElseThrow().epsilon(scenario.counts(), scenario.beta());

    findings.require(
        epsilon > 0
            && Math.abs(epsilon - scenario.epsilon()) <= AGREEMENT * epsilon
            && scenario.epsilon() <= 1,
        "The counts give ε = " + epsilon + ", not the recorded " + scenario.epsilon() + ".");
    if (findings.hasFailed()) {
      return List.of();
    }
    Slack slack = new Slack(problem, solution, scenario.optimum(), dynamics, subject.workers());
    List<Double> lipschitz =
        scenario.lipschitz().stream().map(slope -> slope * (1 + AGREEMENT)).toList();
    double widest = Math.max(epsilon, scenario.epsilon());
    OptionalDouble proven =
        slack.confirmed(widest, lipschitz, scenario.slack() * (1 + 4 * AGREEMENT));
    if (proven.isEmpty()) {
      findings.fail(
          "The recorded Lipschitz bounds, or the slack that they give, are not borne out.");
      return List.of();
    }
    double rounding = slack.rounding(lipschitz);
    double margin =
        Slack.margin(scenario.optimum(), scenario.tolerance(), rounding, proven.getAsDouble());
    findings.require(
        margin < 0 && scenario.margin() < 0,
        "The margin is "
            + Figures.brief(Math.max(margin, scenario.margin()))
            + ", which is not below 0.");
    findings.require(
        rounding <= scenario.rounding() * (1 + 4 * AGREEMENT)
            && scenario.rounding() <= 2 * rounding
            && Slack.margin(
                    scenario.optimum(), scenario.tolerance(), scenario.rounding(), scenario.slack())
                == scenario.margin(),
        "The recorded rounding or margin is not borne out.");
    findings.rechecked("X⁺ holds every next state.");
    findings.rechecked(
        "For β = %s: ε = %s from the counts, the Lipschitz bounds, the slack %s and the margin %s."
            .formatted(
                Figures.brief(scenario.beta()),
                Figures.brief(epsilon),
                Figures.brief(proven.getAsDouble()),
                Figures.brief(margin)));
    findings.trusted(TRUST_IN_COUNTS);
    findings.trusted(
        scenario.counts().variables() == 1
            ? "The barrier, the controller and the counts were fixed before the samples were drawn."
            : "The barrier was the optimum of its scenario program, with the recorded support, and nothing else was chosen from the samples.");
    return Note.ofScenario(
        scenario.counts(), prior.isPresent(), slack.noteOnGivenConstant(scenario.epsilon()));
  }

  @Override
  public void replay(Simulator simulator, Recount recount) {
    Findings findings = subject.findings();
    if (recount == Recount.SKIPPED) {
      findings.warn(
          "Warning: the recount was skipped, as asked. The claim holds only if the recorded counts are true.");
      return;
    }
    new SampleRecount(subject, scenario, simulator).fault().ifPresent(findings::fail);
    findings.confirmed(
        TRUST_IN_COUNTS,
        "The optimum K, the samples tied with it, and the violations, by drawing all the samples again.");
  }

  private void checkSampling(Result result, Problem problem, Solution solution, Findings findings) {
    ScenarioCounts counts = scenario.counts();
    boolean logged = problem.system().kind().isLog();
    Restrictions.coverOnly(problem, solution.formulation() == Formulation.OPEN_LOOP)
        .ifPresent(reason -> findings.fail("This problem needs the cover: " + reason + "."));
    findings.require(
        !logged || solution.workingBox().equals(problem.stateBox()),
        "These logged rows need the cover.");
    findings.require(
        scenario.beta() > 0
            && scenario.beta() <= Attempts.beta(problem, scenario.attempt())
            && result.confidence() == problem.method().confidence(),
        "The confidence, or the attempt's share of β, is not the one that the problem gives.");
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
        frozen || counts.variables() == variables(solution),
        "The program has "
            + variables(solution)
            + " variables, not the recorded "
            + counts.variables()
            + ".");
  }

  /** Counts K and the coefficients of B; then c, or the open loop's λ, γ, c and controller. */
  private static int variables(Solution solution) {
    int barrier = 1 + solution.barrier().monomials().size();
    if (solution.formulation() == Formulation.OPEN_LOOP
        && solution.controller() instanceof Controller.Synthesised found) {
      return barrier
          + 3
          + found.polynomials().stream().mapToInt(input -> input.monomials().size()).sum();
    }
    return barrier + (solution.isForever() ? 0 : 1);
  }
}
