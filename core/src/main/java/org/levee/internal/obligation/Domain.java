package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Variable;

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

  /** One coordinate of a point. */
  public record Axis(String name, Role role, Interval range) implements Serializable {}

  /** What an axis stands for. */
  public enum Role {
    STATE,
    INPUT
  }

  /** The states at which B &lt; λ. */
  public record Sublevel(Polynomial barrier, double level) implements Serializable {}

  /** Returns a box of states. */
  public static Domain ofStates(Problem problem, Box states) {
    return new Domain(axes(problem.states(), Role.STATE, states), List.of(), null);
  }

  /** Returns a box of states times the input set. */
  public static Domain ofStatesAndInputs(Problem problem, Box states) {
    return new Domain(
        Stream.concat(
                ofStates(problem, states).axes.stream(),
                axes(problem.inputs(), Role.INPUT, problem.inputBox()).stream())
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

  private static List<Axis> axes(List<Variable> variables, Role role, Box box) {
    return IntStream.range(0, variables.size())
        .mapToObj(k -> new Axis(variables.get(k).name(), role, box.side(k)))
        .toList();
  }
}
