package org.levee.internal.model;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.RecordedSystem;

/** All that the search has seen of the system: the transitions that it asked for or was shown. */
@Singleton
public final class Dataset {
  private static final int MOST_LOGGED_ROWS = 100_000;
  private static final int MOST_FITTED = 3000;
  private static final double GOOD_FIT = 0.02;

  private final Problem problem;
  private final Simulator simulator;
  private final Set<Transition> transitions = new LinkedHashSet<>();
  private final Map<Box, Integer> explored = new HashMap<>();

  @Inject
  public Dataset(Problem problem, Simulator simulator) {
    this.problem = problem;
    this.simulator = simulator;
    simulator.log().ifPresent(this::read);
  }

  public List<Transition> transitions() {
    return List.copyOf(transitions);
  }

  public void add(Collection<Transition> seen) {
    transitions.addAll(seen);
  }

  /** Asks the simulator for some points (x, u), and remembers the answers. */
  public List<Transition> ask(List<double[]> points) {
    List<Transition> answers = simulator.ask(points);
    add(answers);
    return answers;
  }

  /** Returns a model on a box of states, after asking for as many points as a good fit needs. */
  public Surrogate model(Box states) {
    int first = 8 << Math.min(6, problem.domain().dimension());
    int most =
        problem.usesCover() || simulator.system().isExternal()
            ? 2 * first
            : Math.min(MOST_FITTED, 16 * first);
    explore(states, Math.max(32, Math.min(256, first)));
    Surrogate model = fit(states);
    while (simulator.log().isEmpty()
        && model.relativeError() > GOOD_FIT
        && explored.getOrDefault(states, 0) < most
        && explored.getOrDefault(states, 0) < simulator.callsLeft() / 4) {
      explore(states, 2 * explored.getOrDefault(states, 0));
      model = fit(states);
    }
    return model;
  }

  /** Makes sure that so many evenly spread points of a box of states have been asked. */
  public void explore(Box states, int count) {
    int done = explored.getOrDefault(states, 0);
    if (simulator.log().isEmpty() && done < count) {
      ask(Scatter.over(states.times(problem.inputBox()), done, count - done));
      explored.put(states, count);
    }
  }

  /** Returns a model on a box of states from what is known already. */
  public Surrogate fit(Box states) {
    Box near =
        Box.of(
            states.dimension(),
            i -> states.side(i).plus(Interval.symmetric(0.05 * states.side(i).width())));
    List<Transition> local =
        transitions.stream().filter(known -> near.contains(known.point())).toList();
    List<Transition> used =
        local.size() >= 10 * problem.domain().dimension() ? local : transitions();
    int count = Math.min(MOST_FITTED, used.size());
    return new Surrogate(
        IntStream.range(0, count)
            .mapToObj(k -> used.get((int) ((long) k * used.size() / count)))
            .toList(),
        states.times(problem.inputBox()));
  }

  /** Of a long log it keeps one row from each cell of a grid, so that rare states are not lost. */
  private void read(RecordedSystem log) {
    long rows = problem.usesCover() ? log.size() : LogRows.forSearch(log);
    Box domain = problem.domain();
    double cellsPerAxis =
        Math.max(2, Math.floor(Math.pow(MOST_LOGGED_ROWS, 1.0 / domain.dimension())));
    Set<Long> taken = new HashSet<>();
    LogRows.forEach(
        log,
        problem,
        rows,
        (number, row) -> {
          long cell = 0;
          for (int axis = 0; axis < domain.dimension(); axis++) {
            Interval side = domain.side(axis);
            cell =
                cell * (long) cellsPerAxis
                    + (long)
                        (0.999999 * cellsPerAxis * (row.point(axis) - side.lower()) / side.width());
          }
          if (rows <= MOST_LOGGED_ROWS
              || (taken.size() < 2 * MOST_LOGGED_ROWS && taken.add(cell))) {
            transitions.add(row);
          }
        });
  }
}
