package org.levee.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.design.DesignDiagnoses;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict.Inconclusive;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;

/** Words why samples did not certify a design, and what to change. */
final class ScenarioDiagnoses {
  private static final String USE_COVER = "Use the bound 'cover', which needs far fewer calls.";

  private ScenarioDiagnoses() {}

  static Inconclusive tooFewSamples(
      Evidence.Scenario scenario, Optional<Planner.Counts> needed, List<Transition> worst) {
    return new Inconclusive(
        "Every sample meets the barrier condition, with K = %s, but the slack for the states between them is %s, so the margin %s is not below 0."
            .formatted(
                Figures.brief(scenario.optimum()),
                Figures.brief(scenario.slack()),
                Figures.brief(scenario.margin())),
        DesignDiagnoses.firstPlace(worst),
        Stream.concat(
                needed.map(counts -> "Use " + describe(counts) + ".").stream(),
                Stream.of(USE_COVER))
            .toList());
  }

  static Inconclusive overBudget(Optional<Planner.Counts> needed, Simulator simulator) {
    if (needed.isEmpty()) {
      return new Inconclusive(
          "A barrier was found, but no number of samples would bring its slack below its margin under this bound.",
          List.of(),
          List.of(USE_COVER));
    }
    long total = simulator.calls() + needed.get().total();
    return new Inconclusive(
        "A barrier was found, but certifying it needs %s: %s calls in all, past the budget of %s. They were not spent."
            .formatted(
                describe(needed.get()), Figures.count(total), Figures.count(simulator.budget())),
        List.of(),
        List.of(
            USE_COVER,
            "Raise max-calls to "
                + total
                + ", though so thin a margin may not hold on that many samples."));
  }

  static Inconclusive givenTooFew(Planner.Counts needed) {
    return new Inconclusive(
        "A barrier was found, but the given sample counts are unlikely to certify it.",
        List.of(),
        List.of("Use " + describe(needed) + ".", USE_COVER));
  }

  static Inconclusive rounding(Box place) {
    return new Inconclusive(
        "Rounding in the formulas may move a computed step by more than a sample may be off, so samples would prove nothing.",
        List.of(Box.point(place.centre())),
        List.of(
            "Rewrite any term that subtracts nearly equal large numbers.",
            "Use the bound 'cover', which has no such limit."));
  }

  private static String describe(Planner.Counts counts) {
    return "samples: "
        + counts.samples()
        + (counts.validationSamples() > 0
            ? " and validation-samples: " + counts.validationSamples()
            : "");
  }
}
