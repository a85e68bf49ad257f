package org.levee.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.problem.Method;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.summary.Numerals;
import org.levee.internal.text.Figures;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;

/** How ε falls with the sample count, under this run's bound and the others. */
record ScenarioFigures(Evidence.Scenario scenario) implements EvidenceFigures {
  private static final List<Style> OTHERS =
      List.of(Style.FIRST, Style.SECOND, Style.THIRD, Style.FOURTH);
  // Enough for a curve over three decades to look smooth.
  private static final int POINTS = 40;

  @Override
  public Optional<Double> optimum() {
    return Optional.of(scenario.optimum());
  }

  /** Returns ε against the sample count, for each bound that the counts of a run can feed. */
  @Override
  public Optional<Figure> figure(Result result, List<ConfidenceBound> bounds) {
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
        curves.put(bound.name(), curve(bound, total, samples.range()));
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
    Axis epsilon = Axis.logarithmic("ε", values.getMin(), values.getMax());
    Panel panel = new Panel(samples, epsilon, new Panel.Size(540, 280, 1));
    panel.addGrid();
    int other = 0;
    for (Map.Entry<String, List<double[]>> curve : curves.entrySet()) {
      Style style =
          curve.getKey().equals(result.bound()) ? Style.CURVE : OTHERS.get(other++ % OTHERS.size());
      panel.draw(panel.line(curve.getValue(), POINTS), style, curve.getKey());
    }
    panel.mark(List.of(new double[] {total, scenario.epsilon()}), Style.RING, "this run");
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

  private List<double[]> curve(ConfidenceBound bound, double total, Interval range) {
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
