package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The points for which an obligation must hold.
 *
 * @param axes the states first
 * @param constraints what cuts the input set from the axes of the inputs
 * @param region the states that matter, if not all do
 */
public record Domain(List<Axis> axes, List<InputConstraint> constraints, @Nullable Sublevel region)
    implements Serializable {
  public Domain {
    axes = List.copyOf(axes);
    constraints = List.copyOf(constraints);
  }

  /**
   * One coordinate of a point.
   *
   * @param argument its place among the arguments of f; −1 if it is none of them
   */
  public record Axis(String name, Role role, Interval range, int argument)
      implements Serializable {}

  /** What an axis stands for. */
  public enum Role {
    STATE,
    INPUT,
    DISTURBANCE,
    SENSOR_ERROR
  }

  /** The states at which B &lt; λ. */
  public record Sublevel(Polynomial barrier, double level) implements Serializable {}

  /** Returns a box of states times all that a controller cannot know: disturbances, then errors. */
  public static Domain ofStates(Problem problem, Box states) {
    List<Axis> axes = new ArrayList<>(axes(problem, Role.STATE, states, 0));
    axes.addAll(disturbances(problem));
    for (int i : Feedback.measured(problem)) {
      axes.add(
          new Axis(
              "error in " + problem.names().get(i),
              Role.SENSOR_ERROR,
              Interval.symmetric(problem.system().sensorError().get(i)),
              -1));
    }
    return new Domain(axes, List.of(), null);
  }

  /** Returns a box of states times the input set and the disturbances. */
  public static Domain ofStatesAndInputs(Problem problem, Box states) {
    return new Domain(
        Stream.of(
                axes(problem, Role.STATE, states, 0),
                axes(problem, Role.INPUT, problem.inputBox(), states.dimension()),
                disturbances(problem))
            .flatMap(List::stream)
            .toList(),
        problem.inputConstraints(),
        null);
  }

  /** Returns the part of this domain in which B &lt; λ. */
  public Domain below(Polynomial barrier, double level) {
    return new Domain(axes, constraints, new Sublevel(barrier, level));
  }

  /** Returns the box that holds every point. */
  public Box box() {
    return new Box(axes.stream().map(Axis::range).toList());
  }

  /** Returns the sides of the axes with one role. */
  public Box box(Role role) {
    return new Box(axes.stream().filter(axis -> axis.role == role).map(Axis::range).toList());
  }

  /** Returns whether a cell of the box is proven to lie outside the region. */
  public boolean excludes(Box cell) {
    return region != null && region.barrier.over(cell).value().lower() >= region.level;
  }

  /** Returns whether a point of the box lies in the region, in floating point. */
  public boolean isInRegion(double[] point) {
    return region == null || region.barrier.evaluate(point) < region.level;
  }

  /** Returns the point at which f has some arguments, with no error of the sensor. */
  public double[] pointOf(double[] arguments) {
    return axes.stream()
        .mapToDouble(axis -> axis.argument < 0 ? 0 : arguments[axis.argument])
        .toArray();
  }

  private static List<Axis> disturbances(Problem problem) {
    return axes(
        problem,
        Role.DISTURBANCE,
        problem.disturbanceBox(),
        problem.states().size() + problem.inputs().size());
  }

  private static List<Axis> axes(Problem problem, Role role, Box box, int first) {
    return IntStream.range(0, box.dimension())
        .mapToObj(k -> new Axis(problem.names().get(first + k), role, box.side(k), first + k))
        .toList();
  }
}
