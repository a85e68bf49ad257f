package org.levee.internal.report;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.spi.Interval;

/** The confidence bounds side by side. */
final class ComparisonFigure {
  private ComparisonFigure() {}

  /** Returns the margin that each bound gives, and the calls that it would need. */
  static Optional<Figure> of(List<Result> results) {
    List<Panel> panels = Stream.concat(margins(results).stream(), calls(results).stream()).toList();
    String caption =
        "A margin below 0 is needed for a proof. Under a scenario bound it is the greatest"
            + " sampled g, K, plus a slack for the states between the samples. The calls"
            + " are those with which each bound is expected to succeed.";
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure("Margin and cost", caption, panels));
  }

  private static Optional<Panel> margins(List<Result> results) {
    Map<Integer, Double> margins = new TreeMap<>();
    Map<Integer, Interval> slacks = new TreeMap<>();
    for (int row = 0; row < results.size(); row++) {
      double margin = results.get(row).evidence().map(Evidence::margin).orElse(Double.NaN);
      if (Math.abs(margin) < 1e300) {
        int height = -row;
        margins.put(height, margin);
        EvidenceFigures.of(results.get(row))
            .flatMap(EvidenceFigures::optimum)
            .ifPresent(k -> slacks.put(height, Interval.of(k).hull(Interval.of(margin))));
      }
    }
    if (margins.isEmpty()) {
      return Optional.empty();
    }
    Interval values =
        Stream.concat(margins.values().stream().map(Interval::of), slacks.values().stream())
            .reduce(Interval.ZERO, Interval::hull);
    Panel panel = rows(Axis.of("margin", Axis.padded(values, 0.1)), results);
    margins.forEach(
        (row, margin) -> {
          if (slacks.containsKey(row)) {
            String bar = panel.rectangle(slacks.get(row), new Interval(row - 0.22, row + 0.22));
            panel.draw(bar, Style.OPTIMUM_BAR, "slack, from K");
          }
          panel.mark(List.of(new double[] {margin, row}), Style.RING, "margin");
        });
    List<double[]> zero = List.of(new double[] {0, 1}, new double[] {0, -results.size()});
    panel.draw(panel.line(zero, 2), Style.THRESHOLD, "0");
    return Optional.of(panel);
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
      panel.mark(List.of(new double[] {calls, -row}), Style.COLLECT, "calls");
    }
    return Optional.of(panel);
  }

  private static Panel rows(Axis across, List<Result> results) {
    List<Axis.Tick> names =
        IntStream.range(0, results.size())
            .mapToObj(row -> new Axis.Tick(-row, Markup.fitted(results.get(row).bound(), 120)))
            .toList();
    Axis up = Axis.of("", new Interval(0.4 - results.size(), 0.6));
    Panel.Size size = new Panel.Size(240, 28 * results.size(), 2);
    Panel panel = new Panel(across, up, size, new Axis.Ticks(names, "", ""));
    panel.addGrid();
    return panel;
  }
}
