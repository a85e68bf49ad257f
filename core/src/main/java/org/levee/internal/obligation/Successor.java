package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Rounding;
import org.levee.spi.Box;
import org.levee.spi.SampleBlock;

/**
 * The way from a point of a domain to its next state: φ(z) = f(arguments(z)), give or take noise.
 */
public sealed interface Successor extends Serializable permits Feedback, Successor.AnyInput {

  /** Returns the arguments of f for a point. */
  double[] arguments(double[] point);

  /**
   * Returns what completes the arguments in a block, given a column for each axis that is not one
   * of them. Each thread needs its own.
   */
  BiConsumer<SampleBlock, List<double[]>> onBlocks(int capacity);

  /** Encloses the arguments, with their gradient, on a cell. */
  Dual[] arguments(Box cell);

  /** Encloses the arguments as floating point gives them, with their errors. */
  Dual[] computed(Box cell, Rounding rounding);

  /** Encloses φ on a cell, before any state wraps. */
  Step over(Box cell, Dynamics dynamics);

  /** Returns the states that wrap. */
  Wrap wrap();

  /** A point is the arguments themselves. */
  record AnyInput() implements Successor {
    @Override
    public double[] arguments(double[] point) {
      return point;
    }

    @Override
    public BiConsumer<SampleBlock, List<double[]>> onBlocks(int capacity) {
      return (block, others) -> {};
    }

    @Override
    public Dual[] arguments(Box cell) {
      return Dual.variables(cell);
    }

    @Override
    public Dual[] computed(Box cell, Rounding rounding) {
      return Dual.constants(cell);
    }

    @Override
    public Step over(Box cell, Dynamics dynamics) {
      return Step.of(
          cell,
          List.of(dynamics.through(arguments(cell))),
          dynamics.at(Box.point(cell.centre())),
          List.of());
    }

    @Override
    public Wrap wrap() {
      return new Wrap(List.of(), Box.of());
    }
  }
}
