package org.levee.internal.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;

/** Simulates runs from X₀ under a candidate's controller. They prove nothing, whatever they do. */
record CandidateRuns(Run run, Solution candidate) {
  // Enough starts for the corners of a few states and some points between.
  private static final int MOST_RUNS = 32;
  // Shorter runs show little, so a small allowance goes to fewer runs.
  private static final int LEAST_STEPS = 50;
  // A run that moves by less than this share of each range has nothing more to show.
  private static final double AT_REST = 1e-10;

  /** Returns what the runs did, as a sentence, if so many calls allow any. */
  Optional<String> describe(long calls) {
    Problem problem = run.problem();
    Feedback loop = Feedback.of(problem, candidate.controller());
    List<double[]> points =
        starts(loop, Math.min(MOST_RUNS, calls / Math.min(LEAST_STEPS, problem.steps())));
    int runs = points.size();
    if (runs == 0) {
      return Optional.empty();
    }
    int states = problem.states().size();
    Box askable = askable();
    long steps = Math.min(problem.steps(), calls / runs);
    for (int step = 1; step <= steps && !points.isEmpty(); step++) {
      List<Transition> answers = run.simulator().ask(points.stream().map(loop::arguments).toList());
      List<double[]> going = new ArrayList<>();
      for (int k = 0; k < answers.size(); k++) {
        double[] next = loop.wrap().wrapped(answers.get(k).next());
        boolean inside = problem.stateBox().contains(next);
        if (inside
            ? problem.unsafe().stream().anyMatch(set -> set.contains(next))
            : problem.exitIsUnsafe()) {
          return Optional.of(
              "A simulated run%s %s at step %s."
                  .formatted(
                      whose(),
                      inside ? "entered the unsafe set" : "left the state box",
                      Figures.count(step)));
        }
        if (askable.contains(next) && !isAtRest(answers.get(k).state(), next)) {
          going.add(
              Transition.join(
                  next, Arrays.copyOfRange(points.get(k), states, points.get(k).length)));
        }
      }
      points = going;
    }
    return Optional.of(
        "Simulated runs%s were safe at every step, which proves nothing: %s from the initial set, of up to %s steps%s."
            .formatted(
                whose(),
                runs,
                Figures.count(steps),
                problem.isUncertain() ? ", under constant disturbances and errors" : ""));
  }

  private boolean isAtRest(double[] state, double[] next) {
    Box box = run.problem().stateBox();
    return IntStream.range(0, next.length)
        .allMatch(i -> Math.abs(next[i] - state[i]) < AT_REST * box.side(i).width());
  }

  private String whose() {
    return run.problem().seeksController() ? " of the best candidate controller" : "";
  }

  /** Returns X, less the states at which its equations have no value. */
  private Box askable() {
    Problem problem = run.problem();
    Box initial =
        problem.initial().stream().map(Scatter::boundingBox).reduce(Box::hull).orElseThrow();
    return run.simulator().system() instanceof SymbolicSystem equations
        ? equations.regularStates(problem.stateBox(), initial)
        : problem.stateBox();
  }

  /** Returns evenly chosen states of X₀, each with some disturbances and errors. */
  private List<double[]> starts(Feedback loop, long most) {
    List<double[]> states = new ArrayList<>();
    for (StateSet set : run.problem().initial()) {
      Scatter.over(set, MOST_RUNS).stream()
          .map(Box::point)
          .distinct()
          .forEach(state -> states.add(state.centre()));
    }
    List<double[]> unknowns = new ArrayList<>(Scatter.corners(loop.unknown()));
    unknowns.add(loop.unknown().centre());
    int count = (int) Math.min(most, states.size());
    List<double[]> starts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      starts.add(
          Transition.join(
              states.get(k * states.size() / count), unknowns.get(k % unknowns.size())));
    }
    return starts;
  }
}
