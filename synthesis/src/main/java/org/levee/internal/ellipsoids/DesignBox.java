package org.levee.internal.ellipsoids;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The box about an equilibrium that a design keeps to, and takes its slopes on. A longer side gives
 * the ellipsoid more room, and the slopes more doubt.
 */
final class DesignBox {
  /**
   * The share of the way to a limit that a design may go, for rounding and for what is not linear.
   */
  static final double INSIDE = 0.995;

  private static final double FIRST_SHARE = 0.4; // of the room, until the duals have spoken
  private static final double FIRST_MULTIPLE =
      3; // of X₀'s extent: an ellipsoid round a box needs up to √n
  private static final double DAMPING =
      0.3; // the power of benefit over cost by which a side changes
  private static final double LONGEST_STRIDE = 0.3; // in the logarithm of a side, in one round
  private static final double TURNING =
      0.5; // of the last stride, for a side that has passed its best length
  private static final double ONWARD = 1.5; // and for any other

  private final int states;
  private final double[] point;
  // Half-widths, for each argument of f.
  private final double[] room;
  private final double[] sides;
  // For each state and input: the half-width of what must be held, and the logarithm of the last
  // change.
  private final double[] extents;
  private final double[] strides;

  DesignBox(
      Problem problem,
      Box allowed,
      OperatingPoint centre,
      List<InitialHull> held,
      boolean fixedSlopes) {
    states = problem.states().size();
    point = centre.point();
    int free = states + problem.inputs().size();
    strides = new double[free];
    extents =
        IntStream.range(0, free)
            .mapToDouble(
                j ->
                    j < states
                        ? held.stream()
                            .mapToDouble(hull -> hull.extent(j, point[j]))
                            .max()
                            .orElse(0)
                        : 0)
            .toArray();
    room = new double[point.length];
    Arrays.setAll(
        room,
        j -> {
          Interval side = allowed.side(j);
          // An input that is fixed, or clipped, at a limit needs no room there.
          boolean still =
              j >= states
                  && j < free
                  && centre
                      .gain()
                      .filter(gain -> gain.getRowVector(j - states).getNorm() == 0)
                      .isPresent();
          return still
              ? side.width()
              : (j < free ? INSIDE : 1)
                  * Math.min(point[j] - side.lower(), side.upper() - point[j]);
        });
    sides = new double[point.length];
    Arrays.setAll(
        sides,
        j ->
            Math.max(
                Double.MIN_NORMAL,
                fixedSlopes || j >= free
                    ? room[j]
                    : Math.min(
                        room[j], Math.max(FIRST_SHARE * room[j], FIRST_MULTIPLE * extents[j]))));
  }

  /** Returns whether the sets to hold fit the room at all. */
  boolean hasRoom() {
    return IntStream.range(0, extents.length).allMatch(j -> room[j] > extents[j]);
  }

  double[] sides() {
    return sides.clone();
  }

  double centre(int axis) {
    return point[axis];
  }

  double room(int axis) {
    return room[axis];
  }

  double extent(int axis) {
    return extents[axis];
  }

  /** Returns the frame of the states about the equilibrium, with some scales. */
  Frame frame(double[] scales) {
    return new Frame(
        Arrays.stream(point, 0, states).boxed().toList(),
        Arrays.stream(scales, 0, states).boxed().toList());
  }

  /** Lets the next strides be long again. */
  void restart() {
    Arrays.fill(strides, 0);
  }

  void shrink() {
    IntStream.range(0, strides.length).forEach(j -> move(j, -LONGEST_STRIDE));
  }

  /**
   * Moves each side towards the length at which its benefit equals its cost. One with no cost takes
   * all its room.
   */
  void improve(IntToDoubleFunction benefit, double[] costs) {
    for (int j = 0; j < strides.length; j++) {
      double wanted = DAMPING * StrictMath.log(benefit.applyAsDouble(j) / costs[j]);
      double longest =
          strides[j] == 0
              ? LONGEST_STRIDE
              : Math.min(
                  LONGEST_STRIDE,
                  Math.abs(strides[j]) * (wanted * strides[j] < 0 ? TURNING : ONWARD));
      strides[j] =
          costs[j] > 0
              ? Interval.symmetric(longest).clamp(wanted)
              : StrictMath.log(room[j] / sides[j]);
      move(j, strides[j]);
    }
  }

  private void move(int axis, double stride) {
    sides[axis] =
        Math.min(room[axis], Math.max(extents[axis], sides[axis] * StrictMath.exp(stride)));
  }
}
