package org.levee.internal.procedure;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.Reach;
import org.levee.internal.certification.RoundingError;
import org.levee.internal.certification.Slack;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.model.Dataset;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.procedure.Budgeting.Budget;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.Outliers;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.scenario.Planner;
import org.levee.internal.scenario.ScenarioProgram;
import org.levee.internal.scenario.Trial;
import org.levee.internal.search.Counterexamples;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Certifies by a confidence bound: plans, draws fresh samples, and retries on a share of β. */
final class ScenarioProcedure {
  private static final Logger LOG = LoggerFactory.getLogger(ScenarioProcedure.class);
  private static final long WORTH_A_HINT = 10_000;
  private static final long HINT_CELLS = 2000;

  private final Problem problem;
  private final Simulator simulator;
  private final Dataset dataset;
  private final Sensitivities sensitivities;
  private final Budgeting budgeting;
  private final Trial trial;
  private final Results results;
  private final Refuter refuter;
  private final CoverProcedure cover;
  private final Workers workers;
  private final Progress progress;

  @Inject
  ScenarioProcedure(
      Problem problem,
      Simulator simulator,
      Dataset dataset,
      Sensitivities sensitivities,
      Budgeting budgeting,
      Trial trial,
      Results results,
      Refuter refuter,
      CoverProcedure cover,
      Workers workers,
      Progress progress) {
    this.problem = problem;
    this.simulator = simulator;
    this.dataset = dataset;
    this.sensitivities = sensitivities;
    this.budgeting = budgeting;
    this.trial = trial;
    this.results = results;
    this.refuter = refuter;
    this.cover = cover;
    this.workers = workers;
    this.progress = progress;
  }

  /** How the first attempt of a run ended. */
  sealed interface Opening {
    /** No samples were drawn, or their program was infeasible. */
    record Stopped(
        Verdict.Inconclusive verdict, Optional<Solution> solution, Optional<Budget> budget)
        implements Opening {}

    /** Samples were drawn and counted, after so many calls of the search and the pilot. */
    record Counted(Assessment assessment, Optional<Budget> budget, long callsBefore)
        implements Opening {}
  }

  Result run(Designs designs, ConfidenceBound bound) {
    boolean validates = bound.uses().contains(ConfidenceBound.Count.VIOLATIONS);
    Opening opening = open(designs, bound, validates);
    for (int attempt = 1; ; attempt++) {
      if (opening instanceof Opening.Stopped stopped) {
        return results.inconclusive(stopped.verdict, bound.name(), stopped.solution);
      }
      Opening.Counted counted = (Opening.Counted) opening;
      Trial.Outcome outcome = counted.assessment.outcome();
      Result result = counted.assessment.under(bound, notes(counted));
      LOG.debug("Attempt {}: {}, {}", attempt, result.verdict(), result.evidence());
      if (result.verdict().claimsSafety()
          || attempt == Attempts.count(problem)
          || counted.budget.isEmpty()) {
        return result;
      }
      Optional<Design> next = retry(counted.budget.get().design(), outcome);
      if (next.isEmpty()) {
        return result;
      }
      Budget budget = budgeting.plan(next.get(), bound, attempt, true);
      // A program solved on too few samples bends round them, and is steeper than its pilot was.
      opening =
          attempt(
              budget.program().isPresent()
                  ? budget.atLeast(5 * outcome.counts().samples())
                  : budget,
              attempt,
              validates);
    }
  }

  /** Searches, plans and makes the first attempt. */
  Opening open(Designs designs, ConfidenceBound bound, boolean validates) {
    Optional<Planner.Counts> fixed = budgeting.fixedCounts(validates);
    Optional<ScenarioProgram> settled =
        fixed.isPresent() && designs instanceof OpenLoopDesigns openLoop
            ? openLoop.settledProgram()
            : Optional.empty();
    if (settled.isPresent()) {
      Knowledge knowledge = sensitivities.knowledge(Designs.MOST_LANDMARKS);
      return count(
          fixed.get(),
          Optional.empty(),
          knowledge,
          0,
          () ->
              trial.solve(
                  settled.get(),
                  budgeting.draw(fixed.get(), problem.stateBox(), Optional.empty(), 0),
                  grid(problem.domain())));
    }
    return cheapest(designs, bound)
        .map(budget -> attempt(budget, 0, validates))
        .orElseGet(
            () -> new Opening.Stopped(designs.failure(), designs.nearest(), Optional.empty()));
  }

  /** Returns the cheapest plan among the designs that are worth looking for. */
  Optional<Budget> cheapest(Designs designs, ConfidenceBound bound) {
    // Another rung of the search takes about as long as this many samples.
    long comfortable = simulator.system().isExternal() ? 20_000 : 150_000_000;
    Optional<Budget> best = Optional.empty();
    for (int since = 0;
        designs.hasMore() && !refuter.hasRefuted();
        since += best.isPresent() ? 1 : 0) {
      long cost = best.map(Budget::cost).orElse(0L);
      boolean affordable = cost <= budgeting.available();
      boolean hopeless = cost / 1000 > budgeting.available();
      if (best.isPresent()
          && ((affordable && cost <= comfortable << (2 * since - 2))
              || since > (hopeless ? 1 : 3))) {
        break;
      }
      progress.report("Searching", 0, 0);
      Optional<Budget> found =
          designs.next().map(design -> budgeting.plan(design, bound, 0, false));
      found.ifPresent(
          budget ->
              LOG.debug(
                  "K = {} needs ε = {}: {}",
                  budget.design().optimum(),
                  budget.epsilon(),
                  budget.needed()));
      best =
          Stream.concat(best.stream(), found.stream()).min(Comparator.comparingLong(Budget::cost));
      if (best.isEmpty()) {
        refuter.look();
      }
    }
    return best;
  }

  private Opening attempt(Budget budget, int attempt, boolean validates) {
    Design design = budget.design();
    Solution solution = design.solution();
    Optional<Planner.Counts> counts = budgeting.toDraw(budget, validates);
    if (counts.isEmpty()) {
      return new Opening.Stopped(
          Diagnoses.overBudget(counts, simulator.calls(), simulator.budget()),
          Optional.of(solution),
          Optional.of(budget));
    }
    Optional<Controller> frozen =
        solution.formulation() == Formulation.CLOSED_LOOP
            ? Optional.of(solution.controller())
            : Optional.empty();
    Box sampled = Reach.sampledBox(problem, solution.formulation(), solution.workingBox());
    Optional<Box> inexact =
        new RoundingError(
                new StepMap(
                    problem, solution.controller(), sensitivities.dynamics(design.knowledge())),
                solution.reach())
            .exceeds(sampled);
    if (inexact.isPresent()) {
      return new Opening.Stopped(
          Diagnoses.rounding(inexact.get()), Optional.of(solution), Optional.of(budget));
    }
    Outliers.Grid grid = grid(sampled);
    Draw draw = budgeting.draw(counts.get(), solution.workingBox(), frozen, attempt);
    return count(
        counts.get(),
        Optional.of(budget),
        design.knowledge(),
        attempt,
        () ->
            budget.program().isPresent()
                ? trial.solve(budget.program().get().program(), draw, grid)
                : Optional.of(trial.measure(solution, -design.optimum(), draw, grid)));
  }

  private Outliers.@Nullable Grid grid(Box sampled) {
    return sensitivities.bounds().map(bounds -> new Outliers.Grid(sampled, bounds)).orElse(null);
  }

  private Opening count(
      Planner.Counts counts,
      Optional<Budget> budget,
      Knowledge knowledge,
      int attempt,
      Supplier<Optional<Trial.Outcome>> solve) {
    long before = simulator.calls();
    Optional<Solution> planned = budget.map(plan -> plan.design().solution());
    if (counts.total() > budgeting.available()) {
      return new Opening.Stopped(
          Diagnoses.overBudget(Optional.of(counts), before, simulator.budget()), planned, budget);
    }
    Optional<Trial.Outcome> solved = solve.get();
    if (solved.isEmpty()) {
      return new Opening.Stopped(Diagnoses.infeasible(), planned, budget);
    }
    Trial.Outcome outcome = solved.get();
    if (knowledge instanceof Knowledge.Sampled sampled) {
      sensitivities.testAllSeen(sampled.transitions());
    }
    refuter.suspect(
        outcome.worst().stream().limit(8).map(step -> Box.point(step.state())).toList());
    Knowledge current = sensitivities.updated(knowledge);
    progress.report("Bounding the slopes", 0, 0);
    Slack slack =
        new Slack(
            problem,
            outcome.solution(),
            outcome.optimum(),
            sensitivities.dynamics(current),
            workers);
    return new Opening.Counted(
        new Assessment(problem, outcome, attempt, current, slack, results, budgeting),
        budget,
        before);
  }

  /** A K near the one expected needs only more samples; any other needs a mended design. */
  private Optional<Design> retry(Design design, Trial.Outcome outcome) {
    List<Transition> worst =
        Diagnoses.worstFirst(outcome.solution(), outcome.worst()).stream().limit(30).toList();
    dataset.add(worst);
    boolean sameBounds = sensitivities.updated(design.knowledge()).equals(design.knowledge());
    if (outcome.optimum() < 0.6 * design.optimum() && sameBounds) {
      return Optional.of(design.expecting(0.8 * Math.max(design.optimum(), outcome.optimum())));
    }
    return design.revision().apply(Counterexamples.of(worst));
  }

  private List<String> notes(Opening.Counted counted) {
    Trial.Outcome outcome = counted.assessment.outcome();
    List<String> notes = new ArrayList<>();
    Note advice =
        sensitivities.isEstimated() ? Note.COVER_IS_CHEAPER_FOR_ESTIMATE : Note.COVER_IS_CHEAPER;
    if (simulator.calls() >= WORTH_A_HINT && outcome.optimum() < 0) {
      cover
          .rehearse(outcome.solution(), HINT_CELLS)
          .map(calls -> calls + Math.max(64, counted.callsBefore))
          .filter(calls -> 10 * calls < simulator.calls())
          .ifPresent(
              calls ->
                  notes.add(
                      advice.with(
                          Math.round(Double.parseDouble(Figures.rounded((double) calls, 1))))));
    }
    return notes;
  }
}
