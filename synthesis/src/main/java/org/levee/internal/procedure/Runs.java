package org.levee.internal.procedure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Simulates runs side by side under one feedback law, to find one that breaks the property. */
final class Runs {
  private static final int LONGEST = 50_000;

  private final Problem problem;
  private final Simulator simulator;
  private final UnaryOperator<double[]> law;

  Runs(Problem problem, Simulator simulator, UnaryOperator<double[]> law) {
    this.problem = problem;
    this.simulator = simulator;
    this.law = law;
  }

  /** Returns the first run to break the property, within some steps and some calls in all. */
  Optional<List<Transition>> breaking(List<double[]> starts, int steps, long calls) {
    List<List<Transition>> runs = new ArrayList<>();
    starts.forEach(start -> runs.add(new ArrayList<>()));
    List<double[]> states = starts;
    long left = calls;
    for (int step = 0, thinnings = 1;
        step < Math.min(steps, LONGEST) && !runs.isEmpty() && left >= runs.size();
        step++) {
      List<double[]> points =
          states.stream().map(state -> Scatter.join(state, law.apply(state))).toList();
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
      if (left < calls * Math.pow(0.75, thinnings) && runs.size() > 1) {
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
    return distance(step.state(), step.next()) < 1e-10;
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
