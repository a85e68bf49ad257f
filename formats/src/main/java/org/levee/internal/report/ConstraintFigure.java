package org.levee.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The map of g, which must be negative for every step to be safe. */
final class ConstraintFigure {
  private static final String TITLE = "The step condition";

  private final Scene scene;
  private final Problem problem;
  private final Solution solution;
  private final Levels levels;
  private final Plant plant;
  private final Box inputBox;
  private final boolean openLoop;

  /** Whether g matters only where B &lt; λ. */
  private final boolean regionOnly;

  private ConstraintFigure(Levels levels, Plant plant) {
    this.levels = levels;
    this.plant = plant;
    scene = levels.scene();
    problem = scene.problem();
    solution = levels.solution();
    inputBox = problem.inputBox();
    openLoop = solution.formulation() == Formulation.OPEN_LOOP && !problem.inputs().isEmpty();
    regionOnly = solution.isForever() && !openLoop;
  }

  static Figure of(Levels levels, Plant plant) {
    ConstraintFigure figure = new ConstraintFigure(levels, plant);
    return levels.scene().states() == 1 && !figure.openLoop ? figure.graph() : figure.maps();
  }

  private Figure graph() {
    Slice slice = scene.slices().get(0);
    Interval shown = domain(slice).side(0);
    List<double[]> graph = slice.graph(shown, x -> matters(x) ? constraint(x) : Double.NaN);
    DoubleSummaryStatistics found =
        graph.stream().mapToDouble(point -> point[1]).filter(Double::isFinite).summaryStatistics();
    Interval values = new Interval(Math.min(0, found.getMin()), Math.max(0, found.getMax()));
    Panel panel =
        new Panel(
            Axis.of(problem.names().get(0), shown),
            Axis.of("g", Axis.padded(values, 0.1)),
            Panel.Size.ofGraphs(1));
    if (regionOnly) {
      levels.drawRegion(levels.barrier(slice, panel), panel);
    }
    panel.draw(panel.level(0), Ink.THRESHOLD, "g = 0");
    if (scene.result().evidence().orElse(null) instanceof Evidence.Scenario scenario) {
      panel.draw(
          panel.level(scenario.optimum()), Ink.LIMIT, "K = " + Numerals.brief(scenario.optimum()));
    }
    panel.draw(panel.line(graph, 600), Ink.CURVE, plant.label("g"));
    return new Figure(TITLE, caption(found) + plant.caveat(), List.of(panel));
  }

  private Figure maps() {
    double[] anchor = scene.anchor();
    if (openLoop) {
      anchor = Scatter.join(anchor, solution.controller().apply(anchor, inputBox));
    }
    List<Slice> slices = Slice.all(anchor.length, Box.point(anchor));
    Panel.Size size = Panel.Size.ofMaps(slices.size());
    List<Panel> panels = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    for (Slice slice : slices) {
      Box domain = domain(slice);
      Panel panel = slice.panel(problem.names(), domain, size);
      Field field = slice.sample(domain, panel, slices.size() == 1 ? 128 : 64, this::constraint);
      field.values((x, y) -> matters(slice.at(x, y))).forEach(found);
      panels.add(panel);
      fields.add(field);
    }
    double least = found.getMin() < 0 ? found.getMin() : -1;
    Shading shading = Shading.rising(plant.label("g"), new Interval(least, 0));
    for (int k = 0; k < slices.size(); k++) {
      Panel panel = panels.get(k);
      shading.paint(fields.get(k), panel);
      if (found.getMax() >= 0) {
        panel.draw(fields.get(k).negated().area(0, panel), Ink.POSITIVE, "g ≥ 0");
      }
      if (regionOnly) {
        Field barrier = levels.barrier(slices.get(k), panel);
        panel.draw(panel.without(barrier.area(solution.unsafeLevel(), panel)), Ink.BLANK, "");
        levels.drawUnsafeLevel(barrier, panel);
      }
    }
    panels.get(size.columns() - 1).addBar(shading);
    return new Figure(
        TITLE,
        caption(found) + (anchor.length > 2 ? scene.slicing(anchor) : "") + plant.caveat(),
        panels);
  }

  private Box domain(Slice slice) {
    return regionOnly ? levels.roundRegion(slice) : solution.workingBox().times(inputBox);
  }

  private boolean matters(double[] point) {
    return !regionOnly || levels.inRegion(point);
  }

  private double constraint(double[] point) {
    double[] state = Arrays.copyOf(point, scene.states());
    double[] input =
        openLoop
            ? Arrays.copyOfRange(point, state.length, point.length)
            : solution.controller().apply(state, inputBox);
    return openLoop && !InputConstraint.allHold(problem.inputConstraints(), input)
        ? Double.NaN
        : solution.constraint(state, input, plant.step(state, input));
  }

  private String caption(DoubleSummaryStatistics found) {
    String meaning;
    if (solution.formulation() == Formulation.OPEN_LOOP) {
      meaning =
          "g = B(f(x, u)) − B(x) + Σ(u − C(x)) − c must be negative for every state and input."
              + " Then, under the controller C, no step raises B by more than c.";
    } else if (regionOnly) {
      meaning =
          "g = B(x⁺) − λ − s(x)·(B(x) − λ), with x⁺ the next state and s ≥ 0, must be negative"
              + " wherever B < λ. Then no step leaves that region.";
    } else {
      meaning =
          "g = B(x⁺) − B(x) − c, with x⁺ the next state, must be negative throughout. Then no step"
              + " raises B by more than c, and B cannot climb from γ to λ within the horizon.";
    }
    boolean covered = scene.result().evidence().orElse(null) instanceof Evidence.Cover;
    return meaning
        + (found.getCount() == 0
            ? ""
            : " The greatest value drawn is " + Numerals.brief(found.getMax()) + ".")
        + (regionOnly && covered && found.getMax() >= 0
            ? " The cover may prove a cell with a smaller s than the one drawn, so it can succeed"
                + " where this g is not negative."
            : "");
  }
}
