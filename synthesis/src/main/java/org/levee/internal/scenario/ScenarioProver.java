package org.levee.internal.scenario;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.levee.internal.certification.Attempts;
import org.levee.internal.cover.CoverProver;
import org.levee.internal.design.Design;
import org.levee.internal.design.Designs;
import org.levee.internal.design.Prover;
import org.levee.internal.model.Dataset;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.run.Run;
import org.levee.internal.scenario.SampleBudgets.Budget;
import org.levee.internal.search.Counterexamples;
import org.levee.internal.text.Figures;
import org.levee.internal.verdict.Results;
import org.levee.spi.ConfidenceBound;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Certifies by a confidence bound: plans, draws fresh samples, and retries on a share of β. */
public record ScenarioProver(
    Run run, ConfidenceBound bound, Sampler sampler, Dataset dataset, CoverProver cover)
    implements Prover {
  private static final Logger LOG = LoggerFactory.getLogger(ScenarioProver.class);
  // The cover is suggested if a run took this many calls, and a small cover would save this factor.
  private static final long WORTH_A_HINT = 10_000;
  private static final long HINT_SAVING = 10;
  private static final long HINT_CELLS = 2000;
  private static final long LEAST_SEARCH_CALLS = 64;
  // A program solved on too few samples bends round them, and is steeper than its pilot was.
  private static final long RETRY_GROWTH = 5;
  // A K within this share of the one expected needs only more samples, planned for a little less.
  private static final double NEAR_EXPECTED = 0.6;
  private static final double RETRY_CAUTION = 0.8;
  // Enough failed steps to show the search where its model is wrong.
  private static final int COUNTEREXAMPLES = 30;

  @Inject
  public ScenarioProver {}

  @Override
  public String name() {
    return bound.name();
  }

  @Override
  public Result certify(Designs designs) {
    Attempt latest = sampler.first(designs, bound, false);
    for (int attempt = 1; latest instanceof Attempt.Counted counted; attempt++) {
      Trial.Outcome outcome = counted.assessment().outcome();
      Result result = counted.assessment().under(bound, hint(counted).stream().toList());
      LOG.debug("Attempt {}: {}, {}", attempt, result.verdict(), result.evidence());
      Optional<Design> next =
          result.verdict().claimsSafety() || attempt == Attempts.count(run.problem())
              ? Optional.empty()
              : counted.budget().flatMap(budget -> retry(budget.design(), outcome));
      if (next.isEmpty()) {
        return result;
      }
      Budget budget = sampler.budgets().plan(next.get(), bound, attempt, true);
      latest =
          sampler.attempt(
              budget.program().isPresent()
                  ? budget.atLeast(RETRY_GROWTH * outcome.counts().samples())
                  : budget,
              attempt,
              budget.validates(run.problem(), bound));
    }
    Attempt.Stopped stopped = (Attempt.Stopped) latest;
    return sampler.results().inconclusive(stopped.verdict(), name(), stopped.solution());
  }

  @Override
  public Forecast plan(Designs designs) {
    Optional<Budget> budget = sampler.cheapest(designs, bound);
    if (budget.isEmpty()) {
      return Forecast.blocked(designs.failure());
    }
    Optional<Planner.Counts> needed =
        budget
            .get()
            .needed()
            .flatMap(
                counts ->
                    sampler
                        .budgets()
                        .toDraw(budget.get(), budget.get().validates(run.problem(), bound)));
    // If the given counts are too few, the plan shows those that would do.
    Optional<Planner.Counts> shown =
        needed.or(() -> budget.get().freelyNeeded(run.problem(), bound));
    if (shown.isEmpty()) {
      return Forecast.blocked(ScenarioDiagnoses.overBudget(shown, run.simulator()));
    }
    Planner.Counts counts = shown.get();
    Optional<Verdict> obstacle =
        needed.isEmpty()
            ? Optional.of(ScenarioDiagnoses.givenTooFew(counts))
            : Optional.<Verdict>of(ScenarioDiagnoses.overBudget(needed, run.simulator()))
                .filter(over -> counts.total() > sampler.budgets().available());
    return new Forecast(
        counts.samples(), counts.validationSamples(), Optional.of(counts.total()), obstacle);
  }

  /** Returns a result for each of some bounds and then the cover, all for one solution. */
  public List<Result> compare(Designs designs, List<ConfidenceBound> bounds) {
    Attempt first = sampler.first(designs, bound, true);
    List<Result> rows = new ArrayList<>();
    if (first instanceof Attempt.Counted counted) {
      Assessment assessment = counted.assessment();
      bounds.forEach(
          each ->
              rows.add(
                  needing(
                      assessment.under(each, List.of()),
                      counted.callsBefore(),
                      assessment.needed(each))));
      rows.add(covered(assessment.outcome().solution(), counted.callsBefore()));
    } else if (first instanceof Attempt.Stopped stopped) {
      long before = run.simulator().calls();
      Results results = sampler.results();
      bounds.forEach(
          each ->
              rows.add(
                  needing(
                      results.inconclusive(stopped.verdict(), each.name(), stopped.solution()),
                      before,
                      stopped
                          .budget()
                          .flatMap(budget -> budget.freelyNeeded(run.problem(), each)))));
      rows.add(
          stopped
              .budget()
              .map(budget -> covered(budget.design().solution(), before))
              .orElseGet(
                  () -> results.inconclusive(stopped.verdict(), cover.name(), Optional.empty())));
    }
    return rows;
  }

  private static Result needing(Result result, long searchCalls, Optional<Planner.Counts> counts) {
    return result.needing(counts.map(some -> searchCalls + some.total()));
  }

  private Result covered(Solution solution, long searchCalls) {
    long sampled = run.simulator().calls();
    Result result = cover.certify(solution);
    return result.needing(
        Optional.of(searchCalls + run.simulator().calls() - sampled)
            .filter(calls -> result.verdict().claimsSafety()));
  }

  private Optional<Design> retry(Design design, Trial.Outcome outcome) {
    List<Transition> worst =
        Obligations.sampled(run.problem(), outcome.solution())
            .inequality()
            .worstFirst(outcome.worst())
            .stream()
            .limit(COUNTEREXAMPLES)
            .toList();
    dataset.add(worst);
    boolean sameBounds =
        sampler.sensitivities().updated(design.knowledge()).equals(design.knowledge());
    return outcome.optimum() < NEAR_EXPECTED * design.optimum() && sameBounds
        ? Optional.of(
            design.expecting(RETRY_CAUTION * Math.max(design.optimum(), outcome.optimum())))
        : design.revision().apply(Counterexamples.of(worst));
  }

  private Optional<String> hint(Attempt.Counted counted) {
    Trial.Outcome outcome = counted.assessment().outcome();
    long spent = run.simulator().calls();
    Note advice =
        sampler.sensitivities().isEstimated()
            ? Note.COVER_IS_CHEAPER_FOR_ESTIMATE
            : Note.COVER_IS_CHEAPER;
    return spent < WORTH_A_HINT || !(outcome.optimum() < 0)
        ? Optional.empty()
        : cover
            .rehearse(outcome.solution(), HINT_CELLS)
            .map(calls -> calls + Math.max(LEAST_SEARCH_CALLS, counted.callsBefore()))
            .filter(calls -> HINT_SAVING * calls < spent)
            .map(
                calls ->
                    advice.with(
                        Math.round(Double.parseDouble(Figures.rounded((double) calls, 1)))));
  }
}
