package org.levee.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.levee.internal.logs.Arguments;
import org.levee.internal.logs.LogFault;
import org.levee.internal.logs.Regressors;
import org.levee.internal.logs.Residuals;
import org.levee.internal.logs.Series;
import org.levee.internal.logs.Steps;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Fit;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.Structure;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/**
 * Words the outcome of a fit: what the user should know of its model, or what to record instead.
 *
 * @param fixed the keys of the choices that the user made
 */
record FitDiagnoses(Problem problem, Series series, LogSurvey survey, Set<String> fixed) {
  // Sensor noise alone gives consecutive residuals down to −0.5. Above this, something slow is
  // missing.
  private static final double CORRELATED = 0.5;
  // Normal noise stays within this many deviations in any log.
  private static final double HEAVY_TAIL = 8;

  Fit without(LogFault fault) {
    return new Fit(
        problem, survey, List.of(), Optional.empty(), Optional.of(fault.verdict()), unusedKeys());
  }

  Fit chosen(List<Screen.Estimate> estimates, TubeFit.Outcome outcome) {
    List<String> notes = notes(outcome);
    layoutFault()
        .ifPresent(
            fault ->
                notes.add(
                    fault.reason()
                        + " "
                        + String.join(" ", fault.advice())
                        + " The tube would then be narrower."));
    return of(estimates, outcome, Optional.empty(), notes);
  }

  Fit failed(List<Screen.Estimate> estimates, TubeFit.Outcome nearest) {
    LogFault fault =
        layoutFault()
            .orElseGet(
                () -> nearest.model().trustsStart() ? tooNoisy(nearest.report()) : farFromStart());
    return of(estimates, nearest, Optional.of(fault.verdict()), notes(nearest));
  }

  LogFault tooShort(Structure simplest) {
    int steps = new Steps(series, problem, simplest).apart(Integer.MAX_VALUE, 0).size();
    int needed =
        Screen.leastSteps(new Regressors(Arguments.of(problem, simplest), simplest).size());
    return steps < needed
        ? new LogFault(
            "The log has %s step(s) of %s row(s) that start within the ranges and do not overlap, and the simplest model needs %s."
                .formatted(steps, simplest.stride(), needed),
            "Record longer runs within the ranges, or widen the ranges"
                + (fixed.isEmpty()
                    ? "."
                    : ", or leave the stride, the lags and the degree to Levee."))
        : new LogFault(
            "The log cannot tell the terms of any model apart: some state never moves, or moves only along with others.",
            "Record the plant from other starts and under varied inputs, or leave out a state that repeats another.");
  }

  private Fit of(
      List<Screen.Estimate> estimates,
      TubeFit.Outcome outcome,
      Optional<Verdict.Inconclusive> obstacle,
      List<String> notes) {
    return new Fit(
        problem,
        survey,
        estimates.stream().map(Screen.Estimate::candidate).toList(),
        Optional.of(outcome.report()),
        obstacle,
        notes);
  }

  private Optional<LogFault> layoutFault() {
    return Residuals.of(problem, series).flatMap(Residuals::layoutFault);
  }

  private LogFault farFromStart() {
    return new LogFault(
        "The initial set reaches far beyond the logged states, and Levee fits nothing there.",
        "Record the plant across the initial set and round it, or move that set to where the log is.");
  }

  private LogFault tooNoisy(Fit.Model nearest) {
    Fit.Tube widest =
        Collections.max(
            nearest.tubes(),
            Comparator.comparingDouble(
                tube ->
                    tube.width()
                        / problem.stateBox().side(problem.names().indexOf(tube.state())).width()));
    int stride = nearest.structure().stride();
    List<String> advice = new ArrayList<>();
    if (!fixed.isEmpty()) {
      advice.add("Leave the " + String.join(" and ", new TreeSet<>(fixed)) + " to Levee.");
    }
    if (widest.width() > HEAVY_TAIL * widest.residual()) {
      advice.add(
          "Look at the step from "
              + widest.worst()
              + ", which sets the tube and is far worse than the others.");
    }
    advice.add(
        widest.correlation() > CORRELATED
            ? "Measure what else moves "
                + widest.state()
                + ", and list it as a state or a disturbance: the residuals drift slowly, as noise does not."
            : "Measure "
                + widest.state()
                + " more finely, or log what else moves it and list that as a state or a disturbance.");
    for (LogSurvey.Excitation input : survey.excitation().subList(0, problem.inputs().size())) {
      advice.add(
          "Record a longer log in which "
              + input.input().name()
              + " steps across its whole range, and holds each level until the states have moved by several times their noise. It now changes every "
              + Figures.rounded(input.hold(), 2)
              + " row(s).");
    }
    advice.add(
        "Leave more room: a larger state box, a smaller initial set"
            + (problem.inputs().isEmpty() ? "" : ", or wider input ranges")
            + ".");
    String effect =
        widest.effects().stream()
            .max(Double::compare)
            .map(most -> ", and half of an input's range moves it by " + Figures.rounded(most, 2))
            .orElse("");
    return new LogFault(
        "No model was found "
            + (problem.seeksController()
                ? "with which a controller can win"
                : "on which the property can be proven")
            + ". The nearest has steps of %s row(s). In one of them %s may stray by %s%s."
                .formatted(stride, widest.state(), Figures.rounded(widest.width(), 2), effect),
        advice,
        List.of());
  }

  private List<String> notes(TubeFit.Outcome outcome) {
    List<String> notes = unusedKeys();
    TubeModel model = outcome.model();
    int states = problem.states().size();
    for (int axis = 0; axis < model.trusted().dimension(); axis++) {
      Interval trusted = model.trusted().side(axis);
      if (!trusted.equals(problem.domain().side(axis))) {
        boolean narrowed =
            axis < states
                ? model.trustsStart()
                : problem.seeksController() && axis < states + problem.inputs().size();
        notes.add(
            "The log speaks of %s only in [%s, %s], so %s."
                .formatted(
                    problem.names().get(axis),
                    Figures.brief(trusted.lower()),
                    Figures.brief(trusted.upper()),
                    !narrowed
                        ? "beyond that the model is a guess"
                        : axis < states
                            ? "the fitted problem counts the rest of its range as unsafe"
                            : "that is its range in the fitted problem"));
      }
    }
    if (model.arguments().states() > states) {
      notes.add(
          "The initial set now says that the plant starts at rest. If it may not, widen what it says of the earlier values.");
    }
    if (survey.clock().isEmpty()) {
      notes.add(
          "The log has no clock, so the period is in rows. To state it in seconds, give the time of one row as 'period' under 'system'.");
    }
    outcome.report().tubes().stream()
        .filter(tube -> tube.correlation() > CORRELATED)
        .forEach(
            tube ->
                notes.add(
                    "The residuals of "
                        + tube.state()
                        + " are correlated, so steps are not independent and epsilon may be too low."));
    return notes;
  }

  private List<String> unusedKeys() {
    List<String> notes = new ArrayList<>();
    Stream.of("sensitivity", "noise", "sampling")
        .filter(problem.system().parameters().entries()::containsKey)
        .forEach(
            key ->
                notes.add(
                    "The fit takes all that it knows from the log, so it did not use '"
                        + key
                        + "'."));
    if (problem.method().bound().equals(Optional.of(Method.COVER))) {
      notes.add("The cover gives no epsilon, so the tube has the default bound.");
    }
    return notes;
  }
}
