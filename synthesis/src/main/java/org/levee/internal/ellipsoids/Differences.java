package org.levee.internal.ellipsoids;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.levee.internal.ellipsoid.Slopes;
import org.levee.internal.model.Dataset;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** Estimates a simulator's slopes near a point, from finite differences. */
final class Differences implements SlopeSource {
  // Of a range: the simulator's rounding and the curvature then both cost about 10⁻⁵ of a slope.
  private static final double STEP = 1e-5;
  // Noise is outweighed this many times by a step.
  private static final double ABOVE_NOISE = 50;
  // Curvature is measured this share of the way to each face.
  private static final double PROBE = 0.4;
  // The corners at which an estimate reads the slopes. Each term of two variables takes both
  // extremes.
  private static final int CORNERS = 20;
  // Slopes are widened by a share of their range, and by what a difference may be off.
  private static final double WIDENING = 0.15;
  private static final double LEAST_PADDING = 1e-4;
  private static final int DIGITS = 6;

  private final Problem problem;
  private final Dataset dataset;
  private final Box domain;
  private final double step;

  Differences(Problem problem, Dataset dataset) {
    this.problem = problem;
    this.dataset = dataset;
    domain = problem.domain();
    step =
        Math.min(
            PROBE / 2,
            STEP
                + ABOVE_NOISE
                    * IntStream.range(0, problem.states().size())
                        .mapToDouble(i -> problem.system().noise().get(i) / domain.side(i).width())
                        .max()
                        .orElseThrow());
  }

  /**
   * Models each slope's change as the sum of what each axis does to it alone, in proportion to its
   * side.
   */
  @Override
  public Slopes slopes(double[] point, double[] radii) {
    List<Box> middle = at(point);
    List<Box> rows = middle;
    for (int axis = 0; axis < point.length; axis++) {
      Interval side = domain.side(axis);
      double distance =
          PROBE
              * (point[axis] < side.midpoint()
                  ? side.upper() - point[axis]
                  : side.lower() - point[axis]);
      if (radii[axis] > 0) {
        double[] probe = point.clone();
        probe[axis] += distance;
        List<Box> there = at(probe);
        List<Box> before = rows;
        double share = radii[axis] / Math.abs(distance);
        rows =
            IntStream.range(0, middle.size())
                .mapToObj(
                    i ->
                        Boxes.widened(
                            before.get(i),
                            j ->
                                share
                                    * there
                                        .get(i)
                                        .side(j)
                                        .minus(middle.get(i).side(j))
                                        .magnitude()))
                .toList();
      }
    }
    return new Slopes(Box.point(dataset.ask(List.of(point)).get(0).next()), rows);
  }

  /**
   * Returns the range of the slopes at the middle and some corners of a box, widened by some
   * factor.
   */
  Sensitivity estimate(Box box, double caution) {
    SplittableRandom random = new SplittableRandom(1);
    List<Box> hull = at(box.centre());
    for (int corner = 0; corner < CORNERS; corner++) {
      List<Box> there =
          at(
              box.sides().stream()
                  .mapToDouble(side -> random.nextBoolean() ? side.lower() : side.upper())
                  .toArray());
      List<Box> before = hull;
      hull =
          IntStream.range(0, there.size()).mapToObj(i -> before.get(i).hull(there.get(i))).toList();
    }
    List<Box> seen = hull;
    return new Sensitivity.Jacobian(
        IntStream.range(0, seen.size())
            .mapToObj(
                i ->
                    Box.of(
                        box.dimension(),
                        j -> {
                          Interval range = seen.get(i).side(j);
                          double width = Math.max(Double.MIN_NORMAL, domain.side(j).width());
                          Interval wide =
                              range.plus(
                                  Interval.symmetric(
                                      caution
                                          * (WIDENING * range.width()
                                              + LEAST_PADDING * domain.side(i).width() / width)));
                          return new Interval(
                              Figures.directed(wide.lower(), DIGITS, RoundingMode.FLOOR),
                              Figures.directed(wide.upper(), DIGITS, RoundingMode.CEILING));
                        }))
            .toList());
  }

  private List<Box> at(double[] point) {
    List<double[]> points = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      double[] moved = point.clone();
      moved[j] += step * domain.side(j).width() * (point[j] < domain.side(j).midpoint() ? 1 : -1);
      points.add(moved);
    }
    points.add(point);
    List<Transition> answers = dataset.ask(points);
    Transition base = answers.get(point.length);
    return IntStream.range(0, problem.states().size())
        .mapToObj(
            i ->
                Box.of(
                    point.length,
                    j ->
                        points.get(j)[j] == point[j]
                            ? Interval.ZERO
                            : Interval.of(
                                (answers.get(j).next(i) - base.next(i))
                                    / (points.get(j)[j] - point[j]))))
        .toList();
  }
}
