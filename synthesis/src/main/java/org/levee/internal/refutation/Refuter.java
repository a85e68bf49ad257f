package org.levee.internal.refutation;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.model.Dataset;
import org.levee.internal.model.Surrogate;
import org.levee.internal.obligation.Successor;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.InputSet;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sensitivity.Sensitivities;
import org.levee.spi.Box;

/** Looks for a run that breaks the property, once certification has begun to fail. */
@Singleton
public final class Refuter {
  // Runs start from so many failed cells, and from so many spread states of each initial region.
  private static final int MOST_SUSPECTS = 16;
  private static final int STARTS = 24;
  private static final int EXTERNAL_STARTS = 4;
  // The calls of the first look, which take about a second, and the part that later ones get.
  private static final long CALLS = 300_000;
  private static final long EXTERNAL_CALLS = 2000;
  private static final int LATER_PART = 10;
  // The starts for which every input is tried.
  private static final int MOST_ENCLOSED_STARTS = 20;
  // With more, enclosing a few hundred steps would take minutes.
  private static final int MOST_SUBSTEPS = 512;

  private final Problem problem;
  private final Simulator simulator;
  private final Sensitivities sensitivities;
  private final Dataset dataset;
  private final Set<Box> suspects = new LinkedHashSet<>();
  private Optional<Verdict.Refuted> refutation = Optional.empty();
  private boolean looked;

  @Inject
  Refuter(Problem problem, Simulator simulator, Sensitivities sensitivities, Dataset dataset) {
    this.dataset = dataset;
    this.problem = problem;
    this.simulator = simulator;
    this.sensitivities = sensitivities;
  }

  public boolean hasRefuted() {
    return refutation.isPresent();
  }

  /** Notes cells where a barrier failed. Those in X₀ are good places to start a run. */
  public void suspect(List<Box> cells) {
    cells.stream()
        .map(Box::centre)
        .filter(this::isInitial)
        .limit(MOST_SUSPECTS)
        .forEach(state -> suspects.add(Box.point(state)));
  }

  /**
   * Tries the corners of X₀ and a spread of its states the first time, and new suspects each time.
   */
  public Optional<Verdict.Refuted> look() {
    if (refutation.isPresent() || simulator.log().isPresent()) {
      return refutation;
    }
    List<double[]> starts = new ArrayList<>(suspects.stream().map(Box::centre).toList());
    suspects.clear();
    int count = simulator.system().isExternal() ? EXTERNAL_STARTS : STARTS;
    if (!looked) {
      problem.initial().stream()
          .flatMap(set -> Scatter.over(set, count).stream())
          .filter(this::isInitial)
          .map(Box::point)
          .distinct()
          .limit(4L * count)
          .forEach(state -> starts.add(state.centre()));
    }
    int steps = problem.steps();
    long calls =
        Math.min(
            simulator.callsLeft() / 2,
            (simulator.system().isExternal() ? EXTERNAL_CALLS : CALLS) / (looked ? LATER_PART : 1));
    boolean first = !looked;
    looked = true;
    if (!problem.seeksController()) {
      Controller controller = new Controller.Given(problem.controller());
      if (first && !dataset.transitions().isEmpty()) {
        Surrogate model = dataset.fit(problem.stateBox());
        new ClosestApproach(
                problem,
                state -> model.predict(Successor.under(problem, controller).arguments(state)))
            .starts(steps).stream().filter(this::isInitial).forEach(start -> starts.add(0, start));
      }
      refutation =
          new RunSimulation(problem, simulator, Successor.under(problem, controller)::arguments)
              .breaking(starts, steps, calls)
              .map(run -> new Verdict.Refuted("This run " + ending(run) + ".", run));
    } else {
      refutation = inevitable(starts, steps, calls);
    }
    return refutation;
  }

  /** Returns whether a refutation's initial state also fails when the integration is accurate. */
  public boolean standsFor(Verdict.Refuted refuted, SymbolicSystem.CoarseStep coarse) {
    if (coarse.substeps().filter(count -> count <= MOST_SUBSTEPS).isEmpty()) {
      return false;
    }
    double[] start = refuted.run().get(0).state();
    if (problem.seeksController()) {
      return new UnavoidableFailure(problem, Dynamics.derived(coarse.finer()))
          .stepsToFail(start, problem.steps())
          .isPresent();
    }
    Controller controller = new Controller.Given(problem.controller());
    try (Engine engine = LocalEngineFactory.engine(coarse.finer(), problem.method())) {
      Simulator finer = new Simulator(problem, coarse.finer(), engine, Progress.SILENT);
      // A true failure comes at about the same time; twice as long is ample.
      return new RunSimulation(problem, finer, Successor.under(problem, controller)::arguments)
          .breaking(
              List.of(start),
              problem.steps(),
              Math.min(finer.callsLeft(), 2L * refuted.run().size()))
          .isPresent();
    }
  }

  /** A poor controller refutes nothing: every sequence of inputs must be proven to fail. */
  private Optional<Verdict.Refuted> inevitable(List<double[]> starts, int steps, long calls) {
    Knowledge knowledge = sensitivities.landmarks();
    if (knowledge.isEstimated()) {
      return Optional.empty();
    }
    UnavoidableFailure failure = new UnavoidableFailure(problem, sensitivities.dynamics(knowledge));
    double[] input = InputSet.member(problem);
    for (double[] start : starts.subList(0, Math.min(starts.size(), MOST_ENCLOSED_STARTS))) {
      OptionalInt limit = failure.stepsToFail(start, steps);
      Optional<List<Transition>> run =
          limit.isEmpty()
              ? Optional.empty()
              : new RunSimulation(problem, simulator, state -> Scatter.join(state, input))
                  .breaking(List.of(start), limit.getAsInt(), calls);
      if (run.isPresent()) {
        return Optional.of(
            new Verdict.Refuted(
                "From this initial state, every sequence of inputs breaks the property by step "
                    + limit.getAsInt()
                    + ". The run shown holds the inputs constant, and "
                    + ending(run.get())
                    + ".",
                run.get()));
      }
    }
    return Optional.empty();
  }

  private String ending(List<Transition> run) {
    double[] last = run.get(run.size() - 1).next();
    return (problem.unsafe().stream().anyMatch(set -> set.contains(last))
            ? "enters the unsafe set"
            : "leaves the state box")
        + " at step "
        + run.size();
  }

  private boolean isInitial(double[] state) {
    return problem.initial().stream().anyMatch(set -> set.surelyContains(Box.point(state)));
  }
}
