package org.levee.internal.logs;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Sensitivity;

/** Says what in a log stood in the way of a proof, when the cause lies there. */
public record LogDiagnosis(Problem problem, RecordedSystem log) {
  private static final String USE_FIT =
      "Run 'levee fit' on this problem: it finds a step in which the inputs outweigh the noise, and a model with a tube.";

  /**
   * Returns a verdict with the log's fault first, if it has one, and with the slopes if they were
   * estimated.
   */
  public Verdict.Inconclusive explain(
      Verdict.Inconclusive verdict, Optional<Sensitivity> estimate) {
    Optional<LogFault> fault = fault();
    List<String> advice = new ArrayList<>(fault.map(LogFault::advice).orElse(verdict.advice()));
    estimate.ifPresent(
        bounds ->
            advice.add(
                "Compare the slopes that Levee estimated with what you know of the plant, and declare yours under 'sensitivity': "
                    + slopes(bounds::slope)
                    + "."));
    return fault.isPresent()
        ? new Verdict.Inconclusive(fault.get().reason(), List.of(), advice, fault.get().collect())
        : new Verdict.Inconclusive(verdict.reason(), verdict.places(), advice, verdict.collect());
  }

  /** Returns the error for rows that contradict each other, with the log's fault as its remedy. */
  public InputException explain(InputException contradiction) {
    return fault()
        .filter(fault -> fault.collect().isEmpty())
        .map(
            fault ->
                new InputException(
                    contradiction.place(),
                    contradiction.fault(),
                    fault.reason() + " " + String.join(" ", fault.advice())))
        .orElse(contradiction);
  }

  private Optional<LogFault> fault() {
    Series series = new Series(log, problem);
    // A given controller needs rows only under its own inputs, and a wrap looks like a wrong step.
    return LogFault.ofExcitation(problem, Surveys.of(problem, log, series))
        .filter(fault -> problem.seeksController())
        .or(
            () ->
                Residuals.of(problem, series)
                    .filter(residuals -> problem.system().periodic().isEmpty())
                    .flatMap(
                        residuals ->
                            residuals
                                .layoutFault()
                                .or(residuals::memory)
                                .or(() -> noise(residuals))));
  }

  private Optional<LogFault> noise(Residuals residuals) {
    int states = problem.states().size();
    List<double[]> slopes = IntStream.range(0, states).mapToObj(residuals::slopes).toList();
    double[] seen = IntStream.range(0, states).mapToDouble(residuals::noise).toArray();
    List<Double> declared = problem.system().noise();
    double[] effects = new double[states];
    Arrays.setAll(
        effects,
        i ->
            IntStream.range(0, problem.inputs().size())
                .mapToDouble(
                    j ->
                        Math.abs(slopes.get(i)[states + j])
                            * problem.inputBox().side(j).width()
                            / 2)
                .sum());
    // A logged step is off by the noise, and the real one once more.
    boolean outweighs =
        !problem.inputs().isEmpty()
            && IntStream.range(0, states)
                .allMatch(i -> 2 * Math.max(seen[i], declared.get(i)) > effects[i]);
    boolean undeclared = IntStream.range(0, states).anyMatch(i -> seen[i] > declared.get(i));
    if (!undeclared && !(outweighs && problem.system().isNoisy())) {
      return Optional.empty();
    }
    String reason =
        (undeclared
                ? "The rows look noisy: they scatter about a smooth map by up to "
                    + byState(i -> seen[i], RoundingMode.HALF_EVEN, 2)
                    + "."
                : "The declared noise is "
                    + byState(declared::get, RoundingMode.HALF_EVEN, 2)
                    + ".")
            + (problem.inputs().isEmpty()
                ? ""
                : " In one step, half of the inputs' range does "
                    + byState(i -> effects[i], RoundingMode.HALF_EVEN, 2)
                    + (outweighs ? ", so the noise outweighs it, whatever the barrier." : "."))
            + " The slopes of a linear fit are "
            + slopes((i, j) -> Interval.of(slopes.get(i)[j]))
            + ".";
    return Optional.of(
        outweighs
            ? new LogFault(reason, USE_FIT)
            : new LogFault(
                reason,
                "Add 'noise: "
                    + byState(i -> Math.max(seen[i], declared.get(i)), RoundingMode.CEILING, 1)
                    + "' under 'system'.",
                USE_FIT));
  }

  /** Returns a number for each state as a problem file has it: a lone one, or a mapping. */
  private String byState(IntToDoubleFunction value, RoundingMode direction, int digits) {
    IntFunction<String> number =
        i -> Figures.brief(Figures.directed(value.applyAsDouble(i), digits, direction));
    return problem.states().size() == 1
        ? number.apply(0)
        : mapping(problem.states().size(), number);
  }

  private String slopes(BiFunction<Integer, Integer, Interval> slope) {
    return mapping(
        problem.states().size(),
        i ->
            mapping(
                problem.names().size(),
                j -> {
                  Interval range = slope.apply(i, j);
                  return range.lower() == range.upper()
                      ? Figures.rounded(range.lower(), 3)
                      : "["
                          + Figures.brief(range.lower())
                          + ", "
                          + Figures.brief(range.upper())
                          + "]";
                }));
  }

  private String mapping(int count, IntFunction<String> value) {
    return IntStream.range(0, count)
        .mapToObj(j -> problem.names().get(j) + ": " + value.apply(j))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
