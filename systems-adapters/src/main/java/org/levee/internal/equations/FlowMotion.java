package org.levee.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Covers the motion within the substeps by short boxes of states. */
final class FlowMotion {
  // The most that a state moves within one box, as a share of its range. A box on a diagonal path
  // reaches this far from it.
  private static final double MOVE_PER_BOX = 0.02;
  // With this many, a substep that crosses the whole range still has boxes that short.
  private static final int MOST_BOXES_PER_SUBSTEP = 50;

  private FlowMotion() {}

  static List<Box> boxes(FlowIntegrator.Solutions solutions) {
    List<FlowSubstep> substeps = solutions.substeps();
    List<Box> boxes = new ArrayList<>();
    for (int k = 0; k < substeps.size(); k++) {
      FlowSubstep substep = substeps.get(k);
      Box end = k + 1 < substeps.size() ? substeps.get(k + 1).start() : solutions.end();
      int count = count(substep);
      for (int part = 0; part < count; part++) {
        // Neighbours share an end, so the parts cover [0, 1] however the quotients round.
        boxes.add(during(substep, end, new Interval((double) part / count, (part + 1.0) / count)));
      }
    }
    return boxes;
  }

  /** At the share s of a substep, x lies in X + s·h·v(Y) and in the end less (1 − s)·h·v(Y). */
  private static Box during(FlowSubstep substep, Box end, Interval shares) {
    return Box.of(
        substep.field().states(),
        i -> {
          Interval move = substep.length().times(substep.rate(i));
          return FlowSubstep.narrowed(
              substep.start().side(i).plus(shares.times(move)),
              end.side(i).minus(Interval.ONE.minus(shares).times(move)));
        });
  }

  private static int count(FlowSubstep substep) {
    double move = 0;
    for (int i = 0; i < substep.field().states(); i++) {
      double distance = substep.length().upper() * substep.rate(i).magnitude();
      move = Math.max(move, distance / substep.field().scale(i));
    }
    return Math.max(1, Math.min(MOST_BOXES_PER_SUBSTEP, (int) Math.ceil(move / MOVE_PER_BOX)));
  }
}
