package org.levee.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.Breach;
import org.levee.internal.certification.CellProof;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.certification.Reach;
import org.levee.internal.certification.Slack;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.SystemSpec;
import org.levee.internal.result.Audit;
import org.levee.internal.result.CellTree;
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
  static final String TRUST_IN_COUNTS =
      "The optimum K, the support and the violations were counted as recorded, for this barrier and controller.";

  private final Result result;
  private final Problem problem;
  private final Workers workers;
  private final List<String> rechecked = new ArrayList<>();
  private final List<String> trusted = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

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
      checker.failures.add(
          "The verdict is " + result.verdict().label() + ", so there is no claim to prove.");
    } else if (result.solution().isEmpty()
        || result.evidence().isEmpty()
        || result.knowledge().isEmpty()) {
      checker.failures.add("The certificate lacks its barrier, its evidence or its sensitivity.");
    } else {
      checker.check(
          result.solution().get(),
          result.evidence().get(),
          result.knowledge().get(),
          equations,
          bound);
    }
    return new Audit(checker.rechecked, checker.trusted, checker.failures);
  }

  private void check(
      Solution solution,
      Evidence evidence,
      Knowledge knowledge,
      Optional<SymbolicSystem> equations,
      Optional<ConfidenceBound> bound) {
    require(
        covers(solution.horizon(), result.horizon())
            && covers(result.horizon(), problem.property().horizon()),
        "The claimed horizon is not the one that was proven.");
    List<Breach> breaches = new KnownSets(problem, solution).breaches();
    breaches.forEach(
        breach ->
            failures.add(
                "Not proven near "
                    + place(breach.place())
                    + ": "
                    + breach.condition().demand()
                    + "."));
    if (knowledge instanceof Knowledge.Sampled sampled) {
      checkSensitivity(sampled);
    } else {
      require(
          equations.isPresent(),
          "The sensitivity is said to be derived, but the problem has no equations.");
    }
    if (!failures.isEmpty()) {
      return;
    }
    rechecked.add(
        "The conditions on the initial set, the unsafe set, the collar, the multiplier and the inputs, each on its whole set.");
    if (evidence instanceof Evidence.Cover cover) {
      checkCover(solution, cover, knowledge, equations);
    } else if (evidence instanceof Evidence.Scenario scenario) {
      require(
          bound.isPresent(),
          "The bound "
              + Spelling.quote(result.bound())
              + " is not among those in use; a plugin's needs --problem.");
      bound.ifPresent(
          chosen ->
              checkScenario(solution, scenario, dynamics(problem, knowledge, equations), chosen));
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
    require(
        declared
            ? problem.system().sensitivity().get().equals(sampled.sensitivity())
            : sampled.estimated() || problem.system().kind() == SystemSpec.Kind.PLUGIN,
        "The sensitivity is not the one that the problem declares.");
    require(
        !sampled.estimated() || result.verdict() instanceof Verdict.Conditional,
        "An estimated sensitivity allows only the verdict conditional.");
    require(
        sampled.transitions().stream().allMatch(known -> problem.domain().contains(known.point())),
        "A transition lies outside the states and inputs.");
    Contradiction.among(
            sampled.transitions(), new Continuity(problem, sampled.sensitivity()), problem.domain())
        .ifPresent(
            pair ->
                failures.add(
                    "Two transitions contradict the sensitivity: "
                        + pair.describe(problem.names())
                        + "."));
    trusted.add(
        "The "
            + (sampled.estimated() ? "estimated" : "declared")
            + " sensitivity holds for the system.");
    trusted.add(trustInTransitions(sampled));
  }

  static String trustInTransitions(Knowledge.Sampled sampled) {
    return "The "
        + Figures.count(sampled.transitions().size())
        + " recorded transitions are the system's.";
  }

  private void checkScenario(
      Solution solution, Evidence.Scenario scenario, Dynamics dynamics, ConfidenceBound bound) {
    require(!problem.system().isNoisy(), "Noise needs the cover.");
    require(
        problem.system().kind() != SystemSpec.Kind.DATA
            || (problem.system().uniformRows()
                && solution.workingBox().equals(problem.stateBox())
                && (problem.inputs().isEmpty() || solution.formulation() == Formulation.OPEN_LOOP)),
        "These logged rows need the cover.");
    require(
        scenario.beta() > 0
            && scenario.beta() <= Attempts.beta(problem, scenario.attempt())
            && result.confidence() <= problem.method().confidence(),
        "The confidence is higher than the attempt's share of β allows.");
    require(
        scenario.tolerance() >= 0
            && scenario.counts().support() >= 1
            && scenario.counts().variables() >= 1,
        "The tolerance or the counts are impossible.");
    require(
        scenario.counts().samples() + scenario.counts().validationSamples()
                <= result.simulatorCalls()
            || problem.system().uniformRows(),
        "There are more samples than simulator calls.");
    Box sampled = Reach.sampledBox(problem, solution.formulation(), solution.workingBox());
    new Reach(new StepMap(problem, solution.controller(), dynamics), sampled)
        .escapes(solution.reach())
        .ifPresent(
            place ->
                failures.add("The step from " + place(place) + " is not proven to land in X⁺."));
    if (!failures.isEmpty()) {
      return;
    }
    double epsilon = bound.epsilon(scenario.counts(), scenario.beta());
    // Libraries may differ in their last digits; a bound's own rounding up is larger.
    require(
        epsilon > 0 && epsilon <= scenario.epsilon() * (1 + 1e-13) && scenario.epsilon() <= 1,
        "The counts give ε = " + epsilon + ", not the recorded " + scenario.epsilon() + ".");
    if (!failures.isEmpty()) {
      return;
    }
    Slack slack = new Slack(problem, solution, dynamics, workers);
    Slack.Value value = slack.at(scenario.epsilon());
    double margin =
        Slack.margin(
            scenario.optimum(),
            scenario.tolerance(),
            slack.rounding(value.lipschitz()),
            value.slack());
    require(margin < 0, "The margin is " + Figures.brief(margin) + ", which is not below 0.");
    require(
        value.slack() <= scenario.slack() * (1 + 1e-9) && margin <= scenario.margin() * (1 - 1e-6),
        "The recorded slack or margin is smaller than the proven one.");
    rechecked.add("X⁺ holds every next state.");
    rechecked.add(
        "ε = %s from the counts; the Lipschitz bounds; the slack %s; and the margin %s."
            .formatted(
                Figures.brief(epsilon), Figures.brief(value.slack()), Figures.brief(margin)));
    trusted.add(TRUST_IN_COUNTS);
    trusted.add(
        "The barrier was the optimum of its scenario program, chosen with no other look at the samples.");
  }

  private void checkCover(
      Solution solution,
      Evidence.Cover cover,
      Knowledge knowledge,
      Optional<SymbolicSystem> equations) {
    require(result.bound().equals(Method.COVER), "The evidence is a cover, but the bound is not.");
    CellProof proof = new CellProof(problem, solution);
    List<Box> proven = new ArrayList<>();
    List<Box> outside = new ArrayList<>();
    try {
      CellTree.walk(
          cover.tree(),
          solution.workingBox(),
          (cell, status) -> (status == CellTree.Status.PROVEN ? proven : outside).add(cell));
    } catch (IllegalArgumentException malformed) {
      failures.add("The cover is broken: " + malformed.getMessage() + ".");
      return;
    }
    if (knowledge instanceof Knowledge.Sampled sampled
        && (cover.witnesses().size() != proven.size()
            || cover.witnesses().stream()
                .flatMap(List::stream)
                .anyMatch(number -> number < 0 || number >= sampled.transitions().size()))) {
      failures.add("The cells and their transitions do not match.");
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
        .ifPresent(cell -> failures.add("The cell about " + place(cell) + " is not proven."));
    if (failures.isEmpty()) {
      require(
          bounds.stream().allMatch(bound -> bound <= cover.margin()),
          "The recorded margin is smaller than the proven one.");
      rechecked.add(
          "Every cell of the cover: %s from which a step is safe and lands in X⁺, and %s that no run enters."
              .formatted(Figures.count(proven.size()), Figures.count(outside.size())));
    }
  }

  private static boolean covers(Horizon longer, Horizon shorter) {
    return !(longer instanceof Horizon.Steps first)
        || (shorter instanceof Horizon.Steps second && first.count() >= second.count());
  }

  private String place(Box cell) {
    return Figures.point(problem.names(), cell.centre());
  }

  private void require(boolean holds, String failure) {
    if (!holds) {
      failures.add(failure);
    }
  }
}
