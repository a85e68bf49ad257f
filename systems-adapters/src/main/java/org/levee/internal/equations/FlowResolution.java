package org.levee.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Settings;

/**
 * Chooses the number of substeps from the problem alone, in arithmetic that is the same on every
 * processor. The choice decides how tight the enclosures are, never whether they hold.
 */
final class FlowResolution {
  // The greatest h·‖∂v/∂x‖. A box for the motion is then soon found, and exceeds it by about 1%.
  private static final double STIFFNESS = 0.25;
  // Even on a slow plant, v(Y) should be close to the rate at the start, or a motion that enters
  // through a face seems to leave.
  private static final int LEAST_SUBSTEPS = 4;
  // Across a jump the error is about one substep's move, here under 2% of the period's.
  private static final int SUBSTEPS_WITH_JUMPS = 64;
  // The enclosure from a point is narrow within either share: of the range, or of the move.
  private static final double SHARE_OF_RANGE = 1e-6;
  private static final double SHARE_OF_MOVE = 1e-3;
  // Refining for accuracy stops here, since past it a cover would be too slow to gain by it.
  private static final int MOST_FOR_ACCURACY = 512;
  // Enough to meet each part of the ranges, and few enough to cost little beside a run.
  private static final int POINTS = 48;

  private FlowResolution() {}

  /**
   * Returns an integrator with at least some number of substeps.
   *
   * @param place where the period is written, for the error if it needs too many
   */
  static FlowIntegrator choose(FlowField field, double period, int least, Settings place) {
    List<double[]> points = new ArrayList<>(Scatter.over(field.domain(), 0, POINTS));
    points.add(field.domain().centre());
    double steepest =
        points.stream()
            .mapToDouble(point -> field.lipschitz(field.ratesWithSlopes(Box.point(point))))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double needed = Math.ceil(period * steepest / STIFFNESS);
    if (needed > StepHalving.MOST_SUBSTEPS) {
      throw place.error(
          "the period is too long beside the fastest dynamics for between-samples, which would"
              + " need more than "
              + StepHalving.MOST_SUBSTEPS
              + " substeps",
          "Shorten the period, or replace the fastest state by its steady value.");
    }
    boolean mayJump = !Double.isFinite(field.lipschitz(field.ratesWithSlopes(field.domain())));
    int count =
        Math.max(Math.max(least, (int) needed), mayJump ? SUBSTEPS_WITH_JUMPS : LEAST_SUBSTEPS);
    while (2 * count <= MOST_FOR_ACCURACY
        && isWide(new FlowIntegrator(field, period, count), points)) {
      count *= 2;
    }
    return new FlowIntegrator(field, period, count);
  }

  private static boolean isWide(FlowIntegrator integrator, List<double[]> points) {
    return points.stream().anyMatch(point -> isWideFrom(integrator, point));
  }

  /** A motion that meets a jump or ends outside the ranges is not worth more substeps. */
  private static boolean isWideFrom(FlowIntegrator integrator, double[] point) {
    FlowField field = integrator.field();
    return integrator
        .from(Box.point(point))
        .filter(solutions -> solutions.lipschitz())
        .map(FlowIntegrator.Solutions::end)
        .filter(end -> end.intersect(field.domain()).isPresent())
        .map(end -> isWideBesideMove(field, point, end))
        .orElse(false);
  }

  private static boolean isWideBesideMove(FlowField field, double[] start, Box end) {
    double width = 0;
    double move = 0;
    for (int i = 0; i < field.states(); i++) {
      Interval side = end.side(i);
      width = Math.max(width, side.width() / field.scale(i));
      move = Math.max(move, Math.abs(side.midpoint() - start[i]) / field.scale(i));
    }
    return width > Math.max(SHARE_OF_RANGE, SHARE_OF_MOVE * move);
  }
}
