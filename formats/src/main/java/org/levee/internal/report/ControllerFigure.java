package org.levee.internal.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Variable;

/** Each input as a function of the state. */
final class ControllerFigure {
  private final Scene scene;
  private final Problem problem;
  private final Levels levels;
  private final Controller controller;
  private final Box box;

  private ControllerFigure(Levels levels) {
    this.levels = levels;
    scene = levels.scene();
    problem = scene.problem();
    controller = levels.solution().controller();
    box = levels.solution().workingBox();
  }

  static Figure of(Levels levels) {
    ControllerFigure figure = new ControllerFigure(levels);
    Scene scene = levels.scene();
    return new Figure(
        "The controller",
        (scene.states() == 1
                ? "The input that is applied in each state, after clipping to its limits."
                : "The input that is applied in each state. The colour bar spans its limits.")
            + (scene.states() > 2
                ? " An input is shown over the two states that move it most."
                : "")
            + scene.slicing(),
        IntStream.range(0, scene.problem().inputs().size())
            .mapToObj(scene.states() == 1 ? figure::graph : figure::map)
            .toList());
  }

  private Panel graph(int input) {
    Slice slice = scene.slices().get(0);
    Variable variable = problem.inputs().get(input);
    Interval range = variable.range();
    Panel panel =
        new Panel(
            Axis.of(problem.names().get(0), box.side(0)),
            Axis.of(variable.name(), Axis.padded(range, 0.08)),
            Panel.Size.ofGraphs(problem.inputs().size()));
    levels.drawRegion(levels.barrier(slice, panel), panel);
    scene.drawInitial(slice, panel, Ink.INITIAL_BAND);
    panel.draw(panel.level(range.lower()) + panel.level(range.upper()), Ink.LIMIT, "input limits");
    panel.draw(
        panel.line(slice.graph(box.side(0), x -> range.clamp(controller.unclipped(input, x))), 400),
        Ink.CURVE,
        "controller");
    return panel;
  }

  private Panel map(int input) {
    Slice slice = steepest(input);
    Variable variable = problem.inputs().get(input);
    int inputs = problem.inputs().size();
    // Each panel has a colour bar of its own, so two fill a row.
    Panel.Size size = inputs == 1 ? Panel.Size.ofMaps(1) : new Panel.Size(220, 180, 2);
    Panel panel = slice.panel(problem.names(), box, size);
    Field field = slice.sample(box, panel, 64, x -> controller.unclipped(input, x));
    Shading shading = Shading.rising(variable.name(), variable.range());
    shading.paint(field, panel);
    panel.addBar(shading);
    panel.draw(
        field.contour(variable.range().lower(), panel)
            + field.contour(variable.range().upper(), panel),
        Ink.CLIPPING,
        "clipping starts");
    scene.drawInitial(slice, panel, Ink.INITIAL_EDGE);
    levels.drawUnsafeLevel(levels.barrier(slice, panel), panel);
    return panel;
  }

  private Slice steepest(int input) {
    Box through = Box.point(scene.anchor());
    List<Integer> axes =
        IntStream.range(0, scene.states())
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -swing(input, axis)))
            .limit(2)
            .sorted()
            .toList();
    return new Slice(axes.get(0), axes.get(1), through);
  }

  private double swing(int input, int axis) {
    double[] state = scene.anchor();
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int k = 0; k <= 8; k++) {
      state[axis] = Scatter.at(box.side(axis), k / 8.0);
      values.accept(controller.unclipped(input, state));
    }
    return values.getMax() - values.getMin();
  }
}
