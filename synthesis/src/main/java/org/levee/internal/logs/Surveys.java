package org.levee.internal.logs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.Structure;
import org.levee.internal.sampling.LogRuns;
import org.levee.spi.Interval;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Variable;

/** Counts a log's rows, and measures how they cover the ranges and how its inputs vary. */
public final class Surveys {
  // Twenty parts show a gap of a twentieth, and a few hundred rows can fill them.
  private static final int PARTS = 20;
  // These give a deviation to a few per cent.
  private static final int SAMPLED_STEPS = 4000;
  // About two for each pixel of a figure.
  private static final int TRACE_ROWS = 1200;

  private Surveys() {}

  public static LogSurvey of(Problem problem, RecordedSystem log, Series series) {
    List<Variable> variables =
        Stream.concat(problem.states().stream(), problem.driving().stream()).toList();
    Interval[] ranges = problem.domain().sides().toArray(Interval[]::new);
    long[][] counts = new long[ranges.length][PARTS];
    DoubleSummaryStatistics[] spans = new DoubleSummaryStatistics[ranges.length];
    Arrays.setAll(spans, axis -> new DoubleSummaryStatistics());
    Steps steps = new Steps(series, problem, Structure.linear(1));
    long used =
        steps.forEach(
            step -> {
              for (int axis = 0; axis < ranges.length; axis++) {
                double value = step.point()[axis];
                double share = (value - ranges[axis].lower()) / ranges[axis].width();
                counts[axis][Math.max(0, Math.min(PARTS - 1, (int) (PARTS * share)))]++;
                spans[axis].accept(value);
              }
            });
    List<Steps.Step> sample = steps.sample(SAMPLED_STEPS);
    return new LogSurvey(
        log instanceof LogRuns runs ? runs.layouts() : List.of(),
        log.notes(),
        series.clock(),
        used,
        series.size() - used,
        series.runs(),
        IntStream.range(0, used == 0 ? 0 : ranges.length)
            .mapToObj(
                axis ->
                    new LogSurvey.Coverage(
                        variables.get(axis),
                        new Interval(spans[axis].getMin(), spans[axis].getMax()),
                        Arrays.stream(counts[axis]).boxed().toList()))
            .toList(),
        IntStream.range(0, used == 0 ? 0 : problem.driving().size())
            .mapToObj(j -> excitation(problem, series, sample, j))
            .toList(),
        trace(problem, series));
  }

  private static LogSurvey.Excitation excitation(
      Problem problem, Series series, List<Steps.Step> sample, int input) {
    int axis = problem.states().size() + input;
    Regressors linear =
        new Regressors(Arguments.of(problem, Structure.linear(1)), Structure.linear(1));
    List<double[]> others = linear.design(sample);
    // The regressors are 1 and then the variables, each scaled to a range of width 2.
    double[] own = others.stream().mapToDouble(row -> row[axis + 1] / 2).toArray();
    others.forEach(row -> row[axis + 1] = 0);
    double mean = Arrays.stream(own).average().orElseThrow();
    long changes =
        IntStream.range(1, series.size())
            .filter(row -> series.input(row, input) != series.input(row - 1, input))
            .count();
    return new LogSurvey.Excitation(
        problem.driving().get(input),
        LeastSquares.rootMeanSquare(Arrays.stream(own).map(value -> value - mean).toArray()),
        LeastSquares.rootMeanSquare(new LeastSquares(others).residuals(own)),
        series.size() / (changes + 1.0));
  }

  private static List<LogSurvey.Row> trace(Problem problem, Series series) {
    int states = problem.states().size();
    int count = Math.min(TRACE_ROWS, series.size());
    return IntStream.range(0, count)
        .map(k -> (int) ((long) k * series.size() / count))
        .mapToObj(
            row ->
                new LogSurvey.Row(
                    row,
                    IntStream.range(0, problem.domain().dimension())
                        .mapToObj(
                            axis ->
                                axis < states
                                    ? series.state(row, axis)
                                    : series.input(row, axis - states))
                        .toList()))
        .toList();
  }
}
