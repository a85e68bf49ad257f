package org.levee.internal.procedure;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.certification.Attempts;
import org.levee.internal.cover.CoverBuilder;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.procedure.ScenarioProcedure.Opening;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.BudgetExhausted;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Uniformity;
import org.levee.internal.scenario.Planner;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Plugin;

/** One run on one problem, with its plugins chosen and its system open. */
public final class Procedure {
  private final Problem problem;
  private final Simulator simulator;
  private final ConfidenceBound bound;
  private final Sensitivities sensitivities;
  private final Provider<ClosedLoopDesigns> closedLoop;
  private final Provider<OpenLoopDesigns> openLoop;
  private final ScenarioProcedure scenario;
  private final CoverProcedure cover;
  private final Budgeting budgeting;
  private final Refuter refuter;
  private final Results results;

  @Inject
  Procedure(
      Problem problem,
      Simulator simulator,
      ConfidenceBound bound,
      Sensitivities sensitivities,
      Provider<ClosedLoopDesigns> closedLoop,
      Provider<OpenLoopDesigns> openLoop,
      ScenarioProcedure scenario,
      CoverProcedure cover,
      Budgeting budgeting,
      Refuter refuter,
      Results results) {
    this.problem = problem;
    this.simulator = simulator;
    this.bound = bound;
    this.sensitivities = sensitivities;
    this.closedLoop = closedLoop;
    this.openLoop = openLoop;
    this.scenario = scenario;
    this.cover = cover;
    this.budgeting = budgeting;
    this.refuter = refuter;
    this.results = results;
  }

  /** Certifies the problem, refutes it, or says why it can do neither. */
  public Result certify() {
    try {
      Designs designs = start();
      return orRefuted(problem.usesCover() ? cover.run(designs) : scenario.run(designs, bound));
    } catch (BudgetExhausted exhausted) {
      return results.inconclusive(Diagnoses.overBudget(exhausted), boundName(), Optional.empty());
    }
  }

  /** Returns a result for each of some bounds and then the cover, all for one solution. */
  public List<Result> compare(List<ConfidenceBound> bounds) {
    Optional<String> coverOnly = Preconditions.coverOnly(problem);
    if (coverOnly.isPresent()) {
      Result covered = certify();
      Verdict.Inconclusive barred =
          new Verdict.Inconclusive(
              "This bound cannot be used: " + coverOnly.get() + ".",
              List.of(),
              List.of("Use the bound 'cover'."));
      return Stream.concat(
              bounds.stream()
                  .map(each -> results.inconclusive(barred, each.name(), Optional.empty())),
              Stream.of(
                  covered.needing(
                      Optional.of(covered.simulatorCalls())
                          .filter(calls -> covered.verdict().claimsSafety()))))
          .toList();
    }
    List<String> names =
        Stream.concat(bounds.stream().map(Plugin::name), Stream.of(Method.COVER)).toList();
    try {
      return compare(scenario.open(start(), bound, true), bounds).stream()
          .map(this::orRefuted)
          .toList();
    } catch (BudgetExhausted exhausted) {
      return names.stream()
          .map(
              name -> results.inconclusive(Diagnoses.overBudget(exhausted), name, Optional.empty()))
          .toList();
    }
  }

  /** Runs the search and the pilot, and says what the rest would take. */
  public Plan plan() {
    Planner.Counts none = new Planner.Counts(0, 0);
    try {
      Designs designs = start();
      if (problem.usesCover()) {
        Optional<Design> design = Optional.empty();
        while (design.isEmpty() && designs.hasMore()) {
          design = designs.next();
        }
        Optional<Long> calls =
            design.flatMap(
                found ->
                    cover.rehearse(
                        found.solution(), CoverBuilder.mostCells(problem.states().size())));
        return plan(
            none,
            calls,
            design.isEmpty()
                ? designs.failure()
                : Diagnoses.failedRehearsal(calls, simulator.budget()));
      }
      Optional<Budgeting.Budget> budget = scenario.cheapest(designs, bound);
      boolean validates = bound.uses().contains(ConfidenceBound.Count.VIOLATIONS);
      Optional<Planner.Counts> needed =
          budget.flatMap(
              found -> found.needed().flatMap(counts -> budgeting.toDraw(found, validates)));
      if (budget.isPresent() && needed.isEmpty()) {
        // The given counts are too few, so the plan shows those that would do.
        needed =
            Budgeting.planner(bound, Attempts.beta(problem, 0), budget.get().program())
                .cheapest(budget.get().epsilon(), Optional.empty(), Optional.empty());
        if (needed.isPresent()) {
          return plan(
              needed.get(),
              Optional.of(needed.get().total()),
              Diagnoses.givenTooFew(needed.get()),
              false);
        }
      }
      return plan(
          needed.orElse(none),
          needed.map(Planner.Counts::total),
          budget.isEmpty()
              ? designs.failure()
              : Diagnoses.overBudget(needed, simulator.calls(), simulator.budget()));
    } catch (BudgetExhausted exhausted) {
      return plan(none, Optional.empty(), Diagnoses.overBudget(exhausted));
    }
  }

  private Plan plan(Planner.Counts counts, Optional<Long> calls, Verdict obstacle) {
    return plan(counts, calls, obstacle, calls.isPresent() && calls.get() <= budgeting.available());
  }

  private Plan plan(Planner.Counts counts, Optional<Long> calls, Verdict obstacle, boolean clear) {
    Optional<Long> further = calls.map(count -> simulator.log().isPresent() ? 0 : count);
    return new Plan(
        problem.name(),
        boundName(),
        counts.samples(),
        counts.validationSamples(),
        simulator.calls(),
        further.map(count -> count + simulator.calls()),
        simulator.budget(),
        simulator.secondsFor(further.orElse(0L), problem.usesCover()),
        clear ? Optional.empty() : Optional.of(obstacle),
        results.warnings());
  }

  private List<Result> compare(Opening opening, List<ConfidenceBound> bounds) {
    List<Result> rows = new ArrayList<>();
    long before =
        opening instanceof Opening.Counted counted ? counted.callsBefore() : simulator.calls();
    Optional<Solution> solution = Optional.empty();
    for (ConfidenceBound each : bounds) {
      if (opening instanceof Opening.Counted counted) {
        rows.add(
            counted
                .assessment()
                .under(each, List.of())
                .needing(counted.assessment().needed(each).map(counts -> before + counts.total())));
        solution = Optional.of(counted.assessment().outcome().solution());
      } else if (opening instanceof Opening.Stopped stopped) {
        Optional<Planner.Counts> needed =
            stopped
                .budget()
                .flatMap(
                    budget ->
                        Budgeting.planner(each, Attempts.beta(problem, 0), budget.program())
                            .cheapest(budget.epsilon(), Optional.empty(), Optional.empty()));
        rows.add(
            results
                .inconclusive(stopped.verdict(), each.name(), stopped.solution())
                .needing(needed.map(counts -> before + counts.total())));
        solution = stopped.budget().map(budget -> budget.design().solution());
      }
    }
    long sampled = simulator.calls();
    if (solution.isPresent()) {
      Result covered = cover.certify(solution.get());
      rows.add(
          covered.needing(
              Optional.of(before + simulator.calls() - sampled)
                  .filter(calls -> covered.verdict().claimsSafety())));
    } else {
      rows.add(
          results.inconclusive(
              ((Opening.Stopped) opening).verdict(), Method.COVER, Optional.empty()));
    }
    return rows;
  }

  private Designs start() {
    if (!problem.usesCover()) {
      simulator.log().ifPresent(log -> Uniformity.check(problem, log));
    }
    sensitivities.prepare();
    // With the controller given, the two formulations ask the same.
    return problem.method().formulation() == Formulation.OPEN_LOOP && problem.controller().isEmpty()
        ? openLoop.get()
        : closedLoop.get();
  }

  private Result orRefuted(Result result) {
    if (result.verdict().claimsSafety()) {
      return result;
    }
    Optional<SymbolicSystem.CoarseStep> coarse =
        sensitivities.equations().flatMap(SymbolicSystem::coarseStep);
    return refuter
        .look()
        .map(
            run ->
                coarse.isEmpty() || refuter.standsFor(run, coarse.get())
                    ? results.refuted(run, result.bound(), Optional.empty())
                    : results.inconclusive(
                        Diagnoses.onlyTheCoarseMapFails(coarse.get()),
                        result.bound(),
                        Optional.empty()))
        .orElseGet(() -> result.after(simulator.calls()));
  }

  private String boundName() {
    return problem.usesCover() ? Method.COVER : bound.name();
  }
}
