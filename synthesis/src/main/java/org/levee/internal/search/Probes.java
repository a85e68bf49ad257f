package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.optimisation.DifferentialEvolution;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.Decrease.Probe;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The scaled states at which a design's conditions are imposed. Worst cases join them as found. */
final class Probes {
  private static final double MOST_SET_WEIGHT = 25;
  // B should clear the known sets by about this much, or the next step would just cross them again.
  private static final double CLEARANCE = 0.025;
  private static final int CUT_CELLS = 600;
  private static final int RUNS = 4;
  private static final int RUN_STEPS = 4000;

  private final Template template;
  private final int count;
  private final List<double[]> initial = new ArrayList<>();
  private final List<double[]> foundForbidden = new ArrayList<>();
  private final List<Probe> found = new ArrayList<>();
  private double setWeight = MOST_SET_WEIGHT / 2;
  private int sweeps;
  private int walks;

  Probes(Template template) {
    this.template = template;
    count = (int) Math.min(2000, 120 * Math.pow(3, template.states() - 1));
    initial.addAll(initialStates(template));
  }

  /** Returns scaled states of X₀; at least one for each of its regions. */
  static List<double[]> initialStates(Template template) {
    List<double[]> states = new ArrayList<>();
    for (StateSet set : template.problem().initial()) {
      List<double[]> members = Scatter.over(set, 24 * template.states());
      (members.isEmpty() ? List.of(Scatter.boundingBox(set).centre()) : members)
          .forEach(state -> states.add(template.frame().scaled(state)));
    }
    return states;
  }

  /**
   * With the controller given, the region must hold every run for ever; this adds the states of a
   * few.
   */
  void followRuns(Surrogate model) {
    Set<List<Long>> visited = new HashSet<>();
    int starts = initial.size();
    for (int run = 0; run < Math.min(RUNS, starts); run++) {
      double[] state = initial.get(run * starts / Math.min(RUNS, starts));
      for (int step = 0;
          step < RUN_STEPS
              && visited.size() < count
              && Arrays.stream(state).allMatch(value -> Math.abs(value) <= 1);
          step++) {
        if (visited.add(Arrays.stream(state).mapToObj(value -> Math.round(10 * value)).toList())) {
          initial.add(state);
        }
        double[] next = model.move(Scatter.join(state, template.input(state, state)));
        Vectors.add(next, 0, state, 1);
        state = next;
      }
    }
  }

  /** Returns the gradient of the mean of B over X₀. */
  double[] meanOnInitial() {
    double[] mean = new double[template.barrier().size()];
    initial.forEach(
        state -> Vectors.add(mean, 0, template.barrier().values(state), 1.0 / initial.size()));
    return mean;
  }

  /** Returns so many times the usual number of evenly spread states of a box. */
  List<double[]> spread(Box box, double times) {
    return Stream.concat(
            Scatter.corners(box).stream(), Scatter.over(box, 1, (int) (times * count)).stream())
        .map(template.frame()::scaled)
        .toList();
  }

  /**
   * Returns so many times the usual number of states of a box with B ≤ 0, most of them on that
   * edge.
   */
  List<double[]> region(double[] parameters, Box box, double times) {
    return new RegionWalk(template.barrier(), parameters, scaled(box), ++walks)
        .from(initial, (int) (times * count));
  }

  /** Moves each state by a share of a box's sides, along some diagonal, within the box. */
  List<double[]> shaken(List<double[]> states, Box box, double share) {
    Box scaled = scaled(box);
    SplittableRandom random = new SplittableRandom(walks);
    return states.stream()
        .map(
            state ->
                IntStream.range(0, state.length)
                    .mapToDouble(
                        i ->
                            scaled
                                .side(i)
                                .clamp(
                                    state[i]
                                        + (random.nextBoolean() ? share : -share)
                                            * scaled.side(i).width()))
                    .toArray())
        .toList();
  }

  /** Returns the worst cases of g found so far that lie in a box. */
  List<Probe> found(Box box) {
    return found.stream().filter(probe -> box.contains(nudged(probe.state(), box))).toList();
  }

  /** Returns the factor between B on the known sets and their terms. */
  double setWeight() {
    return setWeight;
  }

  /** Weighs the known sets so that a margin like this one clears them. */
  void balance(double margin) {
    setWeight = Math.max(1, Math.min(MOST_SET_WEIGHT, margin / CLEARANCE));
  }

  void add(Probe probe) {
    found.add(probe);
  }

  /** Returns the terms of B + cT ≤ 0 on X₀, and of c ≥ 0. */
  Terms initialTerms() {
    List<double[]> rows = new ArrayList<>();
    for (double[] state : initial) {
      double[] row = new double[template.isForever() ? template.barrier().size() : template.size()];
      Vectors.add(row, 0, template.barrier().values(state), setWeight);
      if (!template.isForever()) {
        row[template.firstOfMultiplier()] = setWeight;
      }
      rows.add(row);
    }
    if (!template.isForever()) {
      double[] row = new double[template.size()];
      row[template.firstOfMultiplier()] = -setWeight;
      rows.add(row);
    }
    return Terms.linear(rows, 0);
  }

  /** Returns scaled states of some sets, most of them next to the working box. */
  List<double[]> forbiddenStates(List<StateSet> forbidden, Box workingBox) {
    List<double[]> states = new ArrayList<>();
    int each = Math.max(8, 2 * count / Math.max(4, forbidden.size()));
    for (StateSet set : forbidden) {
      states.addAll(Scatter.over(set, each / 2));
      set.within(workingBox).ifPresent(near -> states.addAll(Scatter.over(near, each)));
    }
    foundForbidden.stream()
        .filter(state -> forbidden.stream().anyMatch(set -> set.box().contains(state)))
        .forEach(states::add);
    return states.stream()
        .map(Box::point)
        .distinct()
        .map(state -> template.frame().scaled(state.centre()))
        .toList();
  }

  /** Returns the terms of B ≥ 0 at some scaled states. */
  Terms forbiddenTerms(List<double[]> states) {
    List<double[]> rows = new ArrayList<>();
    for (double[] state : states) {
      double[] row = new double[template.barrier().size()];
      Vectors.add(row, 0, template.barrier().values(state), -setWeight);
      rows.add(row);
    }
    return Terms.linear(rows, 0);
  }

  /** Adds the worst states of each known set, and returns the greatest term there. */
  double sweepSets(double[] parameters, List<StateSet> forbidden, double goal) {
    Polynomial barrier = template.barrierOf(parameters);
    double rise = template.totalRise(parameters);
    List<double[]> edge =
        region(parameters, template.problem().stateBox(), 0.3).stream()
            .map(template.frame()::unscaled)
            .toList();
    double worst = Double.NEGATIVE_INFINITY;
    for (StateSet set : template.problem().initial()) {
      worst =
          Math.max(
              worst,
              rise
                  + summit(
                      set,
                      barrier,
                      1,
                      goal / setWeight - rise,
                      edge,
                      state -> initial.add(template.frame().scaled(state))));
    }
    for (StateSet set : forbidden) {
      worst =
          Math.max(worst, summit(set, barrier, -1, goal / setWeight, edge, foundForbidden::add));
    }
    return setWeight * worst;
  }

  /**
   * Returns about the greatest sign·B on a set. If that passes a level, it reports states near
   * there.
   */
  private double summit(
      StateSet set,
      Polynomial barrier,
      int sign,
      double level,
      List<double[]> hints,
      Consumer<double[]> report) {
    // Bisection finds a set too thin for samples, and a summit too narrow for them.
    Maximiser.Maximum top =
        set.maximiser(cell -> barrier.over(cell).dual().times(Interval.of(sign)))
            .search(level, Math.abs(level) / 20, CUT_CELLS);
    if (top.upper() <= level) {
      return top.upper();
    }
    List<double[]> starts = new ArrayList<>(Scatter.over(set, count / 4));
    hints.stream()
        .map(
            state ->
                IntStream.range(0, state.length)
                    .mapToDouble(i -> set.box().side(i).clamp(state[i]))
                    .toArray())
        .filter(set::contains)
        .forEach(starts::add);
    if (starts.isEmpty() || set.contains(top.place().centre())) {
      starts.add(top.place().centre());
    }
    List<double[]> trail =
        new DifferentialEvolution(set, state -> sign * barrier.evaluate(state)).climb(starts);
    trail.forEach(report);
    return sign * barrier.evaluate(trail.get(trail.size() - 1));
  }

  /** Climbs from the worst of many states of a box, adds the summits, and returns the highest. */
  double sweep(
      Function<List<double[]>, double[]> function, double[] parameters, Box box, double[] doubt) {
    List<double[]> states =
        new ArrayList<>(
            Scatter.over(box, (1 + ++sweeps) * 4 * count, 4 * count).stream()
                .map(template.frame()::scaled)
                .toList());
    states.addAll(spread(box, 0));
    states.addAll(region(parameters, box, 2));
    found(box).forEach(probe -> states.add(probe.state()));
    double[] values = function.apply(states);
    List<double[]> climbers = worstApart(states, values, box);
    double[] heights = function.apply(climbers);
    Box scaled = scaled(box);
    SplittableRandom random = new SplittableRandom(sweeps);
    for (double radius = 0.1; radius > 2e-3; radius *= Math.pow(0.7, 1.0 / box.dimension())) {
      double reach = radius;
      List<double[]> tries =
          climbers.stream()
              .map(
                  from ->
                      IntStream.range(0, from.length)
                          .mapToDouble(
                              i ->
                                  scaled
                                      .side(i)
                                      .clamp(
                                          from[i]
                                              + scaled.side(i).width()
                                                  * random.nextDouble(-reach, reach)))
                          .toArray())
              .toList();
      double[] reached = function.apply(tries);
      for (int k = 0; k < reached.length; k++) {
        if (reached[k] > heights[k]) {
          heights[k] = reached[k];
          climbers.set(k, tries.get(k));
        }
      }
    }
    climbers.forEach(state -> found.add(new Probe(state, doubt)));
    return Arrays.stream(heights).max().orElseThrow();
  }

  /** Returns the worst states, at most one from each cell of a coarse grid. */
  private List<double[]> worstApart(List<double[]> states, double[] values, Box box) {
    Map<Long, Integer> worstOfCell = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      long cell = 0;
      for (int i = 0; i < box.dimension(); i++) {
        cell =
            9 * cell
                + (long)
                    (8
                        * (template.frame().unscaled(i, states.get(k)[i]) - box.side(i).lower())
                        / box.side(i).width());
      }
      worstOfCell.merge(
          cell, k, (first, second) -> values[second] > values[first] ? second : first);
    }
    return worstOfCell.values().stream()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .limit(count / 10)
        .map(states::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Box scaled(Box box) {
    Frame frame = template.frame();
    return Box.of(
        box.dimension(),
        i ->
            new Interval(
                frame.scaled(i, box.side(i).lower()), frame.scaled(i, box.side(i).upper())));
  }

  /** Returns a scaled state in the user's units, moved off a face by more than rounding. */
  private double[] nudged(double[] state, Box box) {
    double[] point = template.frame().unscaled(state);
    Arrays.setAll(point, i -> point[i] + 1e-6 * (box.side(i).midpoint() - point[i]));
    return point;
  }
}
