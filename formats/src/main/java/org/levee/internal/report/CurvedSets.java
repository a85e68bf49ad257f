package org.levee.internal.report;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Trimming;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Finds sets that inequalities give. With many states, even a ball fills little of its box. */
record CurvedSets(Box stateBox) {

  /** Returns whether a set's conditions may depend on a state. Across a jump no slope is 0. */
  boolean reads(StateSet set, int state) {
    Dual[] point = Dual.variables(stateBox);
    return set.conditions().stream()
        .anyMatch(where -> !Interval.ZERO.contains(where.enclose(point).slope(state)));
  }

  /** Returns the same set, in a box that holds little more. */
  StateSet tightened(StateSet set) {
    if (set.conditions().isEmpty()) {
      return set;
    }
    Box box = Trimming.of(set);
    // The search is spared the states that no condition reads, which would use up its cuts.
    Box read =
        Box.of(box.dimension(), i -> reads(set, i) ? box.side(i) : Interval.of(box.centre()[i]));
    Box found = Scatter.boundingBox(new StateSet(read, set.conditions()));
    return new StateSet(
        Box.of(box.dimension(), i -> (reads(set, i) ? found : box).side(i)), set.conditions());
  }

  /** Returns about so many states of a set. If none is hit, it goes outward from the middle. */
  static List<double[]> members(StateSet set, int count) {
    List<double[]> hit = Scatter.over(set, count);
    double[] middle = set.box().centre();
    if (!hit.isEmpty() || !set.contains(middle)) {
      return hit;
    }
    return Scatter.over(set.box(), 0, count).stream()
        .map(
            far ->
                between(
                    middle, far, Trimming.last(share -> set.contains(between(middle, far, share)))))
        .toList();
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
    return point;
  }
}
