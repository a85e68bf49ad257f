package org.levee.internal.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The steps of one shape in a log: those that lie in one run, and start within the ranges. */
public final class Steps {
  // The mean of inputs at a limit may pass it by rounding, by about this share of the range.
  private static final double ROUNDING = 1e-7;
  // Its multiples fill the unit interval evenly, so a sample never beats in time with the inputs.
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final Series series;
  private final int stride;
  private final int history;
  private final int states;
  private final Arguments.Argument[] arguments;
  private final Interval[] ranges;

  /**
   * One step.
   *
   * @param row its first transition
   * @param point the model's arguments
   * @param next the logged states at its end
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Step(int row, double[] point, double[] next) {
    /** Returns how far a state moves. */
    public double move(int state) {
      return next[state] - point[state];
    }
  }

  public Steps(Series series, Problem problem, Structure structure) {
    this.series = series;
    stride = structure.stride();
    history = (int) Math.min(series.size(), (long) structure.lags() * stride);
    states = problem.states().size();
    Arguments layout = Arguments.of(problem, structure);
    arguments = layout.all().toArray(Arguments.Argument[]::new);
    Box box = layout.box();
    ranges =
        Boxes.widened(box, j -> layout.isDriving(j) ? ROUNDING * box.side(j).width() : 0)
            .sides()
            .toArray(Interval[]::new);
  }

  /** Visits every step, overlapping ones included, and returns their number. */
  public long forEach(Consumer<Step> visitor) {
    long count = 0;
    for (int run = 0; run < series.runs(); run++) {
      for (int row = first(run); row <= last(run); row++) {
        Step step = at(row);
        if (step != null) {
          visitor.accept(step);
          count++;
        }
      }
    }
    return count;
  }

  /** Returns all steps, or an even spread of about so many. They may overlap. */
  public List<Step> sample(int most) {
    return spread(most, 1, 0);
  }

  /** Returns steps that do not overlap, from so many rows into each run: all, or about so many. */
  public List<Step> apart(int most, int offset) {
    return spread(most, stride, offset);
  }

  private List<Step> spread(int most, int length, int offset) {
    long places =
        IntStream.range(0, series.runs())
            .mapToLong(run -> Math.max(0, last(run) - first(run) + 1))
            .sum();
    double gap = Math.max(0, (double) places / most - length);
    List<Step> steps = walk(length, offset, gap);
    // Where most rows lie outside the ranges, more of them must be tried.
    while (gap > 0 && steps.size() < most / 2) {
      gap = Math.max(0, (gap + length) / 2 - length);
      steps = walk(length, offset, gap);
    }
    return steps;
  }

  /** Takes steps of a length, and after each try passes over a gap of some mean size. */
  private List<Step> walk(int length, int offset, double gap) {
    List<Step> steps = new ArrayList<>();
    long tries = 0;
    long skip = 0;
    for (int run = 0; run < series.runs(); run++) {
      int last = last(run);
      int start = Math.min(first(run) + offset, Math.max(first(run), last));
      long row = start + skip;
      while (row <= last) {
        Step step = at((int) row);
        if (step != null) {
          steps.add(step);
        }
        row +=
            (step == null && gap == 0 ? 1 : length)
                + Math.round(2 * gap * (++tries * GOLDEN_RATIO % 1));
      }
      skip = gap == 0 ? 0 : row - Math.max(start, last + 1);
    }
    return steps;
  }

  private int first(int run) {
    return series.runStart(run) + history;
  }

  private int last(int run) {
    return series.runStart(run + 1) - stride;
  }

  private @Nullable Step at(int row) {
    double[] point = new double[arguments.length];
    for (int axis = 0; axis < point.length; axis++) {
      int from = row - arguments[axis].lag() * stride;
      int variable = arguments[axis].variable();
      point[axis] =
          variable < states
              ? series.state(from, variable)
              : series.meanInput(from, stride, variable - states);
      if (!ranges[axis].contains(point[axis])) {
        return null;
      }
    }
    double[] next = new double[states];
    for (int i = 0; i < states; i++) {
      next[i] = series.next(row + stride - 1, i);
    }
    return new Step(row, point, next);
  }
}
