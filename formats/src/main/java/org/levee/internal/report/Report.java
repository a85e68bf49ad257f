package org.levee.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;

/** One HTML file that needs no script and no network. The same result gives the same bytes. */
public final class Report {
  private final Result result;
  private final Scene scene;
  private final Optional<Levels> levels;
  private final Optional<Plant> plant;
  private final StringBuilder body = new StringBuilder();
  private int figures;

  private Report(Result result, Optional<DynamicalSystem> equations) {
    this.result = result;
    scene = new Scene(result);
    levels =
        result
            .solution()
            .filter(solution -> Double.isFinite(solution.initialLevel() + solution.unsafeLevel()))
            .map(solution -> new Levels(scene, solution));
    plant = Plant.of(result, equations);
  }

  /**
   * Returns the report of a result, or of a comparison.
   *
   * @param result whose verdict the page states
   * @param comparison the results of every bound on the same solution, or none
   * @param equations the problem's system. It is stepped only if the problem itself defines it, by
   *     equations or derivatives; otherwise figures come from the result's fitted model.
   * @param bounds those to set side by side
   * @throws InputException if the cells of a cover are damaged
   */
  public static String html(
      Result result,
      List<Result> comparison,
      Optional<DynamicalSystem> equations,
      List<ConfidenceBound> bounds) {
    return new Report(result, equations).page(comparison, bounds);
  }

  private String page(List<Result> comparison, List<ConfidenceBound> bounds) {
    body.append(Opening.of(result));
    failure();
    if (!comparison.isEmpty()) {
      heading("The bounds side by side");
      body.append(ResultTables.comparison(comparison, result));
      BoundFigures.comparison(comparison).ifPresent(this::add);
      Stream.concat(Stream.of(result), comparison.stream())
          .filter(row -> ResultTables.scenario(row).isPresent())
          .findFirst()
          .ifPresent(row -> epsilon(row, bounds));
      comparison.forEach(this::cover);
    }
    levels.ifPresent(this::solution);
    heading("The evidence");
    body.append(ResultTables.evidence(result));
    if (comparison.isEmpty()) {
      epsilon(result, bounds);
      cover(result);
    }
    heading("The problem");
    body.append(ProblemTables.of(result));
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        %s<style>
        %s</style>
        </head>
        <body>
        <svg class="patterns" width="0" height="0" aria-hidden="true">
        %s</svg>
        %s<footer>Written by Levee. This page shows a result, and its figures prove nothing. \
        To prove a saved result again, run “levee check” on it.</footer>
        </body>
        </html>
        """
        .formatted(
            Markup.element("title", result.problem().name() + ": " + result.verdict().label()),
            style(),
            Ink.PATTERNS,
            body);
  }

  private void failure() {
    if (result.verdict() instanceof Verdict.Inconclusive open) {
      FailureFigures.places(scene, open, levels)
          .ifPresent(
              figure -> {
                heading("Where it failed");
                add(figure);
              });
      body.append(ResultTables.places(result.problem(), open));
    } else if (result.verdict() instanceof Verdict.Refuted refuted && !refuted.run().isEmpty()) {
      heading("Where it failed");
      FailureFigures.run(scene, refuted).forEach(this::add);
      body.append(ResultTables.run(result.problem(), refuted));
    }
  }

  private void solution(Levels known) {
    boolean attempt = !result.verdict().claimsSafety();
    Optional<Runs> runs =
        plant.map(system -> Runs.simulate(scene, known.solution(), system, scene.starts()));
    heading(attempt ? "The last attempt, which proves nothing" : "The barrier and the runs");
    add(BarrierFigure.of(known));
    plant.ifPresentOrElse(
        system -> add(ConstraintFigure.of(known, system)),
        () ->
            body.append(
                Markup.element(
                    "p",
                    "The result holds no model of the system, so g and the runs are not drawn.")));
    if (scene.states() > 1) {
      add(RunFigures.region(known, runs));
    }
    runs.filter(all -> all.steps() > 0).ifPresent(all -> add(RunFigures.history(scene, all)));
    if (!result.problem().inputs().isEmpty()) {
      heading(scene.isCertified() ? "The controller" : "The controller, which is not certified");
      body.append(ResultTables.controller(result.problem(), known.solution().controller()));
      add(ControllerFigure.of(known));
    }
  }

  private void epsilon(Result row, List<ConfidenceBound> bounds) {
    ResultTables.scenario(row)
        .flatMap(scenario -> BoundFigures.epsilon(row.bound(), scenario, bounds))
        .ifPresent(this::add);
  }

  private void cover(Result row) {
    if (row.evidence().orElse(null) instanceof Evidence.Cover cover) {
      row.solution()
          .ifPresent(solution -> add(CoverFigure.of(new Levels(new Scene(row), solution), cover)));
    }
  }

  private void heading(String text) {
    body.append(Markup.element("h2", text));
  }

  private void add(Figure figure) {
    body.append(figure.html(++figures));
  }

  private static String style() {
    try (InputStream sheet =
        Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
