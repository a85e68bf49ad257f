package org.levee.internal.fit;

import jakarta.inject.Inject;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.levee.internal.logs.Arguments;
import org.levee.internal.logs.LeastSquares;
import org.levee.internal.logs.Regressors;
import org.levee.internal.logs.Series;
import org.levee.internal.logs.Steps;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Fit;
import org.levee.internal.result.Structure;
import org.levee.internal.scenario.CheckedBound;
import org.levee.internal.text.Figures;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.ScenarioCounts;

/** Fits one shape by scenario programs, validates it, and widens its tube to hold the whole log. */
public record TubeFit(
    Problem problem,
    Series series,
    TubeProgram program,
    ConfidenceBound bound,
    ConvexSolver solver) {
  /** The significant digits of a written coefficient. */
  static final int DIGITS = 6;

  /** The written tube, over the greatest residual in the log. */
  static final double ROOM = 1.1;

  // These bring ε to about 10⁻⁴, far below what their independence can be trusted to.
  private static final int MOST_STEPS = 100_000;
  // The steps are cut into so many stretches of time, and every fourth is held back.
  private static final int STRETCHES = 16;
  private static final int HELD_BACK_EVERY = 4;
  // With few steps the fit depends on the row at which they start, so several are tried.
  private static final int FEW_STEPS = 500;
  private static final int MOST_OFFSETS = 8;
  private static final int WIDTH_DIGITS = 3;
  // More would hide each other in a figure.
  private static final int MOST_PREDICTIONS = 300;

  @Inject
  public TubeFit {}

  /** A fitted model, with all that is reported of it. */
  record Outcome(TubeModel model, Fit.Model report) {}

  /** One state's optimum on one choice of steps, with its worst step in the whole log. */
  private static final class Attempt {
    final Split split;
    final TubeProgram.Optimum optimum;
    final Polynomial move;
    double greatest;
    int worstRow;

    Attempt(Split split, TubeProgram.Optimum optimum, Polynomial move) {
      this.split = split;
      this.optimum = optimum;
      this.move = move;
    }

    void see(Steps.Step step, int state) {
      double residual = Math.abs(step.move(state) - move.evaluate(step.point()));
      if (residual > greatest) {
        greatest = residual;
        worstRow = step.row();
      }
    }
  }

  /** Steps that do not overlap, in their order, and the two parts that they are cut into. */
  private record Split(List<Steps.Step> all, List<Steps.Step> fitted, List<Steps.Step> heldBack) {}

  /** Fits a shape, with this much of β for all its states and offsets together. */
  Outcome fit(Structure structure, double beta) {
    Arguments arguments = Arguments.of(problem, structure);
    Regressors regressors = new Regressors(arguments, structure);
    Steps steps = new Steps(series, problem, structure);
    Split first = split(steps, 0);
    int offsets = first.all.size() < FEW_STEPS ? Math.min(MOST_OFFSETS, structure.stride()) : 1;
    int states = problem.states().size();
    List<List<Attempt>> attempts =
        IntStream.range(0, offsets)
            .mapToObj(
                k -> k == 0 ? first : split(steps, (int) ((long) k * structure.stride() / offsets)))
            .filter(split -> !split.fitted.isEmpty())
            .map(
                split ->
                    IntStream.range(0, states)
                        .mapToObj(i -> attempt(regressors, split, i))
                        .toList())
            .toList();
    long count =
        steps.forEach(
            step -> {
              for (List<Attempt> ofOffset : attempts) {
                for (int i = 0; i < states; i++) {
                  ofOffset.get(i).see(step, i);
                }
              }
            });
    List<Attempt> best =
        Collections.min(
            attempts,
            Comparator.comparingDouble(
                ofOffset ->
                    IntStream.range(0, states)
                        .mapToDouble(i -> ofOffset.get(i).greatest / regressors.scale(i))
                        .sum()));
    Split used = best.get(0).split;
    TubeModel model =
        new TubeModel(
            arguments,
            best.stream().map(attempt -> attempt.move).toList(),
            IntStream.range(0, states)
                .mapToObj(i -> width(best.get(i), regressors.scale(i)))
                .toList(),
            TubeModel.trusted(problem, arguments, steps.sample(MOST_STEPS)));
    double share = beta / offsets / states;
    List<Fit.Tube> tubes =
        IntStream.range(0, states)
            .mapToObj(i -> tube(model, regressors, structure, best.get(i), i, share))
            .toList();
    double epsilon = Math.min(1, tubes.stream().mapToDouble(Fit.Tube::epsilon).sum());
    return new Outcome(
        model,
        new Fit.Model(
            structure,
            new FittedProblem(model, structure, series.clock()).problem(epsilon),
            count,
            solver.name(),
            bound.name(),
            share,
            tubes,
            predictions(model, structure, used.heldBack)));
  }

  private Split split(Steps steps, int offset) {
    Method method = problem.method();
    List<Steps.Step> all = steps.apart(MOST_STEPS, offset);
    Map<Boolean, List<Steps.Step>> parts =
        IntStream.range(0, all.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    k -> k * STRETCHES / all.size() % HELD_BACK_EVERY == HELD_BACK_EVERY - 1,
                    Collectors.mapping(all::get, Collectors.toList())));
    return new Split(
        all,
        evenly(parts.getOrDefault(false, List.of()), method.samples().orElse(Long.MAX_VALUE)),
        evenly(
            parts.getOrDefault(true, List.of()),
            method.validationSamples().orElse(Long.MAX_VALUE)));
  }

  private static List<Steps.Step> evenly(List<Steps.Step> steps, long most) {
    long count = Math.min(most, steps.size());
    return LongStream.range(0, count)
        .mapToObj(k -> steps.get((int) (k * steps.size() / count)))
        .toList();
  }

  private Attempt attempt(Regressors regressors, Split split, int state) {
    TubeProgram.Optimum optimum =
        program.solve(regressors.design(split.fitted), regressors.targets(split.fitted, state));
    return new Attempt(split, optimum, regressors.move(state, optimum.coefficients(), DIGITS));
  }

  /**
   * The written tube holds the program's, whose coefficients were not rounded, so ε is true of it
   * too.
   */
  private static double width(Attempt attempt, double scale) {
    double rounding =
        StrictMath.pow(10, 1 - DIGITS)
            * Arrays.stream(attempt.optimum.coefficients()).map(Math::abs).sum();
    return Figures.directed(
        Math.max(ROOM * attempt.greatest, (attempt.optimum.width() + rounding) * scale),
        WIDTH_DIGITS,
        RoundingMode.CEILING);
  }

  private Fit.Tube tube(
      TubeModel model,
      Regressors regressors,
      Structure structure,
      Attempt attempt,
      int state,
      double beta) {
    Function<List<Steps.Step>, double[]> residuals =
        some ->
            LeastSquares.residuals(
                regressors.design(some),
                regressors.targets(some, state),
                attempt.optimum.coefficients());
    Split split = attempt.split;
    long violations =
        Arrays.stream(residuals.apply(split.heldBack))
            .filter(residual -> Math.abs(residual) > attempt.optimum.width())
            .count();
    ScenarioCounts counts =
        new ScenarioCounts(
            split.fitted.size(),
            regressors.size() + 1,
            attempt.optimum.support(),
            split.heldBack.size(),
            violations);
    double[] all = residuals.apply(split.all);
    int[] followers =
        IntStream.range(1, all.length)
            .filter(k -> split.all.get(k).row() - split.all.get(k - 1).row() == structure.stride())
            .toArray();
    double epsilon = CheckedBound.epsilon(bound, counts, beta);
    return new Fit.Tube(
        problem.names().get(state),
        model.widths().get(state),
        attempt.optimum.width() * regressors.scale(state),
        LeastSquares.rootMeanSquare(all) * regressors.scale(state),
        Correlation.of(
            Arrays.stream(followers).mapToDouble(k -> all[k - 1]).toArray(),
            Arrays.stream(followers).mapToDouble(k -> all[k]).toArray()),
        model.effects(state),
        counts,
        epsilon,
        series.origin(attempt.worstRow));
  }

  private static List<Fit.Prediction> predictions(
      TubeModel model, Structure structure, List<Steps.Step> heldBack) {
    return heldBack.stream()
        .limit(MOST_PREDICTIONS)
        .map(
            step ->
                new Fit.Prediction(
                    (long) step.row() + structure.stride(),
                    Arrays.stream(step.next()).boxed().toList(),
                    IntStream.range(0, step.next().length)
                        .mapToObj(
                            i -> step.point()[i] + model.moves().get(i).evaluate(step.point()))
                        .toList()))
        .toList();
  }
}
