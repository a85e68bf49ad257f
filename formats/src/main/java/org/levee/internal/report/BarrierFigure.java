package org.levee.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.levee.internal.result.Solution;
import org.levee.internal.summary.Numerals;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The barrier with its two levels, over the sets. */
record BarrierFigure(Scene scene, Levels levels, Solution solution) {
  private static final String TITLE = "The barrier";

  Figure figure() {
    return scene.states() == 1 ? graph() : maps();
  }

  private Figure graph() {
    Slice slice = scene.slices().get(0);
    Interval shown = view().side(0);
    List<double[]> graph = slice.graph(shown, solution.barrier()::evaluate);
    Interval values = toShow(graph.stream().mapToDouble(point -> point[1]).summaryStatistics());
    Panel panel = scene.graph(shown, "barrier B", Axis.padded(values, 0.08), 1);
    levels.drawRegion(levels.barrier(slice, panel), panel);
    scene.drawInitial(slice, panel, Style.INITIAL_BAND);
    scene.drawForbidden(slice, panel);
    levels.drawWorkingBox(slice, panel);
    panel.draw(panel.level(solution.unsafeLevel()), Style.THRESHOLD, unsafeLabel());
    panel.draw(panel.level(solution.initialLevel()), Style.INITIAL_LEVEL, initialLabel());
    panel.draw(panel.line(graph, 400), Style.CURVE, "B");
    return new Figure(TITLE, caption(values), List.of(panel));
  }

  private Figure maps() {
    List<Slice> slices = scene.slices();
    List<Field> fields = new ArrayList<>();
    List<Panel> panels =
        scene.maps(view(), (slice, panel) -> fields.add(levels.barrier(slice, panel)));
    DoubleSummaryStatistics found =
        fields.stream().flatMapToDouble(Field::values).summaryStatistics();
    Interval values = toShow(found);
    Shading shading = Shading.falling("barrier B", values, found.getMax() > values.upper());
    for (int k = 0; k < slices.size(); k++) {
      Panel panel = panels.get(k);
      Field field = fields.get(k);
      shading.paint(field, panel);
      scene.drawInitial(slices.get(k), panel, Style.INITIAL_EDGE);
      scene.drawForbidden(slices.get(k), panel);
      levels.drawWorkingBox(slices.get(k), panel);
      String initial = field.contour(solution.initialLevel(), panel);
      String unsafe = field.contour(solution.unsafeLevel(), panel);
      panel.draw(initial, Style.INITIAL_LEVEL, "B = " + initialLabel());
      panel.draw(unsafe, Style.UNSAFE_LEVEL, "B = " + unsafeLabel());
    }
    panels.get(panels.get(0).size().columns() - 1).addBar(shading);
    return new Figure(TITLE, caption(values) + scene.slicing(), panels);
  }

  private Box view() {
    Box working = solution.workingBox();
    return Scene.framed(scene.isSmall(working) ? working : scene.problem().stateBox());
  }

  /** Returns the values round the two levels. Far from them a polynomial would dwarf the rest. */
  private Interval toShow(DoubleSummaryStatistics found) {
    double low = Math.min(solution.initialLevel(), solution.unsafeLevel());
    double high = Math.max(solution.initialLevel(), solution.unsafeLevel());
    double least = Math.min(found.getMin(), low);
    double most =
        Math.min(found.getMax(), least < high ? high + 1.5 * (high - least) : Double.MAX_VALUE);
    return new Interval(least, Math.max(high, most));
  }

  private String caption(Interval values) {
    List<String> avoided = new ArrayList<>();
    if (!scene.problem().unsafe().isEmpty()) {
      avoided.add("on the unsafe set");
    }
    if (!solution.workingBox().contains(scene.problem().stateBox())) {
      avoided.add("wherever a step could land beyond the working box, on which the proof is made");
    } else if (scene.problem().exitIsUnsafe()) {
      avoided.add("wherever a step could land beyond the state box");
    }
    double gap = Math.abs(solution.unsafeLevel() - solution.initialLevel());
    return (scene.isCertified() ? "B is" : "For a proof, B must be")
        + " at most γ on the initial set"
        + (avoided.isEmpty() ? "." : ", and at least λ " + String.join(" and ", avoided) + ".")
        + " Then a run is safe while B stays below λ."
        + (gap < 0.01 * values.width() ? " Here γ and λ are too close to tell apart." : "");
  }

  private String unsafeLabel() {
    return "λ = " + Numerals.apartFrom(solution.initialLevel(), solution.unsafeLevel());
  }

  private String initialLabel() {
    return "γ = " + Numerals.apartFrom(solution.unsafeLevel(), solution.initialLevel());
  }
}
