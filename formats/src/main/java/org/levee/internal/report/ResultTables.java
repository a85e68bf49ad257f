package org.levee.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.summary.PolynomialText;
import org.levee.internal.summary.Standing;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Variable;

/** The numbers of a result. */
final class ResultTables {
  private static final int MOST_ROWS = 20;
  private static final int MOST_LAW = 2000;
  private static final String NONE = "–";

  private ResultTables() {}

  static String evidence(Result result) {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    rows.add(Map.entry("Simulator calls", Figures.count(result.simulatorCalls())));
    rows.add(Map.entry("Bound", result.bound()));
    result.solution().ifPresent(solution -> rows.add(Map.entry("Barrier", barrier(solution))));
    if (result.evidence().orElse(null) instanceof Evidence.Scenario scenario) {
      ScenarioCounts counts = scenario.counts();
      rows.add(
          Map.entry(
              "Samples N", part(counts.samples(), "support constraints k", counts.support())));
      if (counts.validationSamples() > 0) {
        rows.add(
            Map.entry(
                "Validation samples N₀",
                part(counts.validationSamples(), "violations R", counts.violations())));
      }
      rows.add(Map.entry("ε", Numerals.brief(scenario.epsilon())));
      rows.add(Map.entry("Greatest sampled g, K", Numerals.brief(scenario.optimum())));
      rows.add(Map.entry("Slack", Numerals.brief(scenario.slack())));
      rows.add(
          Map.entry(
              "Margin",
              Numerals.brief(scenario.margin()) + " (K + slack; a proof needs it below 0)"));
    } else if (result.evidence().orElse(null) instanceof Evidence.Cover cover) {
      rows.add(Map.entry("Cells", CoverFigure.counts(cover)));
    }
    return Markup.pairs(rows);
  }

  static String controller(Problem problem, Controller controller) {
    StringBuilder laws = new StringBuilder();
    for (int j = 0; j < problem.inputs().size(); j++) {
      Variable input = problem.inputs().get(j);
      String law =
          controller instanceof Controller.Synthesised found
              ? PolynomialText.write(found.polynomials().get(j), problem.names())
              : problem.source().get("controller").get(input.name()).text();
      laws.append(
          Markup.element(
              "p",
              input.name()
                  + " = "
                  + (law.length() > MOST_LAW ? "a formula too long to show" : law)
                  + ", clipped to "
                  + Numerals.range(input.range())));
    }
    return laws
        + (controller instanceof Controller.Synthesised
            ? Markup.element(
                "p", "The coefficients are rounded here; “levee export” gives the exact ones.")
            : "");
  }

  static String comparison(List<Result> results, Result own) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("bound", "confidence", "ε", "slack", "margin", "verdict", "calls needed"));
    for (Result result : results) {
      Optional<Evidence.Scenario> scenario = scenario(result);
      rows.add(
          List.of(
              result.bound(),
              Standing.confidence(result),
              scenario.map(evidence -> Numerals.brief(evidence.epsilon())).orElse(NONE),
              scenario.map(evidence -> Numerals.brief(evidence.slack())).orElse(NONE),
              result.evidence().map(evidence -> Numerals.brief(evidence.margin())).orElse(NONE),
              result.verdict().label(),
              result.callsNeeded().map(Figures::count).orElse(NONE)));
    }
    return Markup.table(rows)
        + Markup.element(
            "p",
            "Each scenario bound holds at its confidence alone. The best of them, picked after"
                + " looking at this table, does not: choose one before the run. The verdict of this"
                + " page is that of “"
                + own.bound()
                + "”.");
  }

  static Optional<Evidence.Scenario> scenario(Result result) {
    return result
        .evidence()
        .filter(Evidence.Scenario.class::isInstance)
        .map(Evidence.Scenario.class::cast);
  }

  /** Returns the points to collect or, if there are none, the places. */
  static String places(Problem problem, Verdict.Inconclusive open) {
    if (!open.collect().isEmpty()) {
      return listing(
          "Record one step from each of these points",
          problem.names(),
          open.collect().stream()
              .map(point -> cells(problem, Box.point(point.stream().mapToDouble(x -> x).toArray())))
              .toList());
    }
    return open.places().isEmpty()
        ? ""
        : listing(
            "Places",
            problem
                .names()
                .subList(0, Math.min(problem.names().size(), open.places().get(0).dimension())),
            open.places().stream().map(place -> cells(problem, place)).toList());
  }

  static String run(Problem problem, Verdict.Refuted refuted) {
    List<double[]> points = FailureFigures.points(refuted);
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("step"), problem.names().stream()).toList());
    for (int step = 0; step < points.size(); step++) {
      if (step < MOST_ROWS / 2 || step >= points.size() - MOST_ROWS / 2) {
        List<String> row = new ArrayList<>(List.of(Figures.count(step)));
        row.addAll(cells(problem, Box.point(points.get(step))));
        rows.add(row);
      } else if (step == MOST_ROWS / 2) {
        rows.add(List.of("⋮"));
      }
    }
    return Markup.table(rows) + Markup.element("p", "The saved result has every step and digit.");
  }

  private static String listing(String heading, List<String> names, List<List<String>> rows) {
    String shown =
        rows.size() > MOST_ROWS
            ? " (the first " + MOST_ROWS + " of " + Figures.count(rows.size()) + ")"
            : "";
    return Markup.element("h3", heading + shown)
        + Markup.table(Stream.concat(Stream.of(names), rows.stream().limit(MOST_ROWS)).toList());
  }

  private static List<String> cells(Problem problem, Box box) {
    Box domain = problem.domain();
    return IntStream.range(0, Math.min(box.dimension(), domain.dimension()))
        .mapToObj(
            axis ->
                box.side(axis).lower() < box.side(axis).upper()
                    ? Numerals.range(box.side(axis))
                    : Numerals.within(domain.side(axis), box.side(axis).lower()))
        .toList();
  }

  private static String part(long whole, String name, long part) {
    return Figures.count(whole) + " (" + name + " = " + Figures.count(part) + ")";
  }

  private static String barrier(Solution solution) {
    return "degree %s, %s formulation; γ = %s, λ = %s%s"
        .formatted(
            solution.barrier().monomials().degree(),
            solution.formulation().label(),
            Numerals.apartFrom(solution.unsafeLevel(), solution.initialLevel()),
            Numerals.apartFrom(solution.initialLevel(), solution.unsafeLevel()),
            solution.isForever() ? "" : ", c = " + Numerals.brief(solution.allowance()));
  }
}
