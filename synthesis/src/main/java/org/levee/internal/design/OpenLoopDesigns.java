package org.levee.internal.design;

import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.levee.internal.certification.Breach;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.certification.Reach;
import org.levee.internal.model.Dataset;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.obligation.Successor;
import org.levee.internal.problem.Problem;
import org.levee.internal.program.OpenLoopProgram;
import org.levee.internal.program.OpenLoopProgram.Shape;
import org.levee.internal.program.ScenarioProgram;
import org.levee.internal.program.WorkingSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.search.Counterexamples;
import org.levee.internal.search.OpenLoopSearch;
import org.levee.internal.sensitivity.Sensitivities;
import org.levee.spi.Box;
import org.levee.spi.InputException;

/** Solves the paper's program on a pilot, for each degree in turn, and keeps the cheapest shape. */
public final class OpenLoopDesigns implements Designs {
  // The pilot's points for each orthant, for the cover and for sampling, and in all.
  private static final int COVER_POINTS = 8;
  private static final int PILOT_POINTS = 64;
  private static final int MOST_POINTS = 2000;
  // The pilot doubles until new points confirm this share of its margin.
  private static final double SHARE_OF_MARGIN = 0.7;
  private static final int MOST_DOUBLINGS = 3;
  // A revision asks so many failed states, each under so many corners of the inputs.
  private static final int REVISED_STATES = 4;
  private static final int REVISED_INPUTS = 8;

  private final Problem problem;
  private final Simulator simulator;
  private final Dataset dataset;
  private final Sensitivities sensitivities;
  private final OpenLoopSearch search;
  private final Deque<List<Shape>> degrees;
  private @Nullable Box reach;
  private Optional<Breach> breach = Optional.empty();
  private Optional<Nearest> best = Optional.empty();

  /** The solution with the least K so far. */
  private record Nearest(Solution solution, double level) {}

  @Inject
  OpenLoopDesigns(
      Problem problem,
      Simulator simulator,
      Dataset dataset,
      Sensitivities sensitivities,
      OpenLoopSearch search) {
    this.problem = problem;
    this.simulator = simulator;
    this.dataset = dataset;
    this.sensitivities = sensitivities;
    this.search = search;
    degrees = new ArrayDeque<>(search.shapes());
  }

  @Override
  public Optional<ScenarioProgram> settledProgram() {
    return degrees.size() == 1 && degrees.element().size() == 1
        ? Optional.of(search.program(degrees.element().get(0), reach()))
        : Optional.empty();
  }

  @Override
  public boolean hasMore() {
    return !degrees.isEmpty();
  }

  @Override
  public Optional<Design> next() {
    int dimension = problem.domain().dimension();
    int count =
        Math.min(MOST_POINTS, (problem.usesCover() ? COVER_POINTS : PILOT_POINTS) << dimension);
    dataset.explore(problem.stateBox(), count);
    if (simulator.log().isEmpty()) {
      dataset.ask(Scatter.corners(problem.domain()));
    }
    sensitivities.test(dataset.transitions());
    List<Shape> shapes = degrees.remove();
    Optional<Design> design = cheapest(shapes);
    // A program can bend round the pilot's points, so its K is tested on as many new ones.
    for (int doubling = 1;
        design.isPresent() && !problem.usesCover() && simulator.log().isEmpty();
        doubling++) {
      dataset.explore(problem.stateBox(), count << doubling);
      Solution solution = design.get().solution();
      double seen =
          Obligations.sampled(problem, solution).inequality().at(worstFirst(solution).get(0));
      if (seen < SHARE_OF_MARGIN * design.get().optimum() || doubling == MOST_DOUBLINGS) {
        best = Optional.of(new Nearest(solution, seen));
        return design
            .filter(found -> seen < 0)
            .map(found -> found.expecting(Math.max(seen, found.optimum())));
      }
      best = Optional.empty();
      design = cheapest(shapes);
    }
    return design;
  }

  /** A steeper barrier is worth its larger Lipschitz bounds only if it lowers K about as fast. */
  private Optional<Design> cheapest(List<Shape> shapes) {
    return shapes.stream()
        .flatMap(
            shape ->
                design(shape)
                    .map(design -> Map.entry(design, design.optimum() / (2 + shape.steepness())))
                    .stream())
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  @Override
  public Verdict.Inconclusive failure() {
    List<String> advice = List.of(DesignDiagnoses.USE_CLOSED_LOOP);
    if (breach.isPresent()) {
      return DesignDiagnoses.breach(breach.get(), advice);
    }
    return best.map(
            optimum ->
                DesignDiagnoses.positiveOptimum(
                    problem, optimum.level(), worstFirst(optimum.solution())))
        .orElseGet(DesignDiagnoses::infeasible);
  }

  @Override
  public Optional<Solution> nearest() {
    return best.map(Nearest::solution);
  }

  private List<Transition> worstFirst(Solution solution) {
    return Obligations.sampled(problem, solution)
        .inequality()
        .worstFirst(search.allowed(dataset.transitions()));
  }

  private Optional<Design> design(Shape shape) {
    OpenLoopProgram program = search.program(shape, reach());
    List<Transition> pilot = dataset.transitions();
    Optional<WorkingSet.Optimum> solved = search.solve(program, pilot);
    if (solved.isPresent() && (best.isEmpty() || solved.get().level() < best.get().level())) {
      best = Optional.of(new Nearest(solved.get().solution(), solved.get().level()));
    }
    if (solved.isEmpty() || solved.get().level() >= -solved.get().precision()) {
      return Optional.empty();
    }
    WorkingSet.Optimum optimum = solved.get();
    List<Breach> breaches = new KnownSets(problem, optimum.solution()).breaches();
    if (!breaches.isEmpty()) {
      breach = Optional.of(breaches.get(0));
      return Optional.empty();
    }
    Design.Pilot outcome =
        new Design.Pilot(program, optimum.support(), search.allowed(pilot).size());
    return Optional.of(
        new Design(
            optimum.solution(),
            optimum.level(),
            sensitivities.landmarks(),
            () -> outcome,
            counterexamples -> revise(shape, counterexamples)));
  }

  /** Asks the states that failed under the extreme inputs too, since g binds there. */
  private Optional<Design> revise(Shape shape, Counterexamples counterexamples) {
    if (simulator.log().isPresent()) {
      return Optional.empty();
    }
    int states = problem.states().size();
    counterexamples.places().stream()
        .limit(REVISED_STATES)
        .forEach(
            place ->
                dataset.ask(
                    Scatter.corners(problem.inputBox().times(problem.disturbanceBox())).stream()
                        .limit(REVISED_INPUTS)
                        .map(input -> Transition.join(Arrays.copyOf(place.centre(), states), input))
                        .toList()));
    return design(shape);
  }

  /** X⁺ is fixed before any sample of a scenario program is drawn. */
  private Box reach() {
    if (reach == null) {
      Box found =
          new Reach(
                  new Successor.AnyInput(),
                  sensitivities.dynamics(sensitivities.landmarks()),
                  problem.domain())
              .find(problem.stateBox());
      if (!found.sides().stream().allMatch(side -> side.magnitude() < 1e100)) {
        throw new InputException(
            "system",
            "its next states cannot be bounded on the states and inputs",
            "Narrow the ranges to where the system is defined.");
      }
      reach = found;
    }
    return reach;
  }
}
