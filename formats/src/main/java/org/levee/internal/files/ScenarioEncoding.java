package org.levee.internal.files;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.obligation.Domain;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.spi.ScenarioCounts;

/** The counts and figures of a scenario bound. */
final class ScenarioEncoding implements EvidenceEncoding {
  /** A plugin may give its bound any name, so this kind comes last in the list. */
  @Override
  public boolean serves(String bound) {
    return true;
  }

  @Override
  public void write(
      Result result,
      Map<String, Object> figures,
      Map<String, Object> bound,
      Map<String, Object> proof) {
    if (result.evidence().orElse(null) instanceof Evidence.Scenario scenario) {
      figures.put("optimum", scenario.optimum());
      figures.put("slack", scenario.slack());
      bound.put("epsilon", scenario.epsilon());
      bound.put("samples", scenario.counts().samples());
      bound.put("validationSamples", scenario.counts().validationSamples());
      bound.put("support", scenario.counts().support());
      bound.put("violations", scenario.counts().violations());
      bound.put("variables", scenario.counts().variables());
      bound.put("beta", scenario.beta());
      bound.put("attempt", scenario.attempt());
      bound.put("tolerance", scenario.tolerance());
      bound.put("rounding", scenario.rounding());
      bound.put("lipschitz", scenario.lipschitz());
    }
  }

  @Override
  public Optional<Evidence> read(Cursor json, Problem problem, Optional<Knowledge> knowledge) {
    return json.find("margin").map(margin -> scenario(json, problem, margin.number()));
  }

  private static Evidence scenario(Cursor json, Problem problem, double margin) {
    Cursor bound = json.get("bound");
    ScenarioCounts counts = bound.build(() -> counts(bound));
    double[] lipschitz = bound.get("lipschitz").numbers();
    if (lipschitz.length != 0
        && lipschitz.length != Domain.ofStates(problem, problem.stateBox()).axes().size()) {
      bound.get("lipschitz").numbers(problem.names().size());
    }
    return new Evidence.Scenario(
        (int) bound.get("attempt").wholeNumber(0, Integer.MAX_VALUE),
        bound.get("beta").number(),
        counts,
        bound.get("epsilon").number(),
        json.get("optimum").number(),
        bound.get("tolerance").number(),
        bound.get("rounding").number(),
        Values.row(lipschitz),
        json.get("slack").number(),
        margin);
  }

  @Override
  public void requireSupportForClaim(Cursor json, Result result) {
    Evidence.Scenario scenario = (Evidence.Scenario) result.evidence().orElseThrow();
    Stream<Double> terms = Stream.of(scenario.slack(), scenario.rounding());
    if (!Stream.concat(terms, scenario.lipschitz().stream()).allMatch(Double::isFinite)) {
      throw json.get("bound").error("the slack, the rounding or a Lipschitz bound is not finite");
    }
  }

  private static ScenarioCounts counts(Cursor bound) {
    return new ScenarioCounts(
        bound.get("samples").count(),
        bound.get("variables").count(),
        bound.get("support").count(),
        bound.get("validationSamples").count(),
        bound.get("violations").count());
  }
}
