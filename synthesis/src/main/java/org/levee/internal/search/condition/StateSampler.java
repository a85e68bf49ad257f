package org.levee.internal.search.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.hipparchus.util.MathArrays;
import org.levee.internal.linear.Vectors;
import org.levee.internal.model.Surrogate;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.optimisation.HitAndRun;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.template.Template;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Draws scaled states for one design. A density is a multiple of the usual number of states. */
public final class StateSampler {
  private static final int LINE_STATES = 120; // the usual number for one axis: dense for degree 8
  private static final int GROWTH = 3; // with each further axis, about as the monomials grow
  private static final int MOST_STATES = 2000; // bounds the time of a round
  private static final int RUNS = 4; // runs from X₀ tend to merge, so a few will do
  private static final int RUN_STEPS = 4000; // lets a slow system settle
  private static final int RUN_GRID = 10; // cells per unit; a run adds one state from each

  private final Template template;
  private final WorkingBoxes boxes;
  private final int usual;
  private final List<double[]> initial;
  private int walks;

  public StateSampler(Template template, WorkingBoxes boxes) {
    this.template = template;
    this.boxes = boxes;
    usual = (int) Math.min(MOST_STATES, LINE_STATES * Math.pow(GROWTH, template.states() - 1));
    initial = new ArrayList<>(template.initialStates());
  }

  /** With the controller given, the region must hold every run for ever; this adds a few to X₀. */
  public void followRuns(Surrogate model) {
    Set<List<Long>> visited = new HashSet<>();
    int starts = initial.size();
    for (int run = 0; run < Math.min(RUNS, starts); run++) {
      double[] state = initial.get(run * starts / Math.min(RUNS, starts));
      for (int step = 0; step < RUN_STEPS && visited.size() < usual; step++) {
        if (!Arrays.stream(state).allMatch(value -> Math.abs(value) <= 1)) {
          break;
        }
        if (visited.add(Arrays.stream(state).mapToObj(x -> Math.round(RUN_GRID * x)).toList())) {
          initial.add(state);
        }
        state = MathArrays.ebeAdd(model.move(template.point(new double[0], state)), state);
      }
    }
  }

  /** Returns the mean over X₀ of each monomial of B. */
  public double[] meansOnInitial() {
    double[] means = new double[template.barrier().size()];
    initial.forEach(
        state -> Vectors.add(means, 0, template.barrier().values(state), 1.0 / initial.size()));
    return means;
  }

  /** Returns the corners of the working box, and evenly spread states of it. */
  public List<double[]> spread(double density) {
    List<double[]> states = new ArrayList<>(Scatter.corners(box()));
    states.addAll(Scatter.over(box(), 1, count(density)));
    return states.stream().map(template.frame()::scaled).toList();
  }

  /** Returns new states of the working box with B ≤ 0, most of them on that edge. */
  public List<double[]> region(double[] parameters, double density) {
    return region(parameters, box(), density);
  }

  List<double[]> region(double[] parameters, Box box, double density) {
    Predicate<double[]> inside = state -> template.barrierAt(parameters, state) < 0;
    return new HitAndRun(inside, scaled(box), new SplittableRandom(++walks))
        .from(initial, count(density));
  }

  /** Moves each state by a share of the working box's sides, along some diagonal, within it. */
  public List<double[]> perturbed(List<double[]> states, double share) {
    SplittableRandom random = new SplittableRandom(walks);
    return moved(states, () -> random.nextBoolean() ? share : -share);
  }

  /** Moves each coordinate by a drawn share of the working box's side, within it. */
  List<double[]> moved(List<double[]> states, DoubleSupplier share) {
    Box box = scaled(box());
    return states.stream()
        .map(state -> Boxes.clamp(box, i -> state[i] + share.getAsDouble() * box.side(i).width()))
        .toList();
  }

  Template template() {
    return template;
  }

  WorkingBoxes boxes() {
    return boxes;
  }

  Box box() {
    return boxes.workingBox();
  }

  int count(double density) {
    return (int) (density * usual);
  }

  /** Returns the known states that the region must hold. */
  List<double[]> initial() {
    return initial;
  }

  void addInitial(double[] unscaled) {
    initial.add(template.frame().scaled(unscaled));
  }

  private Box scaled(Box box) {
    double[] lower = box.sides().stream().mapToDouble(Interval::lower).toArray();
    double[] upper = box.sides().stream().mapToDouble(Interval::upper).toArray();
    Frame frame = template.frame();
    return Box.point(frame.scaled(lower)).hull(Box.point(frame.scaled(upper)));
  }
}
