package org.levee.internal.sampling;

import java.util.function.DoublePredicate;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Narrows a set's box one side at a time, at a cost that does not multiply with the states. */
public final class Trimming {
  // An edge is found to a billionth of the length that is searched.
  private static final int HALVINGS = 30;

  private Trimming() {}

  /** Cuts off each end of each side as far as some condition is proven to fail there. */
  public static Box of(StateSet set) {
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

  /** Returns, by bisection, a great share that passes a test, or else 0. */
  public static double last(DoublePredicate test) {
    double share = 0;
    for (int k = 1; k <= HALVINGS; k++) {
      double further = share + Math.scalb(1.0, -k);
      share = test.test(further) ? further : share;
    }
    return share;
  }
}
