package org.levee.internal.optimisation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.levee.internal.interval.Maximiser;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Floating-point geometry of boxes, for searches. */
public final class Boxes {
  private Boxes() {}

  /** Returns the point of a box nearest to some coordinates, which it asks for in axis order. */
  public static double[] clamp(Box box, IntToDoubleFunction coordinate) {
    double[] point = new double[box.dimension()];
    Arrays.setAll(point, i -> box.side(i).clamp(coordinate.applyAsDouble(i)));
    return point;
  }

  /** Returns a box with both faces on each axis moved out by some distance. */
  public static Box widened(Box box, IntToDoubleFunction by) {
    return Box.of(box.dimension(), i -> box.side(i).plus(Interval.symmetric(by.applyAsDouble(i))));
  }

  /** Returns the share of a box's volume that another takes. */
  public static double share(Box part, Box whole) {
    return IntStream.range(0, part.dimension())
        .mapToDouble(i -> Maximiser.share(part, whole, i))
        .reduce(1, (a, b) -> a * b);
  }
}
