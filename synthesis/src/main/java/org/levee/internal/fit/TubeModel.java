package org.levee.internal.fit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.logs.Arguments;
import org.levee.internal.logs.Steps;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A model x⁺ = x + move(z) ± width of the logged states.
 *
 * @param moves for each logged state, in the user's units
 * @param trusted the part of the problem's ranges that is near enough to the fitted steps
 */
record TubeModel(Arguments arguments, List<Polynomial> moves, List<Double> widths, Box trusted) {
  // A fit is taken to hold this share of the steps' span beyond each end of it.
  private static final double EXTRAPOLATION = 0.5;
  // The digits of a trusted range's width that its written ends have.
  private static final int END_DIGITS = 3;

  /** Returns the part of the ranges that some steps can speak of. */
  static Box trusted(Problem problem, Arguments arguments, List<Steps.Step> steps) {
    Box ranges = problem.domain();
    return Box.of(
        ranges.dimension(),
        variable -> {
          int axis = arguments.all().indexOf(new Arguments.Argument(variable, 0));
          DoubleSummaryStatistics span =
              steps.stream().mapToDouble(step -> step.point()[axis]).summaryStatistics();
          Interval range = ranges.side(variable);
          Interval near =
              outward(
                  new Interval(span.getMin(), span.getMax())
                      .plus(Interval.symmetric(EXTRAPOLATION * (span.getMax() - span.getMin()))));
          return new Interval(range.clamp(near.lower()), range.clamp(near.upper()));
        });
  }

  /** Returns an interval with its ends rounded outwards to few digits. */
  static Interval outward(Interval range) {
    int decimals =
        END_DIGITS
            - 1
            - (int) Math.floor(StrictMath.log10(Math.max(range.width(), Double.MIN_NORMAL)));
    return new Interval(
        BigDecimal.valueOf(range.lower()).setScale(decimals, RoundingMode.FLOOR).doubleValue(),
        BigDecimal.valueOf(range.upper()).setScale(decimals, RoundingMode.CEILING).doubleValue());
  }

  Problem problem() {
    return arguments.problem();
  }

  /** Returns the box of the problem's variables round the initial set. */
  Box start() {
    Box initial =
        problem().initial().stream().map(Scatter::boundingBox).reduce(Box::hull).orElseThrow();
    return Box.of(
        trusted.dimension(),
        axis -> axis < initial.dimension() ? initial.side(axis) : trusted.side(axis));
  }

  /**
   * Returns whether the trusted states hold the initial set, with room wherever the ranges leave
   * any.
   */
  boolean trustsStart() {
    Box start = start();
    Box states = problem().stateBox();
    return IntStream.range(0, states.dimension())
        .allMatch(
            i ->
                (trusted.side(i).lower() == states.side(i).lower()
                        || trusted.side(i).lower() < start.side(i).lower())
                    && (trusted.side(i).upper() == states.side(i).upper()
                        || trusted.side(i).upper() > start.side(i).upper()));
  }

  /**
   * Returns, for each input, what half of its range does to a state in the middle of the initial
   * set.
   */
  List<Double> effects(int state) {
    Expansion move = moves.get(state).over(Box.point(arguments.spread(start()).centre()));
    int first = problem().states().size();
    return IntStream.range(0, problem().inputs().size())
        .mapToObj(
            j ->
                move.slope(arguments.states() + j).magnitude()
                    * trusted.side(first + j).width()
                    / 2)
        .toList();
  }
}
