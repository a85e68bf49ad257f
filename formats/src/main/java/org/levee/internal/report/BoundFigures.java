package org.levee.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.levee.internal.problem.Method;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.text.Figures;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;

/** The confidence bounds side by side. */
final class BoundFigures {
  private static final List<Ink> OTHERS = List.of(Ink.FIRST, Ink.SECOND, Ink.THIRD, Ink.FOURTH);
  private static final int POINTS = 40;

  private BoundFigures() {}

  /** Returns ε against the sample count, for each bound that the counts of a run can feed. */
  static Optional<Figure> epsilon(
      String own, Evidence.Scenario scenario, List<ConfidenceBound> bounds) {
    ScenarioCounts counts = scenario.counts();
    double total = (double) counts.samples() + (double) counts.validationSamples();
    if (total < 1 || !(scenario.beta() > 0 && scenario.beta() < 1)) {
      return Optional.empty();
    }
    Axis samples =
        Axis.logarithmic(
            counts.validationSamples() > 0 ? "samples N + N₀" : "samples N",
            Math.max(12, total / 100),
            Math.max(100, total * 10));
    Map<String, List<double[]>> curves = new LinkedHashMap<>();
    for (ConfidenceBound bound : bounds) {
      if (counts.validationSamples() > 0
          || !bound.uses().contains(ConfidenceBound.Count.VIOLATIONS)) {
        curves.put(bound.name(), curve(bound, scenario, total, samples.range()));
      }
    }
    DoubleSummaryStatistics values =
        curves.values().stream()
            .flatMap(List::stream)
            .mapToDouble(point -> point[1])
            .summaryStatistics();
    if (values.getCount() == 0) {
      return Optional.empty();
    }
    Panel panel =
        new Panel(
            samples,
            Axis.logarithmic("ε", values.getMin(), values.getMax()),
            new Panel.Size(540, 280, 1));
    panel.addGrid();
    int other = 0;
    for (Map.Entry<String, List<double[]>> curve : curves.entrySet()) {
      Ink ink = curve.getKey().equals(own) ? Ink.CURVE : OTHERS.get(other++ % OTHERS.size());
      panel.draw(panel.line(curve.getValue(), POINTS), ink, curve.getKey());
    }
    panel.mark(List.of(new double[] {total, scenario.epsilon()}), Ink.RING, "this run");
    return Optional.of(
        new Figure(
            "ε against the sample count",
            "ε bounds the chance that a fresh sample has g above K; a lower ε gives a smaller slack."
                + " The curves keep this run's β = %s, its d = %s variables, and its k = %s support constraints%s."
                    .formatted(
                        Numerals.brief(scenario.beta()),
                        Figures.count(counts.variables()),
                        Figures.count(counts.support()),
                        isFlat(counts) ? " as a share of N" : "")
                + (counts.validationSamples() > 0
                    ? " They also keep its R = %s violations and its ratio of N₀ to N."
                        .formatted(Figures.count(counts.violations()))
                    : " It drew no validation samples, so the bounds that use them are left out."),
            List.of(panel)));
  }

  /** Returns the margin that each bound gives, and the calls that it would need. */
  static Optional<Figure> comparison(List<Result> results) {
    List<Panel> panels = new ArrayList<>();
    margins(results).ifPresent(panels::add);
    calls(results).ifPresent(panels::add);
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "Margin and cost",
                "A margin below 0 is needed for a proof. Under a scenario bound it is the greatest"
                    + " sampled g, K, plus a slack for the states between the samples. The calls"
                    + " are those with which each bound is expected to succeed.",
                panels));
  }

  private static Optional<Panel> margins(List<Result> results) {
    Map<Integer, Evidence> rows = new TreeMap<>();
    Interval values = Interval.ZERO;
    for (int row = 0; row < results.size(); row++) {
      Evidence evidence = results.get(row).evidence().orElse(null);
      if (evidence != null && Math.abs(evidence.margin()) < 1e300) {
        rows.put(-row, evidence);
        values = values.hull(Interval.of(evidence.margin())).hull(Interval.of(start(evidence)));
      }
    }
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Panel panel = rows(Axis.of("margin", Axis.padded(values, 0.1)), results);
    rows.forEach(
        (row, evidence) -> {
          if (evidence instanceof Evidence.Scenario) {
            panel.draw(
                panel.rectangle(
                    Interval.of(start(evidence)).hull(Interval.of(evidence.margin())),
                    new Interval(row - 0.22, row + 0.22)),
                Ink.OPTIMUM_BAR,
                "slack, from K");
          }
          panel.mark(List.of(new double[] {evidence.margin(), row}), Ink.RING, "margin");
        });
    panel.draw(
        panel.line(List.of(new double[] {0, 1}, new double[] {0, -results.size()}), 2),
        Ink.THRESHOLD,
        "0");
    return Optional.of(panel);
  }

  private static double start(Evidence evidence) {
    return evidence instanceof Evidence.Scenario scenario ? scenario.optimum() : evidence.margin();
  }

  private static Optional<Panel> calls(List<Result> results) {
    LongSummaryStatistics needed =
        results.stream()
            .flatMap(result -> result.callsNeeded().stream())
            .mapToLong(calls -> calls)
            .filter(calls -> calls > 0)
            .summaryStatistics();
    if (needed.getCount() == 0) {
      return Optional.empty();
    }
    Axis axis =
        Axis.logarithmic("calls needed", (double) needed.getMin(), 1.2 * (double) needed.getMax());
    Panel panel = rows(axis, results);
    for (int row = 0; row < results.size(); row++) {
      double calls = results.get(row).callsNeeded().orElse(0L).doubleValue();
      panel.mark(List.of(new double[] {calls, -row}), Ink.COLLECT, "calls");
    }
    return Optional.of(panel);
  }

  private static Panel rows(Axis across, List<Result> results) {
    List<Axis.Tick> names =
        IntStream.range(0, results.size())
            .mapToObj(row -> new Axis.Tick(-row, Markup.fitted(results.get(row).bound(), 120)))
            .toList();
    Panel panel =
        new Panel(
            across,
            Axis.of("", new Interval(0.4 - results.size(), 0.6)),
            new Panel.Size(240, 28 * results.size(), 2),
            new Axis.Ticks(names, "", ""));
    panel.addGrid();
    return panel;
  }

  private static List<double[]> curve(
      ConfidenceBound bound, Evidence.Scenario scenario, double total, Interval range) {
    ScenarioCounts own = scenario.counts();
    List<double[]> curve = new ArrayList<>();
    for (int k = 0; k <= POINTS; k++) {
      double count = range.lower() * Math.pow(range.upper() / range.lower(), (double) k / POINTS);
      double factor = count / total;
      long samples = Math.round(factor * (double) own.samples());
      long validation = Math.round(factor * (double) own.validationSamples());
      long support = isFlat(own) ? Math.round(factor * (double) own.support()) : own.support();
      if (support <= samples
          && own.violations() <= validation
          && count <= (double) Method.MOST_SAMPLES) {
        double epsilon =
            bound.epsilon(
                new ScenarioCounts(samples, own.variables(), support, validation, own.violations()),
                scenario.beta());
        if (epsilon > 0 && epsilon <= 1) {
          curve.add(new double[] {(double) (samples + validation), epsilon});
        }
      }
    }
    return curve;
  }

  /** Returns whether g is flat at its top, so that the support grows with N. */
  private static boolean isFlat(ScenarioCounts counts) {
    return counts.support() > 2 * counts.variables();
  }
}
