package org.levee.internal.search.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.TestPoint;
import org.levee.internal.search.template.WorstCase;
import org.levee.spi.Interval;

/** Finds the states of the working box where some terms are greatest, and remembers them. */
public final class WorstStates {
  private static final double BOX_DENSITY = 4; // a search sees many more states than a descent can
  private static final double REGION_DENSITY = 2; // a thin region needs states of its own
  private static final int GRID = 8; // cells an axis, which keep the climbers apart
  private static final int STATES_PER_CLIMBER = 10; // each climber is a term in later rounds
  private static final double FIRST_RADIUS = 0.1; // of a side: about a cell
  private static final double LAST_RADIUS = 2e-3; // a smooth peak is all but flat within this
  private static final double NARROWING = 0.7; // of the radius, after one try per axis
  private static final double INSET = 1e-6; // moves a state off a face by more than rounding

  private final StateSampler sampler;
  private final Frame frame;
  private final List<TestPoint> found = new ArrayList<>();
  private int searches;

  WorstStates(StateSampler sampler) {
    this.sampler = sampler;
    frame = sampler.template().frame();
  }

  public void add(TestPoint point) {
    found.add(point);
  }

  /** Returns those found so far that lie in the working box. */
  public List<TestPoint> known() {
    return found.stream().filter(point -> isInBox(frame.unscaled(point.state()))).toList();
  }

  /** Climbs from the worst of many new states, keeps the local maxima, and returns the greatest. */
  double find(ClosedLoop loop, Function<List<TestPoint>, Terms> terms, double[] parameters) {
    WorstCase worst = new WorstCase(loop, terms, parameters);
    Function<List<double[]>, double[]> height = at -> terms.apply(worst.at(at)).values(parameters);
    int count = sampler.count(BOX_DENSITY);
    int first = (1 + ++searches) * count;
    List<double[]> states = new ArrayList<>(Scatter.over(sampler.box(), first, count));
    states.replaceAll(frame::scaled);
    states.addAll(sampler.spread(0));
    states.addAll(sampler.region(parameters, REGION_DENSITY));
    known().forEach(point -> states.add(point.state()));
    List<double[]> climbers = new ArrayList<>(worstApart(states, height.apply(states)));
    double[] heights = climb(climbers, height);
    found.addAll(worst.at(climbers));
    return Arrays.stream(heights).max().orElseThrow();
  }

  /** Moves each climber uphill by ever shorter random steps, and returns their heights. */
  private double[] climb(List<double[]> climbers, Function<List<double[]>, double[]> height) {
    double[] heights = height.apply(climbers);
    SplittableRandom random = new SplittableRandom(searches);
    double narrowing = Math.pow(NARROWING, 1.0 / frame.dimension());
    for (double next = FIRST_RADIUS; next > LAST_RADIUS; next *= narrowing) {
      Interruption.check();
      double radius = next;
      List<double[]> tries = sampler.moved(climbers, () -> random.nextDouble(-radius, radius));
      double[] reached = height.apply(tries);
      for (int k = 0; k < reached.length; k++) {
        if (reached[k] > heights[k]) {
          heights[k] = reached[k];
          climbers.set(k, tries.get(k));
        }
      }
    }
    return heights;
  }

  /** Returns the worst states, at most one from each cell of a coarse grid. */
  private List<double[]> worstApart(List<double[]> states, double[] values) {
    Map<Long, Integer> worstOfCell = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      long cell = 0;
      for (int i = 0; i < frame.dimension(); i++) {
        Interval side = sampler.box().side(i);
        double offset = frame.unscaled(i, states.get(k)[i]) - side.lower();
        cell = (GRID + 1) * cell + (long) (GRID * offset / side.width());
      }
      worstOfCell.merge(cell, k, (old, other) -> values[other] > values[old] ? other : old);
    }
    return worstOfCell.values().stream()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .limit(sampler.count(1) / STATES_PER_CLIMBER)
        .map(states::get)
        .toList();
  }

  private boolean isInBox(double[] state) {
    Arrays.setAll(state, i -> state[i] + INSET * (sampler.box().side(i).midpoint() - state[i]));
    return sampler.box().contains(state);
  }
}
