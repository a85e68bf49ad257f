package org.levee.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Where a proof failed, or the run that breaks the property. */
final class FailureFigures {
  private static final int MOST_MARKS = 200;

  private FailureFigures() {}

  /** Returns the places, the open cells and the points to collect, if there are any. */
  static Optional<Figure> places(Scene scene, Verdict.Inconclusive open, Optional<Levels> levels) {
    List<Box> places =
        open.places().stream()
            .filter(place -> place.dimension() >= scene.states())
            .map(place -> Box.of(scene.states(), place::side))
            .filter(place -> place.sides().stream().allMatch(Interval::isBounded))
            .limit(MOST_MARKS)
            .toList();
    List<double[]> collect =
        open.collect().stream()
            .limit(MOST_MARKS)
            .map(point -> point.stream().mapToDouble(Double::doubleValue).toArray())
            .toList();
    List<Slice> slices = scene.slices();
    List<Tiles> cells = levels.map(known -> openCells(scene, known.solution())).orElse(List.of());
    if (places.isEmpty() && collect.isEmpty() && cells.isEmpty()) {
      return Optional.empty();
    }
    Box view = Scene.framed(places.stream().reduce(scene.problem().stateBox(), Box::hull));
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < slices.size(); k++) {
      Slice slice = slices.get(k);
      Panel panel = slice.panel(scene.problem().names(), view, Panel.Size.ofMaps(slices.size()));
      levels.ifPresent(known -> known.drawRegion(known.barrier(slice, panel), panel));
      scene.drawInitial(slice, panel, Ink.INITIAL);
      scene.drawForbidden(slice, panel);
      if (!cells.isEmpty()) {
        cells.get(k).draw(panel);
      }
      panel.draw(
          places.stream().map(place -> slice.shadow(place, panel)).collect(Collectors.joining()),
          Ink.PLACE,
          "");
      // A point to collect is the middle of its place, and one mark is enough.
      panel.mark(
          places.stream()
              .filter(place -> collect.stream().noneMatch(place::contains))
              .map(place -> slice.project(place.centre()))
              .toList(),
          Ink.CROSS,
          "where it failed");
      panel.mark(collect.stream().map(slice::project).toList(), Ink.COLLECT, "record a step here");
      panels.add(panel);
    }
    return Optional.of(
        new Figure(
            "Where the proof failed",
            "The marks are where the attempt fell short. They do not show that the system is unsafe."
                + (cells.isEmpty() ? "" : " Open cells are those that the cover left unproven.")
                + projection(scene, "Marks and open cells are"),
            panels));
  }

  /** Returns the run over the sets, if they lie in a plane or more, and against time. */
  static List<Figure> run(Scene scene, Verdict.Refuted refuted) {
    if (refuted.run().isEmpty()) {
      return List.of();
    }
    List<double[]> run = points(refuted);
    double[] last = run.get(run.size() - 1);
    List<Panel> histories = RunFigures.histories(scene, List.of(run), Ink.BREAKING_RUN, "the run");
    for (int state = 0; state < scene.states(); state++) {
      histories
          .get(state)
          .mark(List.of(new double[] {run.size() - 1, last[state]}), Ink.CROSS, "property broken");
    }
    Figure history =
        new Figure(
            "The breaking run against time",
            "The system's own steps, from a state of the initial set. The property is broken at step "
                + Figures.count(refuted.run().size())
                + ".",
            histories);
    return scene.states() == 1 ? List.of(history) : List.of(plane(scene, run), history);
  }

  /** Returns the states and inputs of each step, and then the last state. */
  static List<double[]> points(Verdict.Refuted refuted) {
    List<Transition> steps = refuted.run();
    return Stream.concat(
            steps.stream().map(Transition::point),
            steps.stream().skip(Math.max(0, steps.size() - 1)).map(Transition::next))
        .toList();
  }

  private static Figure plane(Scene scene, List<double[]> run) {
    double[] last = run.get(run.size() - 1);
    Box box = scene.problem().stateBox();
    Box view =
        Scene.framed(
            Arrays.stream(last).allMatch(Double::isFinite) ? box.hull(Box.point(last)) : box);
    List<Panel> panels = new ArrayList<>();
    for (Slice slice : scene.slices()) {
      Panel panel =
          slice.panel(scene.problem().names(), view, Panel.Size.ofMaps(scene.slices().size()));
      scene.drawInitial(slice, panel, Ink.INITIAL);
      scene.drawForbidden(slice, panel);
      panel.draw(
          panel.line(run.stream().map(slice::project).toList(), 1000), Ink.BREAKING_RUN, "the run");
      panel.mark(List.of(slice.project(run.get(0))), Ink.RING, "its start");
      panel.mark(List.of(slice.project(last)), Ink.CROSS, "property broken");
      panels.add(panel);
    }
    return new Figure(
        "The breaking run",
        "It starts in the initial set, at the ring, and breaks the property at the cross."
            + projection(scene, "The run is"),
        panels);
  }

  private static List<Tiles> openCells(Scene scene, Solution solution) {
    if (!(scene.result().evidence().orElse(null) instanceof Evidence.Cover cover)
        || CellTree.count(cover.tree(), CellTree.Status.OPEN) == 0) {
      return List.of();
    }
    Box root = solution.workingBox();
    int most = CoverFigure.MOST_TILES / 2 / scene.slices().size();
    List<Tiles> tiles = scene.slices().stream().map(slice -> new Tiles(slice, root, most)).toList();
    Tiles.walk(
        cover,
        root,
        (cell, status) -> {
          if (status == CellTree.Status.OPEN) {
            tiles.forEach(each -> each.addShadow(cell, status));
          }
        });
    return tiles;
  }

  private static String projection(Scene scene, String subject) {
    return scene.states() > 2
        ? scene.slicing() + " " + subject + " projected onto it, and need not lie in it."
        : "";
  }
}
