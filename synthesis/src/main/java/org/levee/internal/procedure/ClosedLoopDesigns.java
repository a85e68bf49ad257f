package org.levee.internal.procedure;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.certification.Breach;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.certification.Reach;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.model.Dataset;
import org.levee.internal.model.Surrogate;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.scenario.ClosedLoopProgram;
import org.levee.internal.scenario.ScenarioProgram;
import org.levee.internal.scenario.WorkingSet;
import org.levee.internal.search.ClosedLoopSearch;
import org.levee.internal.search.Counterexamples;
import org.levee.internal.search.NearMiss;
import org.levee.internal.search.ProofDemands;
import org.levee.internal.search.RevisableProposal;
import org.levee.spi.BasisFunction;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the search's proposals into designs: pilots them, proves X⁺ and the known sets, and mends.
 */
final class ClosedLoopDesigns implements Designs {
  private static final Logger LOG = LoggerFactory.getLogger(ClosedLoopDesigns.class);
  private static final int MOST_REVISIONS = 3;

  private final Problem problem;
  private final Simulator simulator;
  private final Dataset dataset;
  private final Sensitivities sensitivities;
  private final BasisFunction basis;
  private final CheckedSolver solver;
  private final ClosedLoopSearch search;
  private Optional<Breach> breach = Optional.empty();
  private Optional<NearMiss> rejected = Optional.empty();

  @Inject
  ClosedLoopDesigns(
      Problem problem,
      Simulator simulator,
      Dataset dataset,
      Sensitivities sensitivities,
      BasisFunction basis,
      CheckedSolver solver,
      Workers workers) {
    this.problem = problem;
    this.simulator = simulator;
    this.dataset = dataset;
    this.sensitivities = sensitivities;
    this.basis = basis;
    this.solver = solver;
    // A transition is off by the noise once when it is recorded, and once more when it is taken.
    int times = sensitivities.equations().isPresent() ? 1 : 2;
    boolean cover = problem.usesCover();
    ProofDemands demands =
        new ProofDemands(
            cover,
            !cover && simulator.log().isEmpty(),
            problem.system().noise().stream().map(noise -> times * noise).toList(),
            sensitivities.bounds());
    search = new ClosedLoopSearch(problem, dataset, demands, workers);
  }

  @Override
  public boolean hasMore() {
    return search.hasMore();
  }

  @Override
  public Optional<Design> next() {
    return search.next().flatMap(proposed -> prepare(proposed, MOST_REVISIONS));
  }

  @Override
  public Verdict.Inconclusive failure() {
    List<String> advice = new ArrayList<>();
    int degree = search.highestDegree() + 2;
    if (degree <= Method.MOST_DEGREE) {
      advice.add(
          "Try barrier-degree "
              + degree
              + (problem.inputs().isEmpty() || !problem.controller().isEmpty()
                  ? "."
                  : ", or a higher controller-degree."));
    }
    advice.add(
        "Leave more room: a smaller initial set, a larger state box"
            + (problem.inputs().isEmpty() ? "" : ", wider input ranges")
            + (problem.property().horizon() instanceof Horizon.Infinite
                ? ", or a finite horizon."
                : ", or a shorter horizon."));
    if (!problem.usesCover()) {
      advice.add("Try the bound 'cover', which asks less of the barrier.");
    }
    if (breach.isPresent()) {
      return Diagnoses.breach(breach.get(), advice);
    }
    return new Verdict.Inconclusive(
        "No barrier up to degree "
            + search.highestDegree()
            + " was found that separates the initial set from the states to avoid and that no step can climb.",
        shortfall().map(NearMiss::place).stream().toList(),
        advice);
  }

  @Override
  public Optional<Solution> nearest() {
    return shortfall().map(NearMiss::solution);
  }

  private Optional<NearMiss> shortfall() {
    return rejected.or(search::shortfall);
  }

  private Optional<Design> prepare(RevisableProposal proposed, int revisions) {
    Function<Counterexamples, Optional<Design>> retry =
        counterexamples ->
            revisions == 0
                ? Optional.empty()
                : proposed
                    .revise(counterexamples)
                    .flatMap(mended -> prepare(mended, revisions - 1));
    Solution solution = proposed.proposal().solution();
    double optimum = proposed.proposal().optimum();
    List<Transition> pilot = problem.usesCover() ? List.of() : pilot(solution);
    Knowledge knowledge = sensitivities.knowledge(MOST_LANDMARKS);
    if (!problem.usesCover()) {
      List<Transition> worst = Diagnoses.worstFirst(solution, pilot);
      double seen =
          worst.stream()
              .limit(1)
              .mapToDouble(step -> solution.constraint(step.state(), step.input(), step.next()))
              .max()
              .orElse(optimum);
      LOG.debug("The model expects K = {}, and the pilot saw {}", optimum, seen);
      if (seen >= 0 || (seen > 0.5 * optimum && revisions == MOST_REVISIONS)) {
        rejected = Optional.of(new NearMiss(solution, Box.point(worst.get(0).state())));
        return retry.apply(Counterexamples.of(worst.subList(0, Math.min(20, worst.size()))));
      }
      optimum = Math.max(optimum, seen);
    }
    Solution reaching =
        problem.usesCover()
            ? solution
            : solution.withReach(
                new Reach(
                        new StepMap(
                            problem, solution.controller(), sensitivities.dynamics(knowledge)),
                        solution.workingBox())
                    .find(problem.stateBox()));
    List<Breach> breaches = new KnownSets(problem, reaching).breaches();
    if (!breaches.isEmpty()) {
      LOG.debug("Not proven: {}", breaches);
      breach = Optional.of(breaches.get(0));
      rejected = Optional.of(new NearMiss(solution, breaches.get(0).place()));
      return breaches.get(0).condition() == Breach.Condition.SHAPE
          ? Optional.empty()
          : retry.apply(
              new Counterexamples(
                  breaches.stream().map(Breach::place).toList(), Optional.of(reaching.reach())));
    }
    double expected = optimum;
    return Optional.of(
        new Design(
            reaching,
            expected,
            knowledge,
            () -> program(reaching, expected, proposed.proposal().model(), pilot),
            counterexamples ->
                proposed.revise(counterexamples).flatMap(mended -> prepare(mended, 1))));
  }

  private List<Transition> pilot(Solution solution) {
    if (simulator.log().isPresent()) {
      return dataset.transitions();
    }
    int states = problem.states().size();
    int count = Math.min(600, (simulator.system().isExternal() ? 16 : 32) << states);
    List<Transition> pilot =
        dataset.ask(
            Scatter.over(StateSet.of(solution.workingBox()), count).stream()
                .map(
                    state ->
                        Scatter.join(state, solution.controller().apply(state, problem.inputBox())))
                .toList());
    sensitivities.test(dataset.transitions());
    return pilot;
  }

  private Design.Pilot program(
      Solution solution, double optimum, Surrogate model, List<Transition> pilot) {
    ScenarioProgram program =
        new ClosedLoopProgram(
            problem,
            basis,
            solution,
            optimum,
            state ->
                model.predict(
                    Scatter.join(state, solution.controller().apply(state, problem.inputBox()))));
    WorkingSet working = new WorkingSet(program, solver);
    working.add(pilot);
    return new Design.Pilot(
        program,
        working.solve().map(WorkingSet.Optimum::support).orElse(Long.MAX_VALUE / 2),
        pilot.size());
  }
}
