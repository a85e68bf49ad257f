package org.levee.internal.certification;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.Rounding;
import org.levee.internal.result.CellTree;
import org.levee.spi.Box;

/** Proves that floating point moves no sample's next state by more than the slack allows for. */
public final class RoundingError {
  // An ordinary formula has a millionfold to spare, and passes on the first cell.
  private static final int MOST_CELLS = 100_000;
  private static final Rounding ERROR = new Rounding(0);

  private final StepMap map;
  private final Box reach;

  public RoundingError(StepMap map, Box reach) {
    this.map = map;
    this.reach = reach;
  }

  /** Bisects a box of sampled points, and returns a place where the error may be too great. */
  public Optional<Box> exceeds(Box sampled) {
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
    Dual[] point = Arrays.copyOf(Dual.constants(cell), map.states() + map.inputBox().dimension());
    for (int axis = cell.dimension(); axis < point.length; axis++) {
      int input = axis - map.states();
      point[axis] = map.controller().computed(input, cell, ERROR).clip(map.inputBox().side(input));
    }
    Dual[] next = map.dynamics().computed(point);
    return IntStream.range(0, next.length)
        .allMatch(
            i ->
                next[i].slope(ERROR.axis()).magnitude()
                    <= Continuity.ROUNDING * reach.side(i).magnitude());
  }
}
