package org.levee.internal.certification;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.obligation.Successor;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Finds and proves X⁺, a box that holds X and the next state of every sampled point. */
public record Reach(Successor successor, Dynamics dynamics, Box sampled) {
  // Enough to place a face within one step of the grid.
  private static final int CELLS = 1000;
  // The steps in which a face moves out, to a side of X.
  private static final int GRID = 64;

  /** Returns X⁺, whose sides are unbounded if nothing could be proven. */
  public Box find(Box stateBox) {
    return Box.of(
        stateBox.dimension(),
        i -> {
          Interval side = stateBox.side(i);
          return new Interval(
              -face(i, -1, -side.lower(), side.width()), face(i, 1, side.upper(), side.width()));
        });
  }

  /** Tries to prove that a box holds every next state, and returns the place where that fails. */
  public Optional<Box> escapes(Box reach) {
    return IntStream.range(0, reach.dimension())
        .mapToObj(
            i ->
                maximiser(i, 1)
                    .exceeds(reach.side(i).upper())
                    .or(() -> maximiser(i, -1).exceeds(-reach.side(i).lower())))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Moving out in whole steps makes X⁺ the same whichever way f is known. */
  private double face(int state, int sign, double edge, double width) {
    double step = width / GRID;
    double upper = maximiser(state, sign).search(edge, step / 16, CELLS).upper();
    return upper <= edge ? edge : edge + step * (Math.ceil((upper - edge) / step) + 1);
  }

  private Maximiser maximiser(int state, int sign) {
    return new Maximiser(
        sampled,
        cell -> {
          MeanValueForm form = successor.over(cell, dynamics).next().get(state);
          return form.onCell().withValue(form.range()).times(Interval.of(sign));
        },
        List.of());
  }
}
