package org.levee.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.certification.Breach;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.certification.Warnings;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.SystemSpec;
import org.levee.internal.result.Audit;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.internal.text.Spelling;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Horizon;

/**
 * Decides whether a certificate's claim follows from what it holds. Levee runs it on every result
 * before saying "certified", and {@code levee check} runs it on a saved one.
 */
public final class Checker {
  private final Result result;
  private final Problem problem;
  private final Workers workers;
  private final Findings findings = new Findings();

  private Checker(Result result, Workers workers) {
    this.result = result;
    this.problem = result.problem();
    this.workers = workers;
  }

  /**
   * Checks a certificate without asking the system.
   *
   * @param equations the problem's own, if it has them
   * @param bound the installed bound with the certificate's name, if there is one
   */
  public static Audit check(
      Result result,
      Optional<SymbolicSystem> equations,
      Optional<ConfidenceBound> bound,
      Workers workers) {
    Checker checker = new Checker(result, workers);
    if (!result.verdict().claimsSafety()) {
      checker.findings.fail(
          "The verdict is " + result.verdict().label() + ", so there is no claim to prove.");
    } else if (result.solution().isEmpty()
        || result.evidence().isEmpty()
        || result.knowledge().isEmpty()) {
      checker.findings.fail("The certificate lacks its barrier, its evidence or its sensitivity.");
    } else {
      checker.check(
          result.solution().get(),
          result.evidence().get(),
          result.knowledge().get(),
          equations,
          bound);
    }
    return checker.findings.audit();
  }

  private void check(
      Solution solution,
      Evidence evidence,
      Knowledge knowledge,
      Optional<SymbolicSystem> equations,
      Optional<ConfidenceBound> bound) {
    findings.require(
        covers(solution.horizon(), result.horizon())
            && covers(result.horizon(), problem.property().horizon()),
        "The claimed horizon is not the one that was proven.");
    findings.require(
        !(solution.controller() instanceof Controller.Given given)
            || given.formulas().equals(problem.controller()),
        "The controller is not the problem's.");
    Wording.assumptions(result).forEach(findings::trusted);
    List<Breach> breaches = new KnownSets(problem, solution).breaches();
    breaches.forEach(
        breach ->
            findings.fail(
                "Not proven near "
                    + place(problem, breach.place())
                    + ": "
                    + breach.condition().demand()
                    + "."));
    findings.require(
        result.verdict() instanceof Verdict.Conditional
            == (knowledge instanceof Knowledge.Sampled known && known.estimated()),
        "The verdict must be conditional for an estimated sensitivity, and for no other.");
    if (knowledge instanceof Knowledge.Sampled sampled) {
      checkSensitivity(sampled);
    } else {
      findings.require(
          equations.isPresent(),
          "The sensitivity is said to be derived, but the problem has no equations.");
    }
    if (findings.hasFailed()) {
      return;
    }
    findings.rechecked(
        "The conditions on the initial set, the unsafe set, the collar, the multiplier and the inputs, each on its whole set.");
    List<String> notes = List.of();
    if (evidence instanceof Evidence.Cover cover) {
      new CoverCheck(result, cover, findings).run(equations, workers);
    } else if (bound.isEmpty()) {
      findings.fail(
          "The bound "
              + Spelling.quote(result.bound())
              + " is not installed. Name its jar's folder with --plugins.");
    } else if (evidence instanceof Evidence.Scenario scenario) {
      notes =
          new ScenarioCheck(result, scenario, findings)
              .run(dynamics(problem, knowledge, equations), bound.get(), workers);
    }
    if (!findings.hasFailed()) {
      Wording.fault(result).ifPresent(findings::fail);
      Wording.checkNotes(result, notes, Warnings.of(problem, equations), findings);
      checkCalls(knowledge);
      if (!findings.hasFailed()) {
        findings.rechecked("The claim, the assumptions and the notes, word for word.");
      }
      findings.trusted(
          "The record of the run, on which the claim does not rest: its name, the options of its search, its counts of calls, and the model for pictures.");
    }
  }

  /** Returns all that some knowledge says about f. */
  public static Dynamics dynamics(
      Problem problem, Knowledge knowledge, Optional<SymbolicSystem> equations) {
    if (knowledge instanceof Knowledge.Sampled sampled) {
      TransitionIndex index =
          new TransitionIndex(
              sampled.transitions(),
              sampled.sensitivity(),
              problem.domain(),
              problem.states().size());
      return new Continuity(problem, sampled.sensitivity()).dynamics(index::near);
    }
    return Dynamics.derived(equations.orElseThrow());
  }

  private void checkSensitivity(Knowledge.Sampled sampled) {
    boolean declared = problem.system().sensitivity().isPresent();
    findings.require(
        declared
            ? problem.system().sensitivity().get().equals(sampled.sensitivity())
                && !sampled.estimated()
            : sampled.estimated() || problem.system().kind() == SystemSpec.Kind.PLUGIN,
        "The sensitivity is not the one that the problem declares.");
    findings.require(
        !problem.system().kind().isSymbolic(),
        "The problem has equations, so its sensitivity is derived, not declared or estimated.");
    findings.require(
        sampled.transitions().stream()
            .allMatch(
                known ->
                    problem.domain().contains(known.point())
                        && Arrays.stream(known.next()).allMatch(Double::isFinite)),
        "A transition lies outside the states and inputs.");
    Contradiction.among(
            sampled.transitions(), new Continuity(problem, sampled.sensitivity()), problem.domain())
        .ifPresent(
            pair ->
                findings.fail(
                    "Two transitions contradict the sensitivity: "
                        + pair.describe(problem.names())
                        + "."));
    findings.trusted(trustInTransitions(sampled));
  }

  static String trustInTransitions(Knowledge.Sampled sampled) {
    return "The "
        + Figures.count(sampled.transitions().size())
        + " recorded transitions are the system's.";
  }

  private void checkCalls(Knowledge knowledge) {
    long calls = result.simulatorCalls();
    long least =
        knowledge instanceof Knowledge.Sampled sampled
            ? sampled.transitions().size()
            : result.evidence().orElseThrow() instanceof Evidence.Cover cover
                ? CellTree.count(cover.tree(), CellTree.Status.PROVEN)
                : 0;
    findings.require(
        Wording.isLog(result)
            ? calls == 0
            : least <= calls && calls <= problem.method().maxCalls().orElse(calls),
        "The number of simulator calls is not one that this proof can have taken.");
    findings.require(
        result.model().isEmpty() || knowledge instanceof Knowledge.Sampled,
        "A certificate from equations has no fitted model.");
  }

  private static boolean covers(Horizon longer, Horizon shorter) {
    return !(longer instanceof Horizon.Steps first)
        || (shorter instanceof Horizon.Steps second && first.count() >= second.count());
  }

  static String place(Problem problem, Box cell) {
    return Figures.point(problem.names(), cell.centre());
  }
}
