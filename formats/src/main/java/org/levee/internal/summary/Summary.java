package org.levee.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Region;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Variable;

/** One result, for the engineer who asked. */
public final class Summary {
  private static final int MOST_PLACES = 5;
  private static final int MOST_ROWS = 20;

  private final Result result;
  private final Problem problem;
  private final Page page = new Page();

  private Summary(Result result) {
    this.result = result;
    problem = result.problem();
  }

  public static String of(Result result) {
    return new Summary(result).text();
  }

  private String text() {
    page.line(problem.name() + ": " + result.verdict().label());
    result.warnings().forEach(page::paragraph);
    if (result.verdict() instanceof Verdict.Inconclusive open) {
      inconclusive(open);
    } else if (result.verdict() instanceof Verdict.Refuted refuted) {
      refuted(refuted);
    } else {
      page.paragraph(result.claim() + " " + strength());
      sets();
      result.solution().ifPresent(this::solution);
    }
    page.paragraph("Figures").table(figures());
    if (!(result.verdict() instanceof Verdict.Inconclusive)) {
      page.list("Assumptions", result.assumptions());
    }
    page.list("Notes", result.remarks());
    if (result.verdict() instanceof Verdict.Conditional
        && result.knowledge().orElse(null) instanceof Knowledge.Sampled sampled
        && sampled.estimated()) {
      page.paragraph(
          "Review these bounds, which Levee estimated"
              + (result.timing().isPresent() ? " near the logged rows alone" : "")
              + ". If they hold on the whole of the state and"
              + " input ranges, paste them under 'system:' and run again:");
      page.line("");
      SensitivityText.lines(sampled.sensitivity(), problem).forEach(page::line);
    }
    return page.toString();
  }

  private String strength() {
    return result.verdict() instanceof Verdict.Conditional
        ? "This is not certified: it holds only if the estimated sensitivity does."
            + Standing.samplingRisk(result)
        : "This holds with confidence "
            + Standing.confidence(result)
            + (result.assumptions().isEmpty() ? "." : ", on the assumptions below.");
  }

  private void sets() {
    page.line("").sentences("  state box    ", SetText.of(problem.stateBox(), problem));
    union("  initial set  ", problem.property().initial());
    union("  unsafe set   ", problem.property().unsafe());
  }

  private void union(String label, List<Region> regions) {
    for (int i = 0; i < regions.size(); i++) {
      page.sentences(i == 0 ? label : "           or  ", SetText.of(regions.get(i), problem));
    }
  }

  private void solution(Solution solution) {
    if (!problem.inputs().isEmpty()) {
      page.paragraph(
          solution.controller() instanceof Controller.Given
              ? "Controller"
              : "Controller (rounded; for the exact one, save with --out and use 'levee export')");
    }
    for (int j = 0; j < problem.inputs().size(); j++) {
      Variable input = problem.inputs().get(j);
      String law =
          solution.controller() instanceof Controller.Synthesised found
              ? PolynomialText.write(found.polynomials().get(j), problem.names())
              : problem.source().get("controller").get(input.name()).text();
      page.sentences(
          "  " + input.name() + " = ",
          law + ", " + Wrapping.unbroken("clipped to " + range(input.range())));
    }
  }

  private List<List<String>> figures() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("simulator calls", Figures.count(result.simulatorCalls())));
    if (result.verdict() instanceof Verdict.Refuted) {
      return rows;
    }
    result.solution().ifPresent(solution -> rows.add(List.of("barrier", barrier(solution))));
    rows.add(List.of("bound", result.bound()));
    if (result.evidence().orElse(null) instanceof Evidence.Scenario scenario) {
      ScenarioCounts counts = scenario.counts();
      rows.add(List.of("samples N", part(counts.samples(), counts.support(), "support")));
      if (counts.validationSamples() > 0) {
        rows.add(
            List.of(
                "validation samples",
                part(counts.validationSamples(), counts.violations(), "violations")));
      }
      rows.add(List.of("epsilon", Figures.brief(scenario.epsilon())));
      rows.add(List.of("optimum K", Figures.brief(scenario.optimum())));
      rows.add(List.of("slack", Figures.brief(scenario.slack())));
      rows.add(
          List.of("margin", Figures.brief(scenario.margin()) + " (K + slack; must be below 0)"));
    } else if (result.evidence().orElse(null) instanceof Evidence.Cover cover) {
      rows.add(
          List.of(
              "cells",
              "%s proven, %s never entered, %s open"
                  .formatted(
                      Figures.count(CellTree.count(cover.tree(), CellTree.Status.PROVEN)),
                      Figures.count(CellTree.count(cover.tree(), CellTree.Status.OUTSIDE)),
                      Figures.count(CellTree.count(cover.tree(), CellTree.Status.OPEN)))));
    }
    return rows;
  }

  private static String part(long whole, long part, String name) {
    return Figures.count(whole) + " (" + name + ": " + Figures.count(part) + ")";
  }

  private static String barrier(Solution solution) {
    return "degree %s, %s; levels gamma = %s, lambda = %s%s"
        .formatted(
            solution.barrier().monomials().degree(),
            solution.formulation().label(),
            Figures.brief(solution.initialLevel()),
            Figures.brief(solution.unsafeLevel()),
            solution.isForever() ? "" : ", c = " + Figures.brief(solution.allowance()));
  }

  private void inconclusive(Verdict.Inconclusive open) {
    page.paragraph("The property is not proven, which says nothing against the system.");
    page.paragraph(open.reason());
    page.list(
        "Where" + shown(MOST_PLACES, open.places().size()),
        open.places().stream().limit(MOST_PLACES).map(this::place).toList());
    page.list("What to change", open.advice());
    if (!open.collect().isEmpty()) {
      List<List<String>> rows = new ArrayList<>(List.of(problem.names()));
      open.collect().stream()
          .limit(MOST_ROWS)
          .forEach(
              point -> rows.add(point.stream().map(value -> Figures.rounded(value, 6)).toList()));
      page.paragraph(
              "Record one step from each of these points" + shown(MOST_ROWS, open.collect().size()))
          .table(rows);
    }
  }

  private static String shown(int most, int all) {
    return all <= most
        ? ""
        : " (" + most + " of " + Figures.count(all) + "; --json lists them all)";
  }

  private void refuted(Verdict.Refuted refuted) {
    page.paragraph(refuted.reason());
    List<Transition> run = refuted.run();
    if (run.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("step"), problem.names().stream()).toList());
    for (int step = 0; step < run.size(); step++) {
      if (step < MOST_ROWS / 2 || step >= run.size() - MOST_ROWS / 2) {
        rows.add(row(step, run.get(step).point()));
      } else if (step == MOST_ROWS / 2) {
        rows.add(List.of("..."));
      }
    }
    rows.add(row(run.size(), run.get(run.size() - 1).next()));
    page.paragraph("The run (--json has every step and digit)").table(rows);
  }

  private static List<String> row(int step, double[] values) {
    return Stream.concat(
            Stream.of(Integer.toString(step)),
            Arrays.stream(values).mapToObj(value -> Figures.rounded(value, 7)))
        .toList();
  }

  private String place(Box box) {
    return IntStream.range(0, box.dimension())
        .mapToObj(
            axis -> {
              Interval side = box.side(axis);
              return Wrapping.unbroken(
                  problem.names().get(axis)
                      + (side.lower() == side.upper()
                          ? " = " + Figures.rounded(side.lower(), 7)
                          : " in " + range(side)));
            })
        .collect(Collectors.joining(", "));
  }

  private static String range(Interval side) {
    return "[" + Figures.rounded(side.lower(), 7) + ", " + Figures.rounded(side.upper(), 7) + "]";
  }
}
