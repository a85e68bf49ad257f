package org.levee.internal.logs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;

/** What a smooth map of one row to the next leaves unexplained, and what that shows of the log. */
public final class Residuals {
  // Finding each step's nearest neighbour costs the square of this.
  static final int SAMPLED_STEPS = 2000;
  private static final int MOST_DEGREE = 5;
  private static final int MOST_TERMS = 60;
  // With fewer steps for each term, a fit follows the noise.
  static final int STEPS_PER_TERM = 8;
  // A gain of less may be chance, or the averaging of sensor noise.
  private static final double CLEARLY_BETTER = 0.6;
  // Less than this share of a half-range is rounding.
  static final double NEGLIGIBLE = 1e-7;

  private final Problem problem;
  private final Series series;

  private final List<Steps.Step> steps;
  private final Regressors regressors;
  private final List<double[]> design;
  private final int[] nearest;
  private final List<double[]> residuals;

  private Residuals(Problem problem, Series series, List<Steps.Step> steps, Regressors regressors) {
    this.problem = problem;
    this.series = series;

    this.steps = steps;
    this.regressors = regressors;
    design = regressors.design(steps);
    nearest = IntStream.range(0, steps.size()).map(this::nearestTo).toArray();
    LeastSquares fit = new LeastSquares(design);
    residuals = states().mapToObj(i -> fit.residuals(regressors.targets(steps, i))).toList();
  }

  /** Fits the highest degree that the log can bear, unless it is too short for any. */
  public static Optional<Residuals> of(Problem problem, Series series) {
    List<Steps.Step> steps = new Steps(series, problem, Structure.linear(1)).sample(SAMPLED_STEPS);
    int terms = Math.min(MOST_TERMS, steps.size() / STEPS_PER_TERM);
    return IntStream.rangeClosed(1, MOST_DEGREE)
        .filter(degree -> Monomials.count(problem.domain().dimension(), degree) <= terms)
        .mapToObj(degree -> new Structure(1, 0, 0, degree, false))
        .reduce((lower, higher) -> higher)
        .map(
            shape ->
                new Residuals(
                    problem, series, steps, new Regressors(Arguments.of(problem, shape), shape)));
  }

  /** Returns the fault of a log whose rows are not the transitions that they seem to be. */
  public Optional<LogFault> layoutFault() {
    return new LayoutFaults(problem, series, steps, regressors, design, nearest).find();
  }

  /** Returns the fault of a log in which the next row depends on earlier ones. */
  public Optional<LogFault> memory() {
    Structure shape = new Structure(1, 1, 1, 1, true);
    Arguments arguments = Arguments.of(problem, shape);
    List<Steps.Step> longer = new Steps(series, problem, shape).sample(SAMPLED_STEPS);
    if (longer.size() < STEPS_PER_TERM * (arguments.all().size() + 1)) {
      return Optional.empty();
    }
    Regressors wider = new Regressors(arguments, shape);
    LeastSquares fit = new LeastSquares(wider.design(longer));
    return states()
        .filter(
            i ->
                error(i) > NEGLIGIBLE
                    && LeastSquares.rootMeanSquare(fit.residuals(wider.targets(longer, i)))
                        < CLEARLY_BETTER * error(i))
        .mapToObj(
            i ->
                new LogFault(
                    "The next "
                        + name(i)
                        + " depends on earlier rows too: the plant has a delay, or a state that the log lacks.",
                    "Run 'levee fit', which adds earlier values as states, or measure the missing state."))
        .findFirst();
  }

  /**
   * Returns a state's greatest residual in its own units, or 0 unless the residuals look like
   * noise.
   */
  public double noise(int state) {
    double[] own = residuals.get(state);
    double[] differences = new double[own.length];
    Arrays.setAll(differences, k -> own[k] - own[nearest[k]]);
    // Independent errors of neighbours differ by √2 times their size; a smooth misfit by far less.
    return error(state) > NEGLIGIBLE && LeastSquares.rootMeanSquare(differences) > error(state)
        ? LeastSquares.greatest(own) * regressors.scale(state)
        : 0;
  }

  /** Returns the slopes of a state's best linear fit, in each state, input and disturbance. */
  public double[] slopes(int state) {
    Regressors linear =
        new Regressors(Arguments.of(problem, Structure.linear(1)), Structure.linear(1));
    double[] coefficients =
        new LeastSquares(linear.design(steps)).solve(linear.targets(steps, state));
    double[] slopes = new double[linear.size() - 1];
    Arrays.setAll(
        slopes,
        j -> coefficients[j + 1] * linear.scale(state) / linear.scale(j) + (j == state ? 1 : 0));
    return slopes;
  }

  private double error(int state) {
    return LeastSquares.rootMeanSquare(residuals.get(state));
  }

  private int nearestTo(int step) {
    int best = step;
    double least = Double.POSITIVE_INFINITY;
    int variables = steps.get(step).point().length;
    for (int other = 0; other < design.size(); other++) {
      double distance = 0;
      for (int term = 1; term <= variables; term++) {
        double difference = design.get(step)[term] - design.get(other)[term];
        distance += difference * difference;
      }
      if (other != step && distance < least) {
        least = distance;
        best = other;
      }
    }
    return best;
  }

  private IntStream states() {
    return IntStream.range(0, problem.states().size());
  }

  private String name(int state) {
    return problem.names().get(state);
  }
}
