package org.levee.internal.sensitivity;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.model.Surrogate;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/**
 * A guess at the sensitivity: the range of a fitted model's slopes, widened.
 *
 * @param slopes for each state, the ranges of the model's ∂fᵢ/∂zⱼ
 * @param padding for each state, how far they are widened, in its units per width of zⱼ
 */
record SensitivityEstimate(Problem problem, List<Box> slopes, List<Double> padding) {
  // Slopes are widened by a share of their range, by some errors of the model, and by a little of
  // the steepest, since a fit is smoother than the system.
  private static final double WIDENING = 0.2;
  private static final double MODEL_ERRORS = 5;
  private static final double SHARE_OF_STEEPEST = 1e-3;
  private static final double LEAST_PADDING = 1e-8;
  // The points at which the model's slopes are read.
  private static final int POINTS = 400;
  // Widening by more than a contradiction needs saves the next round.
  private static final double OVERSHOOT = 1.5;
  // Points nearer than this share of the ranges are one point.
  private static final double SAME_POINT = 1e-9;

  static SensitivityEstimate of(Problem problem, Surrogate model) {
    Box domain = problem.domain();
    List<Box> points = Scatter.over(StateSet.of(domain), POINTS).stream().map(Box::point).toList();
    List<Box> slopes = new ArrayList<>();
    List<Double> padding = new ArrayList<>();
    for (Polynomial move : model.polynomials()) {
      int state = slopes.size();
      Box range =
          points.stream()
              .map(move::over)
              .map(at -> Box.of(domain.dimension(), at::slope))
              .reduce(Box::hull)
              .orElseThrow();
      slopes.add(range.with(state, range.side(state).plus(1)));
      double greatest =
          IntStream.range(0, domain.dimension())
              .mapToDouble(j -> range.side(j).magnitude() * domain.side(j).width())
              .max()
              .orElseThrow();
      padding.add(
          (MODEL_ERRORS * model.error(state) + LEAST_PADDING) * domain.side(state).width()
              + SHARE_OF_STEEPEST * greatest);
    }
    return new SensitivityEstimate(problem, slopes, padding);
  }

  /** Returns the bounds, rounded outwards to few digits so that they can be pasted. */
  Sensitivity sensitivity() {
    Box domain = problem.domain();
    return new Sensitivity.Jacobian(
        IntStream.range(0, slopes.size())
            .mapToObj(
                i ->
                    Box.of(
                        domain.dimension(),
                        j ->
                            widened(
                                slopes.get(i).side(j), padding.get(i) / domain.side(j).width())))
            .toList());
  }

  /** Returns the model's own slopes. */
  Sensitivity unpadded() {
    return new Sensitivity.Jacobian(slopes);
  }

  /** Returns this estimate, widened until no pair of some transitions contradicts it. */
  SensitivityEstimate fitting(List<Transition> transitions) {
    SensitivityEstimate estimate = this;
    while (true) {
      Optional<Contradiction> found =
          Contradiction.among(
              transitions, new Continuity(problem, estimate.sensitivity()), problem.domain());
      if (found.isEmpty()) {
        return estimate;
      }
      Contradiction pair = found.get();
      Box domain = problem.domain();
      double distance =
          IntStream.range(0, domain.dimension())
              .mapToDouble(
                  j ->
                      Math.abs(pair.first().point(j) - pair.second().point(j))
                          / domain.side(j).width())
              .sum();
      if (distance < SAME_POINT) {
        throw new InputException(
            "system",
            "one point has two next states: " + pair.describe(problem.names()),
            "If the values are rounded or noisy, say by how much with 'noise'.");
      }
      List<Double> wider = new ArrayList<>(estimate.padding);
      wider.set(pair.state(), OVERSHOOT * (wider.get(pair.state()) + pair.excess() / distance));
      estimate = new SensitivityEstimate(problem, slopes, wider);
    }
  }

  private static Interval widened(Interval range, double least) {
    double pad = least + WIDENING * range.width();
    int decimals = 1 - (int) Math.floor(Math.log10(pad));
    return new Interval(
        BigDecimal.valueOf(range.lower() - pad)
            .setScale(decimals, RoundingMode.FLOOR)
            .doubleValue(),
        BigDecimal.valueOf(range.upper() + pad)
            .setScale(decimals, RoundingMode.CEILING)
            .doubleValue());
  }
}
