package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.levee.internal.obligation.Domain;
import org.levee.internal.result.Transition;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;
import org.levee.spi.Sensitivity;

/**
 * The samples of a pass that are likeliest to contradict a sensitivity or X⁺. Each cell of a grid
 * keeps, for each state, those with the least and the greatest residual x⁺ − Mz, where M is the
 * middle of the Jacobian's bounds. Those with the least and the greatest x⁺ of all are kept too.
 */
public final class Outliers implements Serializable {
  private static final long serialVersionUID = 1;
  // The residuals' extremes stay in the cache, and the pairs of their samples are soon tested.
  private static final int MOST_CELLS = 4096;

  private final Grid grid;
  private final int perAxis;
  // The cells, and then one for x⁺ itself.
  private final int cells;
  // By state and cell, the greatest of the value and then of its negative.
  private final double[] extremes;
  private final long[] numbers;
  private final @Nullable Transition[] samples;

  /**
   * Where to look.
   *
   * @param axes those of the sampled axes that are arguments of f
   */
  public record Grid(List<Domain.Axis> axes, Sensitivity sensitivity) implements Serializable {
    public static Grid over(Domain sampled, Sensitivity sensitivity) {
      return new Grid(
          sampled.axes().stream().filter(axis -> axis.argument() >= 0).toList(), sensitivity);
    }
  }

  Outliers(Grid grid, int states) {
    this.grid = grid;
    int dimension = grid.axes.size();
    perAxis = (int) (StrictMath.pow(MOST_CELLS, 1.0 / dimension) + 1e-9);
    cells = (int) StrictMath.pow(perAxis, dimension) + 1;
    extremes = new double[2 * states * cells];
    numbers = new long[extremes.length];
    samples = new Transition[extremes.length];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
  }

  /** Returns the samples kept, in an order that depends on neither ranges nor threads. */
  public List<Transition> transitions() {
    return Arrays.stream(samples).filter(Objects::nonNull).distinct().toList();
  }

  /** Takes a block that follows all earlier ones, with a column of scratch of each type. */
  void add(SampleBlock block, long first, int[] cell, double[] residual) {
    int count = block.size();
    int states = block.states().length;
    Arrays.fill(cell, 0);
    for (Domain.Axis axis : grid.axes) {
      Interval side = axis.range();
      locate(
          Transition.column(block, axis.argument()),
          side.lower(),
          Math.nextDown(perAxis / side.width()),
          cell,
          count);
    }
    for (int state = 0; state < states; state++) {
      double[] next = block.next()[state];
      System.arraycopy(next, 0, residual, 0, count);
      for (int axis = 0; axis < states + block.inputs().length; axis++) {
        subtract(
            residual,
            grid.sensitivity.slope(state, axis).midpoint(),
            Transition.column(block, axis),
            count);
      }
      int whole = 2 * (state * cells + cells - 1);
      for (int k = 0; k < count; k++) {
        int slot = 2 * (state * cells + cell[k]);
        if (residual[k] > extremes[slot]
            || -residual[k] > extremes[slot + 1]
            || next[k] > extremes[whole]
            || -next[k] > extremes[whole + 1]) {
          Transition sample = Transition.of(block, k);
          offer(slot, residual[k], first + k, sample);
          offer(slot + 1, -residual[k], first + k, sample);
          offer(whole, next[k], first + k, sample);
          offer(whole + 1, -next[k], first + k, sample);
        }
      }
    }
  }

  void merge(Outliers other) {
    for (int slot = 0; slot < extremes.length; slot++) {
      offer(slot, other.extremes[slot], other.numbers[slot], other.samples[slot]);
    }
  }

  private void offer(int slot, double value, long number, @Nullable Transition sample) {
    if (value > extremes[slot] || (value == extremes[slot] && number < numbers[slot])) {
      extremes[slot] = value;
      numbers[slot] = number;
      samples[slot] = sample;
    }
  }

  private void locate(double[] column, double lower, double density, int[] cell, int count) {
    for (int k = 0; k < count; k++) {
      cell[k] = perAxis * cell[k] + Math.min(perAxis - 1, (int) ((column[k] - lower) * density));
    }
  }

  private static void subtract(double[] residual, double slope, double[] column, int count) {
    for (int k = 0; k < count; k++) {
      residual[k] -= slope * column[k];
    }
  }
}
