package org.levee.internal.procedure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.Breach;
import org.levee.internal.cover.Covering;
import org.levee.internal.cover.Covering.Gap;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict.Inconclusive;
import org.levee.internal.sampling.BudgetExhausted;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.scenario.Planner;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/**
 * Words the reasons for an inconclusive result: which condition failed, where, and what to change.
 */
final class Diagnoses {
  static final String USE_CLOSED_LOOP =
      "Use the closed-loop formulation: the open loop can certify only a problem in which a constant input is already safe.";
  private static final String USE_COVER = "Use the bound 'cover', which needs far fewer calls.";
  private static final int MOST_PLACES = 20;

  private Diagnoses() {}

  static List<Transition> worstFirst(Solution solution, List<Transition> transitions) {
    return transitions.stream()
        .map(step -> Map.entry(step, -solution.constraint(step.state(), step.input(), step.next())))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  static Inconclusive breach(Breach breach, List<String> advice) {
    return new Inconclusive(
        "A condition could not be proven: " + breach.condition().demand() + ".",
        List.of(breach.place()),
        advice);
  }

  static Inconclusive infeasible() {
    return new Inconclusive(
        "The scenario program is infeasible: no barrier and controller of these degrees and norms meet the conditions on the initial set, the states to avoid and the inputs.",
        List.of(),
        List.of("Try a higher barrier-degree, or looser norm limits.", USE_CLOSED_LOOP));
  }

  static Inconclusive positiveOptimum(Problem problem, double optimum, List<Transition> worst) {
    return new Inconclusive(
        "The barrier rises by more than is allowed: the greatest g over the samples is K = "
            + Figures.brief(optimum)
            + ", and it must be below 0. More samples cannot help.",
        firstPlace(worst),
        List.of(
            problem.method().formulation() == Formulation.OPEN_LOOP
                ? USE_CLOSED_LOOP
                : "Try the bound 'cover', which asks less of the barrier.",
            "Try a higher barrier-degree."));
  }

  static Inconclusive tooFewSamples(
      Evidence.Scenario scenario, Optional<Planner.Counts> needed, List<Transition> worst) {
    return new Inconclusive(
        "Every sample meets the barrier condition, with K = %s, but the slack for the states between them is %s, so the margin %s is not below 0."
            .formatted(
                Figures.brief(scenario.optimum()),
                Figures.brief(scenario.slack()),
                Figures.brief(scenario.margin())),
        firstPlace(worst),
        Stream.concat(
                needed.map(counts -> "Use " + describe(counts) + ".").stream(),
                Stream.of(USE_COVER))
            .toList());
  }

  static Inconclusive overBudget(Optional<Planner.Counts> needed, long spent, long budget) {
    if (needed.isEmpty()) {
      return new Inconclusive(
          "A barrier was found, but no number of samples would bring its slack below its margin under this bound.",
          List.of(),
          List.of(USE_COVER));
    }
    long total = spent + needed.get().total();
    return new Inconclusive(
        "A barrier was found, but certifying it needs %s: %s calls in all, past the budget of %s. They were not spent."
            .formatted(describe(needed.get()), Figures.count(total), Figures.count(budget)),
        List.of(),
        List.of(
            USE_COVER,
            "Raise max-calls to "
                + total
                + ", though so thin a margin may not hold on that many samples."));
  }

  static Inconclusive overBudget(BudgetExhausted exhausted) {
    return new Inconclusive(
        Objects.requireNonNull(exhausted.getMessage()), List.of(), List.of("Raise max-calls."));
  }

  static Inconclusive givenTooFew(Planner.Counts needed) {
    return new Inconclusive(
        "A barrier was found, but the given sample counts are unlikely to certify it.",
        List.of(),
        List.of("Use " + describe(needed) + ".", USE_COVER));
  }

  static Inconclusive failedRehearsal(Optional<Long> calls, long budget) {
    return calls.isPresent()
        ? new Inconclusive(
            "The cover needs about "
                + Figures.count(calls.get())
                + " more calls, past the budget of "
                + Figures.count(budget)
                + ".",
            List.of(),
            List.of("Raise max-calls."))
        : new Inconclusive(
            "A barrier was found, but a rehearsal of its cover left cells unproven.",
            List.of(),
            List.of("Run it all the same: a real run mends the barrier where the cover fails."));
  }

  static Inconclusive failedCheck(List<String> failures, boolean sampled) {
    return new Inconclusive(
        "The certificate did not pass Levee's own check. " + String.join(" ", failures),
        List.of(),
        List.of(
            sampled
                ? "Use the bound 'cover', which rests on no sampling."
                : "Check the system and its sensitivity at that place."));
  }

  static Inconclusive rounding(Box place) {
    return new Inconclusive(
        "Rounding in the formulas may move a computed step by more than a sample may be off, so samples would prove nothing.",
        List.of(Box.point(place.centre())),
        List.of(
            "Rewrite any term that subtracts nearly equal large numbers.",
            "Use the bound 'cover', which has no such limit."));
  }

  static Inconclusive onlyTheCoarseMapFails(SymbolicSystem.CoarseStep step) {
    return new Inconclusive(
        "The Runge-Kutta map breaks the property, but one of its steps is unstable or inaccurate for these derivatives, and the failure could not be shown with shorter ones.",
        List.of(),
        List.of(
            step.substeps()
                .map(count -> "Set substeps: " + count + " under 'system'.")
                .orElse("Shorten the period.")));
  }

  static Inconclusive gaps(
      Problem problem, Solution solution, Covering covering, List<Transition> rows) {
    Covering.Cause cause = covering.gaps().get(covering.gaps().size() - 1).cause();
    List<Box> cells =
        apart(
                covering.gaps().stream().filter(gap -> gap.cause() == cause).toList(),
                solution.workingBox())
            .stream()
            .map(Gap::cell)
            .toList();
    List<String> advice = new ArrayList<>();
    if (covering.knowledge() instanceof Knowledge.Sampled sampled
        && cause != Covering.Cause.BROKEN) {
      advice.add(
          cause == Covering.Cause.FAR
              ? "Declare the sensitivity, if you know it for the whole of the ranges."
              : sampled.sensitivity() instanceof Sensitivity.Lipschitz
                      && problem.states().size() > 1
                  ? "Declare the sensitivity as a jacobian: one Lipschitz constant costs tens to thousands of times more calls."
                  : "Declare a tighter sensitivity, if you know one.");
    }
    String open = Figures.count(CellTree.count(covering.cover().tree(), CellTree.Status.OPEN));
    return switch (cause) {
      case BROKEN ->
          new Inconclusive(
              "A step from inside the barrier's region"
                  + (problem.system().isNoisy() ? ", with the noise," : "")
                  + " defeats the barrier, and the search could not mend that.",
              cells,
              List.of(
                  "Try a higher barrier-degree.",
                  "Leave more room: a smaller initial set, or a larger state box."));
      case CALLS ->
          new Inconclusive(
              "The cover stopped at the call budget, with " + open + " cells not proven.",
              cells,
              first("Raise max-calls.", advice));
      case CELLS ->
          new Inconclusive(
              "The cover stopped with "
                  + open
                  + " cells not proven: the barrier's margin is too thin for cells of a workable size.",
              cells,
              first("Try a higher barrier-degree, or a smaller initial set.", advice));
      case THIN, FAR ->
          new Inconclusive(
              cause == Covering.Cause.FAR
                  ? farFrom(rows, problem)
                  : "The data are too thin: in some cells no logged row is near enough to prove the step safe.",
              cells,
              first(
                  "Log a step from each of the listed states under the listed inputs, and run again.",
                  advice),
              cells.stream()
                  .map(Box::centre)
                  .map(
                      state ->
                          Arrays.stream(
                                  Scatter.join(
                                      state,
                                      solution.controller().apply(state, problem.inputBox())))
                              .boxed()
                              .toList())
                  .toList());
    };
  }

  private static String farFrom(List<Transition> rows, Problem problem) {
    Box domain = problem.domain();
    Box spanned = rows.stream().map(row -> Box.point(row.point())).reduce(Box::hull).orElseThrow();
    int narrowest =
        IntStream.range(0, domain.dimension())
            .boxed()
            .min(Comparator.comparingDouble(j -> Maximiser.share(spanned, domain, j)))
            .orElseThrow();
    double share = Maximiser.share(spanned, domain, narrowest);
    return "The proof needs states or inputs far from every logged row, and Levee estimates no sensitivity there. "
        + (share < 0.5
            ? "The rows span %s %% of the range of %s."
                .formatted(Figures.rounded(100 * share, 2), problem.names().get(narrowest))
            : "The rows leave wide gaps.");
  }

  /** Returns a few gaps that lie far apart, each the farthest from those before it. */
  static List<Gap> apart(List<Gap> gaps, Box whole) {
    List<Gap> chosen = new ArrayList<>(gaps.subList(0, 1));
    ToDoubleFunction<Gap> distance =
        gap ->
            chosen.stream()
                .mapToDouble(
                    other ->
                        IntStream.range(0, whole.dimension())
                            .mapToDouble(
                                i ->
                                    Math.abs(
                                            gap.cell().side(i).midpoint()
                                                - other.cell().side(i).midpoint())
                                        / whole.side(i).width())
                            .sum())
                .min()
                .orElseThrow();
    while (chosen.size() < Math.min(MOST_PLACES, gaps.size())) {
      chosen.add(Collections.max(gaps, Comparator.comparingDouble(distance)));
    }
    return chosen;
  }

  private static String describe(Planner.Counts counts) {
    return "samples: "
        + counts.samples()
        + (counts.validationSamples() > 0
            ? " and validation-samples: " + counts.validationSamples()
            : "");
  }

  private static List<Box> firstPlace(List<Transition> worst) {
    return worst.stream().limit(1).map(step -> Box.point(step.state())).toList();
  }

  private static List<String> first(String head, List<String> tail) {
    return Stream.concat(Stream.of(head), tail.stream()).toList();
  }
}
