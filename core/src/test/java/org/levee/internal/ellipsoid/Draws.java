package org.levee.internal.ellipsoid;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.levee.internal.interval.Exact;
import org.levee.internal.polynomial.Frame;
import org.levee.spi.Interval;

/** Random points and shapes, and their values in exact arithmetic. */
final class Draws {
  // Keeps a point of the sphere inside the ball however it rounds.
  private static final double INSIDE = 1 - 1e-14;

  private Draws() {}

  /** Draws ξ = (1, y, t). Half the points lie on the edge, where enclosures fail first. */
  static double[] point(int ball, int further, Random random) {
    double[] way = DoubleStream.generate(random::nextGaussian).limit(ball).toArray();
    double factor = Math.min(INSIDE, random.nextDouble(2)) / Math.sqrt(Section.dot(way, way));
    double[] point = new double[1 + ball + further];
    Arrays.setAll(
        point,
        k ->
            k == 0
                ? 1
                : k <= ball ? way[k - 1] * factor : Exact.member(Interval.symmetric(1), random));
    return point;
  }

  /** Draws a quantity that is exact half the time. */
  static Affine quantity(int ball, int further, Random random) {
    return new Affine(
        ball,
        DoubleStream.generate(random::nextGaussian).limit(1L + ball + further).toArray(),
        Math.max(0, random.nextDouble(-0.3, 0.3)));
  }

  static BigDecimal value(double[] coefficients, double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(k -> Exact.of(coefficients[k]).multiply(Exact.of(point[k])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns the disc with a radius about a point. */
  static Ellipsoid disc(double x, double y, double radius) {
    return Ellipsoid.of(
            Ellipsoid.barrier(
                new Frame(List.of(x, y), List.of(radius, radius)), new double[][] {{1, 0}, {0, 1}}))
        .orElseThrow();
  }

  /** Draws a tilted ellipse that lies in [−0.9, 0.9]². */
  static Ellipsoid ellipse(Random random) {
    double tilt = random.nextDouble(-0.8, 0.8);
    Frame frame =
        new Frame(
            random.doubles(2, -0.2, 0.2).boxed().toList(),
            random.doubles(2, 0.05, 0.4).boxed().toList());
    return Ellipsoid.of(Ellipsoid.barrier(frame, new double[][] {{1, tilt}, {tilt, 1}}))
        .orElseThrow();
  }

  /** Returns c + Ly in floating point. */
  static double[] state(Ellipsoid ellipsoid, double[] point) {
    return IntStream.range(0, ellipsoid.dimension())
        .mapToDouble(i -> Section.dot(ellipsoid.state(i, 0).coefficients(), point))
        .toArray();
  }
}
