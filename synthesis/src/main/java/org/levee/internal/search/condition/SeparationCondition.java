package org.levee.internal.search.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.optimisation.DifferentialEvolution;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.Template;
import org.levee.internal.search.template.TestPoint;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** B + cT ≤ 0 on X₀, c ≥ 0, and B ≥ 0 on the forbidden sets: Xᵤ and the collar X⁺ \ D. */
public final class SeparationCondition implements Condition {
  private static final double MOST_WEIGHT = 25; // with more, B would clear the sets by too little
  private static final double CLEARANCE = 0.025; // in B, or the next step crosses a set again
  private static final double TOLERATED = 0.8; // of the margin: no need for more states
  private static final double FORBIDDEN_DENSITY = 2; // linear terms are cheap
  private static final int LEAST_STATES = 8; // of a forbidden set, however many sets there are
  private static final int LEAST_SHARES = 4; // a lone set needs no more states than one of four
  private static final double EDGE_DENSITY = 0.3; // these states only seed the climbs
  private static final double START_DENSITY = 0.25; // a climb keeps only the best few starts
  private static final int MOST_CELLS = 600; // of a bisection, after which the climb takes over
  private static final double PRECISION = 20; // parts of the level; the climb does the rest

  private final StateSampler sampler;
  private final Template template;
  private final List<double[]> worstForbidden = new ArrayList<>();
  private final List<double[]> excluded = new ArrayList<>();
  private double weight = MOST_WEIGHT / 2;

  public SeparationCondition(StateSampler sampler) {
    this.sampler = sampler;
    template = sampler.template();
  }

  @Override
  public Role role() {
    return Role.SEPARATION;
  }

  /** Returns the factor between B on the sets and their terms. */
  public double weight() {
    return weight;
  }

  /** Keeps the region off some further states. */
  public void exclude(List<Box> states) {
    states.forEach(state -> excluded.add(state.centre()));
  }

  /** Weighs the sets so that a margin like this one clears them. */
  public void balance(double margin) {
    weight = Math.max(1, Math.min(MOST_WEIGHT, margin / CLEARANCE));
  }

  @Override
  public Terms terms(ClosedLoop loop, List<TestPoint> points) {
    List<double[]> rows = new ArrayList<>();
    sampler.initial().forEach(state -> rows.add(row(state, weight)));
    if (!template.isForever()) {
      rows.replaceAll(row -> withRise(row, weight));
      rows.add(withRise(new double[0], -weight));
    }
    forbiddenStates().forEach(state -> rows.add(row(state, -weight)));
    return Terms.linear(rows, 0);
  }

  /** Returns scaled states of the forbidden sets, most of them next to the working box. */
  public List<double[]> forbiddenStates() {
    List<StateSet> forbidden = sampler.boxes().forbidden();
    List<double[]> states = new ArrayList<>();
    int shares = Math.max(LEAST_SHARES, forbidden.size());
    int each = Math.max(LEAST_STATES, sampler.count(FORBIDDEN_DENSITY) / shares);
    for (StateSet set : forbidden) {
      states.addAll(Scatter.over(set, each / 2));
      set.within(sampler.box()).ifPresent(near -> states.addAll(Scatter.over(near, each)));
    }
    worstForbidden.stream()
        .filter(state -> forbidden.stream().anyMatch(set -> set.box().contains(state)))
        .forEach(states::add);
    states.addAll(excluded);
    Stream<Box> distinct = states.stream().map(Box::point).distinct();
    return distinct.map(state -> template.frame().scaled(state.centre())).toList();
  }

  @Override
  public double findWorst(ClosedLoop loop, WorstStates worst, double[] parameters, double margin) {
    Polynomial barrier = template.barrierOf(parameters);
    double rise = template.totalRise(parameters);
    double level = -TOLERATED * margin / weight;
    List<double[]> edge = sampler.region(parameters, template.problem().stateBox(), EDGE_DENSITY);
    double greatest = Double.NEGATIVE_INFINITY;
    for (StateSet set : template.problem().initial()) {
      double top = maximum(set, barrier, 1, level - rise, edge, sampler::addInitial);
      greatest = Math.max(greatest, rise + top);
    }
    for (StateSet set : sampler.boxes().forbidden()) {
      greatest = Math.max(greatest, maximum(set, barrier, -1, level, edge, worstForbidden::add));
    }
    return weight * greatest;
  }

  /** Returns about the greatest sign·B on a set. Above a level, it reports states nearby. */
  private double maximum(
      StateSet set,
      Polynomial barrier,
      int sign,
      double level,
      List<double[]> scaledHints,
      Consumer<double[]> report) {
    // Bisection finds a set too thin for samples, and a peak too narrow for them.
    Maximiser.Maximum top =
        set.maximiser(cell -> barrier.over(cell).dual().times(Interval.of(sign)))
            .search(level, Math.abs(level) / PRECISION, MOST_CELLS);
    if (top.upper() <= level) {
      return top.upper();
    }
    List<double[]> starts = new ArrayList<>(Scatter.over(set, sampler.count(START_DENSITY)));
    scaledHints.stream()
        .map(hint -> Boxes.clamp(set.box(), i -> template.frame().unscaled(i, hint[i])))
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

  private double[] row(double[] state, double factor) {
    return Vectors.times(template.barrier().values(state), factor);
  }

  private double[] withRise(double[] row, double factor) {
    double[] longer = Arrays.copyOf(row, template.size());
    longer[template.firstOfMultiplier()] = factor;
    return longer;
  }
}
