package org.levee.internal.logs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/**
 * Something in a log that no barrier can make up for.
 *
 * @param reason what it is, in whole sentences
 * @param advice what to do about it, each a sentence
 * @param collect points (x, u) to record
 */
public record LogFault(String reason, List<String> advice, List<List<Double>> collect) {
  // Enough to span the states at both ends of an input, and few enough to record by hand.
  private static final int POINTS_TO_RECORD = 12;

  public LogFault {
    advice = List.copyOf(advice);
    collect = List.copyOf(collect);
  }

  public LogFault(String reason, String... advice) {
    this(reason, List.of(advice), List.of());
  }

  /** Returns the fault of a log that cannot show what some input does. */
  public static Optional<LogFault> ofExcitation(Problem problem, LogSurvey survey) {
    return survey.excitation().stream()
        .filter(each -> !each.isEnough() && each.input().range().width() > 0)
        .findFirst()
        .map(
            poor -> {
              String name = poor.input().name();
              Interval span = survey.coverage().get(problem.names().indexOf(name)).span();
              String how =
                  poor.varies()
                      ? " varies only along with the other variables, as it does under feedback"
                      : span.lower() == span.upper()
                          ? " never varies: it is " + Figures.brief(span.lower()) + " in every row"
                          : " hardly varies: its deviation is "
                              + Figures.rounded(100 * poor.spread(), 1)
                              + " % of its range";
              boolean input = problem.inputs().contains(poor.input());
              return new LogFault(
                  (input ? "The input " : "The disturbance ")
                      + name
                      + how
                      + ". So the log cannot show what it does.",
                  List.of(
                      input
                          ? "Record the plant while "
                              + name
                              + (poor.varies()
                                  ? " has a random signal added to it"
                                  : " steps between random levels across its range")
                              + ", each held until the states have clearly moved."
                          : "Record the plant under other values of "
                              + name
                              + ", or leave it out of the problem."),
                  Scatter.over(problem.domain(), 0, POINTS_TO_RECORD).stream()
                      .map(point -> Arrays.stream(point).boxed().toList())
                      .toList());
            });
  }

  public Verdict.Inconclusive verdict() {
    return new Verdict.Inconclusive(reason, List.of(), advice, collect);
  }
}
