package org.levee.internal.refutation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Simulator;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Simulates runs side by side under one feedback law, which gives f's arguments for a state, to
 * find one that breaks the property.
 */
record RunSimulation(Problem problem, Simulator simulator, UnaryOperator<double[]> arguments) {
  // A run is kept whole, to be shown.
  private static final int LONGEST = 50_000;
  // Half of the runs are dropped each time that the calls left fall by this factor.
  private static final double THINNING = 0.75;
  // A run that moves by less than this share of the box has come to rest.
  private static final double AT_REST = 1e-10;

  /** Returns the first run to break the property, within some steps and some calls in all. */
  Optional<List<Transition>> breaking(List<double[]> starts, int steps, long calls) {
    List<List<Transition>> runs = new ArrayList<>();
    starts.forEach(start -> runs.add(new ArrayList<>()));
    List<double[]> states = starts;
    long left = calls;
    for (int step = 0, thinnings = 1;
        step < Math.min(steps, LONGEST) && !runs.isEmpty() && left >= runs.size();
        step++) {
      List<double[]> points = states.stream().map(arguments).toList();
      List<Transition> answers =
          simulator.system().isExternal() || step == 0
              ? simulator.ask(points)
              : simulator.askOnce(points);
      left -= answers.size();
      for (int k = 0; k < answers.size(); k++) {
        runs.get(k).add(answers.get(k));
        if (breaks(answers.get(k).next())) {
          return Optional.of(runs.get(k));
        }
      }
      runs.removeIf(run -> !problem.stateBox().contains(last(run).next()) || isAtRest(last(run)));
      // A slow drift needs long runs, so the calmer half makes way as the calls run low.
      if (left < calls * Math.pow(THINNING, thinnings) && runs.size() > 1) {
        thinnings++;
        runs.sort(
            Comparator.comparingDouble(
                run ->
                    -distance(run.get(0).state(), last(run).next())
                        - remoteness(last(run).next())));
        runs.subList((runs.size() + 1) / 2, runs.size()).clear();
      }
      states = runs.stream().map(run -> last(run).next()).toList();
    }
    return Optional.empty();
  }

  /** A breach no larger than the simulator's rounding is none. */
  private boolean breaks(double[] state) {
    Box box = problem.stateBox();
    Box around =
        Box.of(
            state.length,
            i -> Interval.symmetric(Continuity.ROUNDING * box.side(i).magnitude()).plus(state[i]));
    Optional<Box> inside = around.intersect(box);
    if (inside.isEmpty()) {
      return problem.exitIsUnsafe();
    }
    return (problem.exitIsUnsafe() || box.contains(around))
        && problem.unsafe().stream().anyMatch(set -> set.surelyContains(inside.get()));
  }

  private boolean isAtRest(Transition step) {
    return distance(step.state(), step.next()) < AT_REST;
  }

  private double remoteness(double[] state) {
    return 2 * distance(problem.initial().get(0).box().centre(), state);
  }

  private double distance(double[] first, double[] second) {
    Box box = problem.stateBox();
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Math.abs(first[i] - second[i]) / box.side(i).width())
        .sum();
  }

  private static Transition last(List<Transition> run) {
    return run.get(run.size() - 1);
  }
}
