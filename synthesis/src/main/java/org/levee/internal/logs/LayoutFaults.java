package org.levee.internal.logs;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.levee.internal.linear.Vectors;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;
import org.levee.internal.text.Figures;

/**
 * Looks for rows that are not the transitions that they seem to be.
 *
 * @param steps a sample of the log's steps of one row
 * @param design the regressors at each
 * @param nearest the number of each one's nearest neighbour
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LayoutFaults(
    Problem problem,
    Series series,
    List<Steps.Step> steps,
    Regressors regressors,
    List<double[]> design,
    int[] nearest) {
  // Inputs of the wrong row leave several times the error; feedback alone gains less.
  private static final double FAR_BETTER = 0.35;
  // A fit to the best four fifths of the steps is not pulled by a few wrong ones.
  private static final double KEPT = 0.8;
  private static final int TRIMMINGS = 3;
  // A wrong step is off by this many median residuals, which normal noise never is, and by a
  // visible part of the state's half-range.
  private static final double WRONG = 15;
  private static final double VISIBLE = 0.04;
  private static final double ISOLATED = 8;
  // A coarse sensor's reading jumps by a few of its least steps at once.
  private static final double DIGIT_STEPS = 4;

  Optional<LogFault> find() {
    return lateInputs().or(this::wrongSteps);
  }

  /** Tests whether the input of the next row explains a step far better than its own does. */
  private Optional<LogFault> lateInputs() {
    Structure shape = new Structure(1, 1, 1, 1, true);
    Arguments arguments = Arguments.of(problem, shape);
    List<Steps.Step> pairs = new Steps(series, problem, shape).sample(Residuals.SAMPLED_STEPS);
    if (pairs.size() < Residuals.STEPS_PER_TERM * arguments.all().size()) {
      return Optional.empty();
    }
    int count = problem.states().size();
    Regressors linear = new Regressors(arguments, shape);
    // The first step of each pair, under its own inputs (lag 1) or under those of the second (lag
    // 0).
    IntFunction<LeastSquares> under =
        lag -> {
          List<double[]> rows = linear.design(pairs);
          for (int axis = 0; axis < arguments.all().size(); axis++) {
            int term = axis + 1;
            if (arguments.all().get(axis).lag() != (arguments.isDriving(axis) ? lag : 1)) {
              rows.forEach(row -> row[term] = 0);
            }
          }
          return new LeastSquares(rows);
        };
    LeastSquares own = under.apply(1);
    LeastSquares late = under.apply(0);
    boolean shifted =
        !problem.inputs().isEmpty()
            && problem.disturbances().isEmpty()
            && IntStream.range(0, count)
                .anyMatch(
                    i -> {
                      double[] moves =
                          pairs.stream()
                              .mapToDouble(
                                  pair ->
                                      (pair.point()[i] - pair.point()[count + i]) / linear.scale(i))
                              .toArray();
                      double error = LeastSquares.rootMeanSquare(own.residuals(moves));
                      return error > Residuals.NEGLIGIBLE
                          && LeastSquares.rootMeanSquare(late.residuals(moves))
                              < FAR_BETTER * error;
                    });
    return shifted
        ? Optional.of(
            new LogFault(
                "Each step follows the inputs of the row that it ends on, and not of the row that it starts from.",
                "Move the inputs up by one row, so that each stands beside the state that it acts on."))
        : Optional.empty();
  }

  /** Finds a few steps that are far off, where steps from nearby are not. */
  private Optional<LogFault> wrongSteps() {
    for (int state = 0; state < problem.states().size(); state++) {
      int i = state;
      double[] coefficients = trimmed(regressors.targets(steps, i));
      double[] residuals =
          LeastSquares.residuals(design, regressors.targets(steps, i), coefficients);
      double limit =
          Math.max(
              Math.max(VISIBLE, WRONG * quantile(residuals, 0.5)), DIGIT_STEPS * resolution(i));
      int[] sampled =
          IntStream.range(0, steps.size()).filter(k -> Math.abs(residuals[k]) > limit).toArray();
      // A kink or a limit of the plant moves neighbours alike.
      long alike =
          Arrays.stream(sampled)
              .filter(
                  k -> Math.abs(residuals[k] - residuals[nearest[k]]) < Math.abs(residuals[k]) / 2)
              .count();
      IntSummaryStatistics wrong =
          isolated(
              step ->
                  step.move(i) / regressors.scale(i)
                      - Vectors.dot(regressors.at(step.point()), coefficients),
              limit);
      if (wrong.getCount() > 0 && 2 * alike <= sampled.length) {
        return Optional.of(
            new LogFault(
                "In %s step(s), %s jumps far from where the other steps would take it, first from %s. That is too rare and too large for noise."
                    .formatted(
                        Figures.count(wrong.getCount()),
                        problem.names().get(i),
                        series.origin(wrong.getMin())),
                "If a new run starts after that row, or rows are missing there, add a 'run' column or a clock. If the sensor failed, remove the rows."));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the rows of the steps that are off by more than a limit, and by far more than the steps
   * two before and two after. One wrong row spoils two steps; what a plant does lasts longer.
   */
  private IntSummaryStatistics isolated(ToDoubleFunction<Steps.Step> residual, double limit) {
    IntSummaryStatistics rows = new IntSummaryStatistics();
    double[] sizes = new double[5];
    int[] starts = new int[sizes.length];
    BiConsumer<Integer, Double> push =
        (row, size) -> {
          System.arraycopy(sizes, 1, sizes, 0, 4);
          System.arraycopy(starts, 1, starts, 0, 4);
          sizes[4] = size;
          starts[4] = row;
          if (sizes[2] > Math.max(limit, ISOLATED * Math.max(sizes[0], sizes[4]))) {
            rows.accept(starts[2]);
          }
        };
    new Steps(series, problem, Structure.linear(1))
        .forEach(step -> push.accept(step.row(), Math.abs(residual.applyAsDouble(step))));
    push.accept(0, 0.0);
    push.accept(0, 0.0);
    return rows;
  }

  /**
   * Returns a state's least scaled move, if it often stands still as a coarse sensor's reading
   * does.
   */
  private double resolution(int state) {
    double[] moves = Arrays.stream(regressors.targets(steps, state)).map(Math::abs).toArray();
    return quantile(moves, 1 - KEPT) > 0
        ? 0
        : Arrays.stream(moves).filter(move -> move > 0).min().orElse(0);
  }

  private double[] trimmed(double[] targets) {
    // A linear fit cannot bend towards a wrong step, so it chooses the first steps to keep.
    int linear = problem.domain().dimension() + 1;
    double[] residuals =
        new LeastSquares(design.stream().map(row -> Arrays.copyOf(row, linear)).toList())
            .residuals(targets);
    double[] coefficients = new double[0];
    for (int round = 0; round < TRIMMINGS; round++) {
      double[] before = residuals;
      double limit = quantile(before, KEPT);
      int[] kept =
          IntStream.range(0, targets.length).filter(k -> Math.abs(before[k]) <= limit).toArray();
      coefficients =
          new LeastSquares(Arrays.stream(kept).mapToObj(design::get).toList())
              .solve(Arrays.stream(kept).mapToDouble(k -> targets[k]).toArray());
      residuals = LeastSquares.residuals(design, targets, coefficients);
    }
    return coefficients;
  }

  private static double quantile(double[] residuals, double share) {
    return Arrays.stream(residuals)
        .map(Math::abs)
        .sorted()
        .toArray()[(int) (share * residuals.length)];
  }
}
