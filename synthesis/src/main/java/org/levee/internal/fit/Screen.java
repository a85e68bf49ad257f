package org.levee.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.logs.Arguments;
import org.levee.internal.logs.LeastSquares;
import org.levee.internal.logs.Regressors;
import org.levee.internal.logs.Series;
import org.levee.internal.logs.Steps;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Fit;
import org.levee.internal.result.Structure;

/** Judges shapes by least squares, which is quick, before any goes to a scenario program. */
final class Screen {
  // These give an error to a few per cent, and reach well into its tails.
  private static final int SAMPLED_STEPS = 1500;
  // Steps that do not overlap, for each term: some fit it, some show its error, some are held back.
  private static final int STEPS_PER_TERM = 4;
  // A gain of less may be chance, or the averaging of sensor noise.
  private static final double CLEARLY_BETTER = 0.7;
  // Below this share of a half-range, an error is rounding and no shape can improve on it.
  private static final double EXACT = 1e-6;
  // Where no state is still correlated by this much with its start, a longer step shows nothing
  // new.
  private static final double FORGOTTEN = 0.3;

  private final Problem problem;
  private final Series series;
  // The scaled error of each logged state, for the shapes that could be fitted.
  private final Map<Structure, double[]> errors = new LinkedHashMap<>();
  private int longestStride = Integer.MAX_VALUE;

  /** A shape with its least-squares model. */
  record Estimate(Structure structure, TubeModel model, double load) {
    Fit.Candidate candidate() {
      List<Double> effects =
          IntStream.range(0, model.widths().size())
              .mapToObj(
                  i -> model.effects(i).stream().mapToDouble(Double::doubleValue).max().orElse(0))
              .toList();
      return new Fit.Candidate(structure, model.widths(), effects, load);
    }
  }

  Screen(Problem problem, Series series) {
    this.problem = problem;
    this.series = series;
  }

  /** Returns the fewest steps, not overlapping, from which a model of some terms is fitted. */
  static int leastSteps(int terms) {
    return STEPS_PER_TERM * terms;
  }

  /**
   * Fits a shape, if the log can bear it and it clearly beats the simpler ones that were fitted.
   */
  Optional<Estimate> estimate(Structure structure) {
    if (structure.stride() > longestStride) {
      return Optional.empty();
    }
    Arguments arguments = Arguments.of(problem, structure);
    Regressors regressors = new Regressors(arguments, structure);
    Steps steps = new Steps(series, problem, structure);
    int terms = regressors.size();
    List<Steps.Step> sample = steps.sample(SAMPLED_STEPS);
    int apart = steps.apart(SAMPLED_STEPS, 0).size();
    if (apart < leastSteps(terms)) {
      return Optional.empty();
    }
    List<double[]> design = regressors.design(sample);
    LeastSquares fit = new LeastSquares(design);
    if (!fit.isDetermined()) {
      return Optional.empty();
    }
    List<Polynomial> moves = new ArrayList<>();
    List<Double> widths = new ArrayList<>();
    double[] own = new double[problem.states().size()];
    for (int i = 0; i < own.length; i++) {
      double[] targets = regressors.targets(sample, i);
      double[] coefficients = fit.solve(targets);
      double[] residuals = LeastSquares.residuals(design, targets, coefficients);
      // Akaike's final prediction error allows for what the terms have fitted of the noise.
      own[i] =
          LeastSquares.rootMeanSquare(residuals)
              * Math.sqrt((apart + terms) / (double) (apart - terms));
      moves.add(regressors.move(i, coefficients, TubeFit.DIGITS));
      widths.add(TubeFit.ROOM * LeastSquares.greatest(residuals) * regressors.scale(i));
    }
    if (IntStream.range(0, own.length).allMatch(i -> isForgotten(sample, i))) {
      longestStride = structure.stride();
    }
    boolean helps =
        errors.entrySet().stream()
            .filter(simpler -> structure.includes(simpler.getKey()))
            .map(Map.Entry::getValue)
            .allMatch(
                other ->
                    IntStream.range(0, own.length)
                        .anyMatch(i -> other[i] > EXACT && own[i] < CLEARLY_BETTER * other[i]));
    if (!helps) {
      return Optional.empty();
    }
    errors.put(structure, own);
    TubeModel model =
        new TubeModel(arguments, moves, widths, TubeModel.trusted(problem, arguments, sample));
    return Optional.of(new Estimate(structure, model, new Headroom(model).load()));
  }

  private static boolean isForgotten(List<Steps.Step> steps, int state) {
    return Correlation.of(
            steps.stream().mapToDouble(step -> step.point()[state]).toArray(),
            steps.stream().mapToDouble(step -> step.next()[state]).toArray())
        < FORGOTTEN;
  }
}
