package org.levee.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.PriorFormula;
import org.levee.internal.certification.Slack;
import org.levee.internal.design.DesignDiagnoses;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.verdict.Results;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/** Turns the counts of one trial into a result, under any confidence bound. */
record Assessment(
    Results results, Trial.Outcome outcome, int attempt, Knowledge knowledge, Slack slack) {
  // This solution is the final one, so nearly all of its margin may go to the slack.
  private static final double SHARE_OF_MARGIN = 0.95;

  Result under(ConfidenceBound bound, List<String> notes) {
    Problem problem = results.run().problem();
    double beta = Attempts.beta(problem, attempt);
    ScenarioCounts drawn = outcome.counts();
    Optional<ConfidenceBound> prior = PriorFormula.replacing(bound, problem, drawn.variables());
    // A comparison draws validation samples for the other bounds.
    ScenarioCounts counts =
        prior.isPresent() ? new ScenarioCounts(drawn.samples(), 1, 1, 0, 0) : drawn;
    double epsilon = CheckedBound.epsilon(prior.orElse(bound), counts, beta);
    Slack.Value value = slack.at(epsilon);
    double rounding = slack.rounding(value.lipschitz());
    Evidence.Scenario scenario =
        new Evidence.Scenario(
            attempt,
            beta,
            counts,
            epsilon,
            outcome.optimum(),
            outcome.tolerance(),
            rounding,
            value.lipschitz(),
            value.slack(),
            Slack.margin(outcome.optimum(), outcome.tolerance(), rounding, value.slack()));
    Results.Proof proof =
        new Results.Proof(
            Optional.of(bound),
            outcome.solution(),
            scenario,
            knowledge,
            Stream.concat(
                    Note.ofScenario(counts, prior.isPresent(), value.note()).stream(),
                    notes.stream())
                .toList());
    if (scenario.margin() < 0) {
      return outcome.broken()
          ? results.inconclusive(
              new Verdict.Inconclusive(
                  "A validation sample breaks the barrier's condition.",
                  List.of(),
                  List.of("Use the bound 'cover'.")),
              proof)
          : results.claim(proof);
    }
    return results.inconclusive(
        outcome.optimum() < 0
            ? ScenarioDiagnoses.tooFewSamples(scenario, needed(bound), outcome.worst())
            : DesignDiagnoses.positiveOptimum(problem, outcome.optimum(), outcome.worst()),
        proof);
  }

  /** Returns the counts with which a bound would certify a solution like this one. */
  Optional<Planner.Counts> needed(ConfidenceBound bound) {
    ScenarioCounts counts = outcome.counts();
    boolean flat = counts.support() > 2 * counts.variables();
    LongUnaryOperator support =
        samples ->
            flat
                ? (long)
                    Math.ceil(
                        (double) counts.support() / (double) counts.samples() * (double) samples)
                : counts.support();
    double epsilon = SampleBudgets.epsilonFor(slack, outcome.optimum(), SHARE_OF_MARGIN);
    Problem problem = results.run().problem();
    return new Planner(
            PriorFormula.replacing(bound, problem, counts.variables()).orElse(bound),
            Attempts.beta(problem, 0),
            (int) counts.variables(),
            support)
        .cheapest(epsilon, Optional.empty(), Optional.empty());
  }
}
