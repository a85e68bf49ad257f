package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.result.Transition;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;

/** A function of a step that must be negative. */
public interface Inequality extends Serializable {
  /** Returns its value in floating point, from the arguments of f and the next state. */
  double at(double[] arguments, double[] next);

  /**
   * Returns what gives its value at each sample of a block, in an array that the next call reuses.
   * Each thread needs its own.
   */
  default Function<SampleBlock, double[]> onBlocks(int capacity) {
    return block ->
        IntStream.range(0, block.size())
            .mapToObj(k -> Transition.of(block, k))
            .mapToDouble(this::at)
            .toArray();
  }

  /** Encloses it on a cell. */
  Enclosure over(Step step);

  /** Returns its value for a transition. */
  default double at(Transition step) {
    return at(step.point(), step.next());
  }

  /** Returns some transitions, those with the greatest values first. */
  default List<Transition> worstFirst(List<Transition> steps) {
    return steps.stream()
        .map(step -> Map.entry(step, -at(step)))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * What is proven of an inequality on a cell.
   *
   * @param upper no value exceeds it; it may be NaN
   * @param atCentre holds the least value that any proof could show at the cell's centre
   * @param form the part that varies over the cell
   */
  record Enclosure(double upper, Interval atCentre, MeanValueForm form) {}
}
