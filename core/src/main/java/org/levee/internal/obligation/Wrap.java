package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The states that wrap round their ranges.
 *
 * @param axes their numbers
 * @param stateBox X, whose side is one turn
 */
public record Wrap(List<Integer> axes, Box stateBox) implements Serializable {
  // A cell whose image spans more is too wide to be worth proving.
  private static final int MOST_TURNS = 2;

  public Wrap {
    axes = List.copyOf(axes);
  }

  public static Wrap of(Problem problem) {
    return new Wrap(problem.system().periodic(), problem.stateBox());
  }

  /** Returns a state with each of these moved into its range by whole turns, in floating point. */
  public double[] wrapped(double[] state) {
    double[] wrapped = state.clone();
    for (int i : axes) {
      Interval side = stateBox.side(i);
      wrapped[i] =
          side.contains(state[i]) ? state[i] : side.clamp(near(i, state[i], side.midpoint()));
    }
    return wrapped;
  }

  /** Returns a step with each wrap undone, so that it moves by less than half a turn. */
  public Transition unwrapped(Transition step) {
    double[] next = step.next();
    axes.forEach(i -> next[i] = near(i, next[i], step.point(i)));
    return axes.isEmpty() ? step : new Transition(step.point(), next);
  }

  /** Returns a box with other sides for these states. */
  public Box with(Box box, IntFunction<Interval> side) {
    return Box.of(box.dimension(), i -> axes.contains(i) ? side.apply(i) : box.side(i));
  }

  /**
   * Returns a step once for each number of turns by which it may be moved into range; not at all if
   * there are too many.
   */
  public List<Step> branches(Step step) {
    List<Step> branches = List.of(step);
    for (int i : axes) {
      Interval side = stateBox.side(i);
      Interval turn = Interval.of(side.upper()).plus(-side.lower());
      Interval turns = step.landing().side(i).minus(side).dividedBy(turn);
      if (!(turns.width() <= MOST_TURNS && turns.magnitude() < Integer.MAX_VALUE)) {
        return List.of();
      }
      branches =
          branches.stream()
              .flatMap(
                  branch ->
                      IntStream.rangeClosed(
                              (int) Math.ceil(turns.lower()), (int) Math.floor(turns.upper()))
                          .mapToObj(count -> branch.shifted(i, turn.times(-count))))
              .toList();
    }
    return branches;
  }

  private double near(int axis, double value, double target) {
    double turn = stateBox.side(axis).width();
    return value - turn * Math.rint((value - target) / turn);
  }
}
