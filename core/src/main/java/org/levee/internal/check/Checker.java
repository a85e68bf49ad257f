package org.levee.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.Assumptions;
import org.levee.internal.certification.Breach;
import org.levee.internal.certification.CellProof;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.problem.Method;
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
    Assumptions.of(problem, evidence, knowledge).forEach(findings::trusted);
    List<Breach> breaches = new KnownSets(problem, solution).breaches();
    breaches.forEach(
        breach ->
            findings.fail(
                "Not proven near "
                    + place(problem, breach.place())
                    + ": "
                    + breach.condition().demand()
                    + "."));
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
    if (evidence instanceof Evidence.Cover cover) {
      checkCover(solution, cover, knowledge, equations);
    } else if (evidence instanceof Evidence.Scenario scenario) {
      findings.require(
          bound.isPresent(),
          "The bound "
              + Spelling.quote(result.bound())
              + " is not among those in use; a plugin's needs --problem.");
      bound.ifPresent(
          chosen ->
              new ScenarioCheck(result, scenario, findings)
                  .run(dynamics(problem, knowledge, equations), chosen, workers));
    }
  }

  /** Returns the part in which two problems make different claims, if there is one. */
  public static Optional<String> difference(Problem first, Problem second) {
    Map<String, Function<Problem, Object>> parts = new LinkedHashMap<>();
    parts.put("list of states", Problem::states);
    parts.put("input set", problem -> List.of(problem.inputs(), problem.inputConstraints()));
    parts.put("controller", Problem::controller);
    parts.put(
        "property",
        problem ->
            List.of(
                problem.initial(),
                problem.unsafe(),
                problem.property().horizon(),
                problem.property().onExit()));
    parts.put(
        "sensitivity or noise",
        problem ->
            List.of(
                problem.system().sensitivity(),
                problem.system().noise(),
                problem.system().uniformRows()));
    return parts.entrySet().stream()
        .filter(part -> !part.getValue().apply(first).equals(part.getValue().apply(second)))
        .map(Map.Entry::getKey)
        .findFirst();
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
            : sampled.estimated() || problem.system().kind() == SystemSpec.Kind.PLUGIN,
        "The sensitivity is not the one that the problem declares.");
    findings.require(
        !sampled.estimated() || result.verdict() instanceof Verdict.Conditional,
        "An estimated sensitivity allows only the verdict conditional.");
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

  private void checkCover(
      Solution solution,
      Evidence.Cover cover,
      Knowledge knowledge,
      Optional<SymbolicSystem> equations) {
    findings.require(
        result.bound().equals(Method.COVER), "The evidence is a cover, but the bound is not.");
    CellProof proof = new CellProof(problem, solution);
    List<Box> proven = new ArrayList<>();
    List<Box> outside = new ArrayList<>();
    try {
      CellTree.walk(
          cover.tree(),
          solution.workingBox(),
          (cell, status) -> (status == CellTree.Status.PROVEN ? proven : outside).add(cell));
    } catch (IllegalArgumentException malformed) {
      findings.fail("The cover is broken: " + malformed.getMessage() + ".");
      return;
    }
    if (knowledge instanceof Knowledge.Sampled sampled
        && (cover.witnesses().size() != proven.size()
            || cover.witnesses().stream()
                .flatMap(List::stream)
                .anyMatch(number -> number < 0 || number >= sampled.transitions().size()))) {
      findings.fail("The cells and their transitions do not match.");
      return;
    }
    IntFunction<Dynamics> dynamics =
        cell ->
            knowledge instanceof Knowledge.Sampled sampled
                ? new Continuity(problem, sampled.sensitivity())
                    .dynamics(
                        point ->
                            cover.witnesses().get(cell).stream()
                                .map(sampled.transitions()::get)
                                .toList())
                : Dynamics.derived(equations.orElseThrow());
    List<Integer> numbers = IntStream.range(0, proven.size()).boxed().toList();
    List<Double> bounds =
        workers.map(
            numbers,
            k ->
                proof
                    .attempt(
                        proven.get(k),
                        new StepMap(problem, solution.controller(), dynamics.apply(k)))
                    .bound());
    Stream.concat(
            outside.stream().filter(cell -> !proof.isOutside(cell)),
            numbers.stream().filter(k -> !(bounds.get(k) < 0)).map(proven::get))
        .findFirst()
        .ifPresent(
            cell -> findings.fail("The cell about " + place(problem, cell) + " is not proven."));
    if (!findings.hasFailed()) {
      findings.require(
          bounds.stream().allMatch(bound -> bound <= cover.margin()) && cover.margin() < 0,
          "The recorded margin is smaller than the proven one.");
      findings.rechecked(
          "For the confidence 1, every cell of the cover: %s from which a step is safe and lands in X⁺, and %s that no run enters."
              .formatted(Figures.count(proven.size()), Figures.count(outside.size())));
    }
  }

  private static boolean covers(Horizon longer, Horizon shorter) {
    return !(longer instanceof Horizon.Steps first)
        || (shorter instanceof Horizon.Steps second && first.count() >= second.count());
  }

  static String place(Problem problem, Box cell) {
    return Figures.point(problem.names(), cell.centre());
  }
}
