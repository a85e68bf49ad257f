package org.levee.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.levee.internal.result.Fit;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/** The pictures of a log, and of the model that was fitted to it. */
final class FitFigures {
  private static final double PADDING = 0.05;
  // Wide and low, since these panels stand above each other along the rows.
  private static final Panel.Size STRIP = new Panel.Size(620, 120, 1);
  // The characters of one curve, which bound the size of the page.
  private static final int CURVE_LENGTH = 12_000;
  // A tube is drawn over this share of the distance between two steps.
  private static final double BAR = 0.4;

  private FitFigures() {}

  static Figure log(Fit fit) {
    List<LogSurvey.Row> trace = fit.log().trace();
    List<Panel> panels = new ArrayList<>();
    for (int axis = 0; axis < fit.problem().names().size(); axis++) {
      int variable = axis;
      Interval range = fit.problem().domain().side(axis);
      List<double[]> points =
          trace.stream()
              .map(row -> new double[] {(double) row.number(), row.values().get(variable)})
              .toList();
      // A stray value far outside the range would flatten the rest.
      Interval shown =
          hull(points.stream().mapToDouble(point -> point[1]))
              .hull(range)
              .intersect(Axis.padded(range, 1));
      Panel panel =
          strip(
              Axis.count("row", (int) trace.get(trace.size() - 1).number()),
              fit.problem().names().get(axis),
              shown);
      panel.draw(panel.level(range.lower()) + panel.level(range.upper()), Style.LIMIT, "range");
      panel.draw(panel.line(points, CURVE_LENGTH), Style.CURVE, "log");
      panels.add(panel);
    }
    return new Figure(
        "The log",
        "Each variable, with the runs one after another."
            + (trace.size() < fit.log().used() + fit.log().outside()
                ? " Only " + Figures.count(trace.size()) + " evenly spread rows are drawn."
                : ""),
        panels);
  }

  static Figure coverage(LogSurvey log) {
    Panel.Size size = Panel.Size.ofGraphs(log.coverage().size());
    List<Panel> panels = new ArrayList<>();
    for (LogSurvey.Coverage each : log.coverage()) {
      Interval range = each.variable().range();
      int parts = each.counts().size();
      Axis up =
          new Axis(
              "steps",
              new Interval(0, (1 + PADDING) * Collections.max(each.counts())),
              Axis.Kind.COUNT);
      Panel panel = new Panel(Axis.of(each.variable().name(), range), up, size);
      for (int part = 0; part < parts; part++) {
        Interval side =
            new Interval(
                Scatter.at(range, (double) part / parts), Scatter.at(range, (part + 1.0) / parts));
        long count = each.counts().get(part);
        panel.draw(
            panel.rectangle(side, count > 0 ? new Interval(0, (double) count) : up.range()),
            count > 0 ? Style.OPTIMUM_BAR : Style.BEYOND,
            count > 0 ? "logged" : "never logged");
      }
      panels.add(panel);
    }
    return new Figure(
        "The coverage",
        "Where the steps start, within each range. In the hatched parts, the model has no row to rest on.",
        panels);
  }

  static Figure prediction(Fit.Model model) {
    List<Fit.Prediction> steps = model.heldBack();
    List<Panel> panels = new ArrayList<>();
    for (int state = 0; state < model.tubes().size(); state++) {
      int i = state;
      Interval tube = Interval.symmetric(model.tubes().get(i).width());
      Interval shown = hull(steps.stream().mapToDouble(step -> step.predicted().get(i))).plus(tube);
      Panel panel = strip(heldBack(steps), model.tubes().get(i).state(), shown);
      panel.drawUnion(
          IntStream.range(0, steps.size())
              .mapToObj(
                  k ->
                      panel.rectangle(
                          Interval.symmetric(BAR).plus(k + 1),
                          tube.plus(steps.get(k).predicted().get(i))))
              .collect(Collectors.joining()),
          Style.REGION,
          "tube");
      panel.draw(
          panel.line(points(steps, step -> step.predicted().get(i)), CURVE_LENGTH),
          Style.CURVE,
          "prediction");
      panel.mark(points(steps, step -> step.logged().get(i)), Style.START, "logged");
      panels.add(panel);
    }
    return new Figure(
        "The prediction",
        "The end of each step, predicted from its logged start, on "
            + Figures.count(steps.size())
            + " steps that were held back from the fit of the coefficients. The tube was widened afterwards to hold the whole log.",
        panels);
  }

  static Figure residuals(Fit.Model model) {
    List<Panel> panels = new ArrayList<>();
    for (int state = 0; state < model.tubes().size(); state++) {
      int i = state;
      Fit.Tube tube = model.tubes().get(i);
      Panel panel =
          strip(heldBack(model.heldBack()), tube.state(), Interval.symmetric(tube.width()));
      panel.draw(
          panel.level(tube.width()) + panel.level(-tube.width()), Style.THRESHOLD, "written tube");
      panel.draw(
          panel.level(tube.optimum()) + panel.level(-tube.optimum()),
          Style.LIMIT,
          "least tube of the fitted steps");
      panel.mark(
          points(model.heldBack(), step -> step.logged().get(i) - step.predicted().get(i)),
          Style.START,
          "logged less predicted");
      panels.add(panel);
    }
    return new Figure(
        "The residuals",
        "On the same steps. Noise scatters evenly; a slow drift shows that the model lacks something, and that steps are not independent.",
        panels);
  }

  private static Axis heldBack(List<Fit.Prediction> steps) {
    return Axis.count("held-back step", steps.size() + 1);
  }

  private static Panel strip(Axis across, String name, Interval shown) {
    Panel panel = new Panel(across, Axis.of(name, Axis.padded(shown, PADDING)), STRIP);
    panel.addGrid();
    return panel;
  }

  private static List<double[]> points(
      List<Fit.Prediction> steps, ToDoubleFunction<Fit.Prediction> value) {
    return IntStream.range(0, steps.size())
        .mapToObj(k -> new double[] {k + 1, value.applyAsDouble(steps.get(k))})
        .toList();
  }

  private static Interval hull(DoubleStream values) {
    return values.mapToObj(Interval::of).reduce(Interval::hull).orElseThrow();
  }
}
