package org.levee.internal.summary;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.problem.Fitted;
import org.levee.internal.result.Fit;
import org.levee.internal.result.LogSurvey;
import org.levee.internal.result.Structure;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;

/** The figures of a fit, as the summary and the report both show them. */
public final class FitTables {
  // Enough to show how the tube and the effects grow with the stride.
  private static final int MOST_CANDIDATES = 12;
  private static final int DIGITS = 3;

  private FitTables() {}

  /** Returns labels and values on how the log was read. */
  public static List<List<String>> reading(LogSurvey log) {
    List<List<String>> pairs = new ArrayList<>();
    log.layouts().forEach(layout -> pairs.add(List.of("layout", layout)));
    pairs.add(List.of("steps used", Figures.count(log.used()) + ", from one row to the next"));
    pairs.add(
        List.of(
            "left out",
            Figures.count(log.outside())
                + (log.outside() > 0 ? ", which start outside the ranges" : "")));
    pairs.add(List.of("runs", Figures.count(log.runs())));
    pairs.add(
        List.of(
            "period of a row",
            log.clock()
                .map(
                    clock ->
                        (Figures.rounded(clock.period(), 7) + " " + clock.unit()).strip()
                            + (clock.jitter() > 0
                                ? ", with a jitter of " + percent(clock.jitter())
                                : ""))
                .orElse("unknown: the log has no clock")));
    return pairs;
  }

  /** Returns a row for each variable, under headings. */
  public static List<List<String>> coverage(LogSurvey log) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("variable", "range", "logged", "covered", "varies enough")));
    for (LogSurvey.Coverage each : log.coverage()) {
      String varies =
          log.excitation().stream()
              .filter(input -> input.input().equals(each.variable()))
              .findFirst()
              .map(
                  input ->
                      input.isEnough()
                          ? "yes; it changes every " + Figures.rounded(input.hold(), 2) + " row(s)"
                          : input.varies() ? "no: it follows the others" : "no")
              .orElse("");
      rows.add(
          List.of(
              each.variable().name(),
              range(each.variable().range()),
              range(each.span()),
              percent(each.share()),
              varies));
    }
    return rows;
  }

  /**
   * Returns the shapes that were weighed, under headings: the first ones, and the one that was
   * kept.
   */
  public static List<List<String>> candidates(Fit fit) {
    List<String> headings = new ArrayList<>(List.of("stride", "earlier values", "degree"));
    fit.problem().states().forEach(state -> headings.add(state.name() + ": tube / effect"));
    headings.add("load");
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    int count = fit.candidates().size();
    int spacing = (count + MOST_CANDIDATES - 1) / MOST_CANDIDATES;
    for (int k = 0; k < count; k++) {
      Fit.Candidate candidate = fit.candidates().get(k);
      Structure shape = candidate.structure();
      boolean kept = fit.model().filter(model -> model.structure().equals(shape)).isPresent();
      if (kept || k % spacing == 0) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    Figures.count(shape.stride()),
                    history(shape),
                    Integer.toString(shape.degree())));
        IntStream.range(0, candidate.tubes().size())
            .forEach(
                i ->
                    row.add(
                        Figures.rounded(candidate.tubes().get(i), 2)
                            + " / "
                            + Figures.rounded(candidate.effects().get(i), 2)));
        row.add(
            (candidate.load() < 100 ? Figures.rounded(candidate.load(), 2) : "-")
                + (!kept ? "" : fit.obstacle().isEmpty() ? " (chosen)" : " (nearest)"));
        rows.add(row);
      }
    }
    return rows;
  }

  /** Returns what the table of shapes shows. */
  public static String candidatesCaption() {
    return "Some of the shapes weighed, by least squares. The effect is what half of an input's range does in a step. The load is the share of the room in the states and inputs that a linear regulator needs: below 1, it wins.";
  }

  /** Returns each state's residual beside the inputs' effects, under headings. */
  public static List<List<String>> tubes(Fit fit, Fit.Model model) {
    List<String> headings =
        new ArrayList<>(List.of("state", "tube", "rms residual", "correlation"));
    fit.problem().inputs().forEach(input -> headings.add("effect of " + input.name()));
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (Fit.Tube tube : model.tubes()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  tube.state(),
                  brief(tube.width()),
                  brief(tube.residual()),
                  String.format(Locale.ROOT, "%.2f", tube.correlation())));
      tube.effects().forEach(effect -> row.add(brief(effect)));
      rows.add(row);
    }
    return rows;
  }

  /** Returns the counts of each state's scenario program, under headings. */
  public static List<List<String>> counts(Fit.Model model) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "state",
                    "steps fitted",
                    "least tube",
                    "support",
                    "held back",
                    "outside it",
                    "epsilon")));
    for (Fit.Tube tube : model.tubes()) {
      ScenarioCounts counts = tube.counts();
      rows.add(
          List.of(
              tube.state(),
              Figures.count(counts.samples()),
              brief(tube.optimum()),
              Figures.count(counts.support()),
              Figures.count(counts.validationSamples()),
              Figures.count(counts.violations()),
              upward(tube.epsilon())));
    }
    return rows;
  }

  /** Returns the model's shape, in a sentence. */
  public static String shape(Fit.Model model) {
    Fitted record = model.written().system().fitted().orElseThrow();
    return "A step is "
        + record.step()
        + ". The model has degree "
        + model.structure().degree()
        + record.earlier().entrySet().stream()
            .map(
                added ->
                    ", and " + added.getKey() + " is " + added.getValue() + " one step earlier")
            .collect(Collectors.joining())
        + ". Its tube holds all "
        + Figures.count(model.steps())
        + " such steps of the log.";
  }

  /** Returns what ε says, in a sentence. */
  public static String epsilon(Fit fit, Fit.Model model) {
    return model.epsilon() < 1
        ? "With confidence %s, the chance that a new step leaves the tube is at most epsilon = %s, by the bound '%s'."
            .formatted(
                Figures.rounded(fit.problem().method().confidence(), 17),
                upward(model.epsilon()),
                model.bound())
        : "The log is too short to bound the chance that a new step leaves the tube: epsilon = 1.";
  }

  /** Returns what ε rests on, each a sentence. */
  public static List<String> assumptions(Fit.Model model) {
    List<String> assumptions =
        new ArrayList<>(
            List.of(
                "Steps that do not overlap are independent, and a new one is drawn as these were. Steps under a new controller may not be.",
                "The solver '" + model.solver() + "' found each optimum to within its tolerance.",
                "Each state's bound has beta = "
                    + Figures.rounded(model.beta(), 2)
                    + ", which pays for every model that could have been chosen."));
    if (model.structure().stride() > 1) {
      assumptions.add("Over a step, the input is the mean of the logged ones.");
    }
    return assumptions;
  }

  private static String history(Structure shape) {
    String both =
        Stream.of(shape.stateLags() + " of states", shape.inputLags() + " of inputs")
            .filter(part -> !part.startsWith("0"))
            .collect(Collectors.joining(", "));
    return both.isEmpty() ? "none" : both;
  }

  private static String upward(double value) {
    return brief(Figures.directed(value, DIGITS, RoundingMode.CEILING));
  }

  private static String brief(double value) {
    return Figures.rounded(value, DIGITS);
  }

  private static String range(Interval range) {
    return "[" + Figures.brief(range.lower()) + ", " + Figures.brief(range.upper()) + "]";
  }

  private static String percent(double share) {
    return Figures.rounded(100 * share, DIGITS) + " %";
  }
}
