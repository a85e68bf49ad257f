package org.levee.internal.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.cover.Covering.Gap;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict.Inconclusive;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/** Words why a cover is not whole, where, and what to change. */
final class CoverDiagnoses {
  // More than a person would follow up at once.
  private static final int MOST_PLACES = 20;

  private CoverDiagnoses() {}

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
    List<Box> places =
        cells.stream().map(cell -> Box.of(problem.states().size(), cell::side)).distinct().toList();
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
                  + (problem.betweenSamples() ? " is not safe between the samples or" : "")
                  + " defeats the barrier, and the search could not mend that.",
              places,
              List.of());
      case CALLS ->
          new Inconclusive(
              "The cover stopped at the call budget, with " + open + " cells not proven.",
              places,
              first("Raise max-calls.", advice));
      case CELLS ->
          new Inconclusive(
              "The cover stopped with "
                  + open
                  + " cells not proven: the barrier's margin is too thin for cells of a workable size.",
              places,
              advice);
      case THIN, FAR ->
          new Inconclusive(
              cause == Covering.Cause.FAR
                  ? farFrom(rows, problem)
                  : "The data are too thin: in some cells no logged row is near enough to prove the step safe.",
              places,
              first(
                  "Log a step from each of the listed states under the listed inputs, and run again.",
                  advice),
              cells.stream()
                  .map(Box::centre)
                  .map(Feedback.of(problem, solution.controller())::arguments)
                  .map(point -> Arrays.stream(point).boxed().toList())
                  .toList());
    };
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

  private static List<String> first(String head, List<String> tail) {
    return Stream.concat(Stream.of(head), tail.stream()).toList();
  }
}
