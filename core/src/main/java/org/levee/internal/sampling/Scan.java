package org.levee.internal.sampling;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.levee.internal.interruption.Interruption;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.result.Transition;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.SampleBlock;

/**
 * The pass that evaluates g on samples.
 *
 * @param names of the states, then the inputs
 * @param threshold samples with g above it are counted
 * @param cutoff samples with g at or below it are not kept; at most the threshold
 * @param grid where to look for {@link Outliers}, if the samples are to test a sensitivity
 */
public record Scan(
    List<String> names,
    int states,
    Samples samples,
    Inequality inequality,
    double threshold,
    double cutoff,
    Outliers.@Nullable Grid grid)
    implements Pass<Tally> {
  /** The samples in a block: enough to hide the scalar ends of loops, yet within the cache. */
  public static final int BLOCK = 1024;

  public Scan {
    names = List.copyOf(names);
  }

  @Override
  public Tally over(DynamicalSystem system, long from, long to) {

    SampleBlock block = new SampleBlock(states, names.size() - states, BLOCK);
    Samples.Reader reader = samples.open(system, BLOCK);
    Function<SampleBlock, double[]> constraint = inequality.onBlocks(BLOCK);
    Outliers outliers = grid == null ? null : new Outliers(grid, states);
    Tally tally = new Tally(Draw.KEPT, states, names.size() - states, outliers);
    int[] cells = new int[BLOCK];
    double[] residuals = new double[BLOCK];
    for (long first = from; first < to; first += BLOCK) {
      Interruption.check();
      block.resize((int) Math.min(BLOCK, to - first));
      reader.read(first, block);
      examine(constraint.apply(block), block, first, tally);
      if (outliers != null) {
        outliers.add(block, first, cells, residuals);
      }
    }
    return tally;
  }

  @Override
  public Tally merge(Tally first, Tally second) {
    return first.merge(second);
  }

  private void examine(double[] values, SampleBlock block, long first, Tally tally) {
    double floor = Math.max(cutoff, tally.floor());
    for (int k = nextAbove(values, 0, block.size(), Math.min(floor, threshold));
        k < block.size();
        k = nextAbove(values, k + 1, block.size(), Math.min(floor, threshold))) {
      // A g that is not a number is as bad as can be.
      double value = Double.isNaN(values[k]) ? Double.POSITIVE_INFINITY : values[k];
      if (value > threshold) {
        tally.countAbove();
      }
      if (value == Double.POSITIVE_INFINITY) {
        GuardedSystem.requireFinite(Transition.of(block, k), names);
      }
      if (value > floor) {
        tally.offer(first + k, value, block, k);
        floor = Math.max(cutoff, tally.floor());
      }
    }
  }

  private static int nextAbove(double[] values, int from, int to, double level) {
    for (int k = from; k < to; k++) {
      if (!(values[k] <= level)) {
        return k;
      }
    }
    return to;
  }
}
