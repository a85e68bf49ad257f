package org.levee.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Finds sets that inequalities give. With many states, even a ball fills little of its box. */
record CurvedSets(Box stateBox) {
  // An edge is found to a billionth of the length that is searched, far below a pixel.
  private static final int HALVINGS = 30;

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
    Box box = trimmed(set);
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
        .map(far -> between(middle, far, last(share -> set.contains(between(middle, far, share)))))
        .toList();
  }

  /** Cuts off each end of each side as far as some condition is proven to fail there. */
  private static Box trimmed(StateSet set) {
    Box box = set.box();
    for (int axis = 0; axis < box.dimension(); axis++) {
      Box whole = box;
      int i = axis;
      Interval side = box.side(axis);
      double below = last(share -> misses(set, whole.with(i, part(side, 0, share))));
      double above = last(share -> misses(set, whole.with(i, part(side, 1 - share, 1))));
      box = below < 1 - above ? box.with(axis, part(side, below, 1 - above)) : box;
    }
    return box;
  }

  private static boolean misses(StateSet set, Box cell) {
    Dual[] point = Dual.constants(cell);
    return set.conditions().stream().anyMatch(where -> where.enclose(point).value().lower() > 0);
  }

  private static Interval part(Interval side, double from, double to) {
    return new Interval(Scatter.at(side, from), Scatter.at(side, to));
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
    return point;
  }

  /** Returns, by bisection, a great share that passes a test, or else 0. */
  private static double last(DoublePredicate test) {
    double share = 0;
    for (int k = 1; k <= HALVINGS; k++) {
      double further = share + Math.scalb(1.0, -k);
      share = test.test(further) ? further : share;
    }
    return share;
  }
}
