package org.levee.internal.certification;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.Rounding;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.result.CellTree;
import org.levee.spi.Box;

/** Proves that floating point moves no sample's next state by more than the slack allows for. */
public record RoundingError(Obligations obligations, Dynamics dynamics) {
  // An ordinary formula has a millionfold to spare, and passes on the first cell.
  private static final int MOST_CELLS = 100_000;
  private static final Rounding ERROR = new Rounding(0);

  /** Bisects the domain, and returns a place where the error may be too great. */
  public Optional<Box> exceeds() {
    Box sampled = obligations.domain().box();
    Deque<Box> waiting = new ArrayDeque<>(List.of(sampled));
    for (int cells = 0; !waiting.isEmpty(); cells++) {
      Box cell = waiting.pop();
      if (!isSmall(cell)) {
        int axis = Maximiser.widestAxis(cell, sampled);
        if (cells >= MOST_CELLS || !isSmall(Box.point(cell.centre()))) {
          return Optional.of(cell);
        }
        waiting.push(CellTree.upperHalf(cell, axis));
        waiting.push(CellTree.lowerHalf(cell, axis));
      }
    }
    return Optional.empty();
  }

  private boolean isSmall(Box cell) {
    Box reach = obligations.reach();
    Dual[] next = dynamics.computed(obligations.successor().computed(cell, ERROR));
    return IntStream.range(0, next.length)
        .allMatch(
            i ->
                next[i].slope(ERROR.axis()).magnitude()
                    <= Continuity.ROUNDING * reach.side(i).magnitude());
  }
}
