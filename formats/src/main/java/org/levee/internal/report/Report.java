package org.levee.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.summary.EvidenceKind;
import org.levee.internal.summary.Notation;
import org.levee.internal.summary.Tables;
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
    body.append(VerdictSection.of(result));
    failure();
    if (!comparison.isEmpty()) {
      heading("The bounds side by side");
      body.append(ResultTables.comparison(comparison, result));
      ComparisonFigure.of(comparison).ifPresent(this::add);
      evidence(Stream.concat(Stream.of(result), comparison.stream()).toList(), bounds);
    }
    levels.ifPresent(this::solution);
    heading("The evidence");
    body.append(Markup.pairs(Tables.evidence(result, Notation.TYPESET)));
    if (comparison.isEmpty()) {
      evidence(List.of(result), bounds);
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
            Style.PATTERNS,
            body);
  }

  private void failure() {
    if (result.verdict() instanceof Verdict.Inconclusive open) {
      Optional<Figure> places = FailureFigures.places(scene, open, levels);
      if (places.isPresent()) {
        heading("Where it failed");
        add(places.get());
      }
      body.append(ResultTables.places(result.problem(), open));
    } else if (result.verdict() instanceof Verdict.Refuted refuted && !refuted.run().isEmpty()) {
      heading("Where it failed");
      FailureFigures.run(scene, refuted).forEach(this::add);
      body.append(ResultTables.run(result.problem(), refuted));
    }
  }

  private void solution(Levels known) {
    boolean attempt = !result.verdict().claimsSafety();
    Optional<Runs> runs = plant.map(system -> Runs.simulate(known, system, scene.starts()));
    heading(attempt ? "The last attempt, which proves nothing" : "The barrier and the runs");
    add(new BarrierFigure(scene, known, known.solution()).figure());
    if (plant.isPresent()) {
      add(new ConstraintFigure(scene, known, known.solution(), plant.get()).figure());
    } else {
      String text = "The result holds no model of the system, so g and the runs are not drawn.";
      body.append(Markup.element("p", text));
    }
    if (scene.states() > 1) {
      add(RunFigures.region(known, runs));
    }
    runs.filter(all -> all.steps() > 0).ifPresent(all -> add(RunFigures.history(scene, all)));
    if (!result.problem().inputs().isEmpty()) {
      heading(scene.isCertified() ? "The controller" : "The controller, which is not certified");
      body.append(ResultTables.controller(result.problem(), known.solution().controller()));
      add(new ControllerFigure(scene, known, known.solution()).figure());
    }
  }

  /** Adds the picture of each kind of evidence, from the first result that holds it. */
  private void evidence(List<Result> results, List<ConfidenceBound> bounds) {
    for (EvidenceKind<?, EvidenceFigures> kind : EvidenceFigures.kinds().toList()) {
      results.stream()
          .flatMap(row -> kind.of(row).map(view -> view.figure(row, bounds)).stream())
          .findFirst()
          .ifPresent(figure -> figure.ifPresent(this::add));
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
