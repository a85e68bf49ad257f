package org.levee.internal.ellipsoids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.interval.Triangular;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;

/**
 * A set that about holds a part of X₀: a centre, plus the sum of some images of unit balls.
 *
 * @param generators for each ball, the columns of its map
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InitialHull(double[] centre, List<List<double[]>> generators) {
  private static final int RAYS =
      2000; // find the edge of a curved set in twelve states to a few per cent
  private static final int BISECTIONS = 14;
  private static final int WEIGHTINGS =
      150; // Titterington's iteration is then within about a per cent
  private static final double ROOM = 1.03; // lets the proof that the set is held end soon
  private static final int CORNER_CELLS =
      1000; // find the corners of a set in up to about five states
  private static final double MOST_EXCESS = 1; // of the barrier; more is the bisection's own doubt
  private static final double LEAST_SPREAD =
      1e-8; // squared, as a share of a side: lets a flat set be inverted

  static InitialHull of(Box box) {
    return new InitialHull(
        box.centre(),
        IntStream.range(0, box.dimension())
            .filter(i -> box.side(i).width() > 0)
            .mapToObj(
                i -> {
                  double[] column = new double[box.dimension()];
                  column[i] = box.side(i).width() / 2;
                  return List.of(column);
                })
            .toList());
  }

  /**
   * Returns about the least ellipsoid round a set that has conditions, if a member can be found.
   */
  static Optional<InitialHull> round(StateSet set) {
    Box box = Scatter.boundingBox(set);
    Frame frame = Frame.of(box);
    return Stream.concat(Stream.of(box.centre()), Scatter.over(set, RAYS).stream())
        .filter(set::contains)
        .findFirst()
        .map(
            member -> {
              List<double[]> edge =
                  edge(new StateSet(box, set.conditions()), member).stream()
                      .map(frame::scaled)
                      .toList();
              double[] centre =
                  edge.stream().map(Box::point).reduce(Box::hull).orElseThrow().centre();
              edge.forEach(point -> Vectors.add(point, 0, centre, -1));
              double[][] axes =
                  reaching(
                      axes(edge),
                      new StateSet(box, set.conditions()),
                      new Frame(
                          Arrays.stream(frame.unscaled(centre)).boxed().toList(), frame.scale()));
              return new InitialHull(
                  frame.unscaled(centre),
                  List.of(
                      IntStream.range(0, axes.length)
                          .mapToObj(
                              k ->
                                  IntStream.range(0, axes.length)
                                      .mapToDouble(i -> axes[i][k] * frame.scale().get(i))
                                      .toArray())
                          .toList()));
            });
  }

  /** Returns the half-width along an axis, measured from a point. */
  double extent(int axis, double from) {
    return Math.abs(centre[axis] - from)
        + generators.stream()
            .mapToDouble(
                columns ->
                    Vectors.length(columns.stream().mapToDouble(column -> column[axis]).toArray()))
            .sum();
  }

  /**
   * Walks through a set along chords, later ones parallel to earlier ones, and returns their ends.
   */
  private static List<double[]> edge(StateSet set, double[] member) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> edge = new ArrayList<>();
    double[] inner = member.clone();
    for (int ray = 0; ray < RAYS; ray++) {
      double[] way =
          set.box().sides().stream()
              .mapToDouble(side -> side.width() * random.nextGaussian())
              .toArray();
      if (ray > RAYS / 4) {
        way = edge.get(random.nextInt(ray)).clone();
        Vectors.add(way, 0, edge.get(random.nextInt(ray)), -1);
      }
      double[] last = inner.clone();
      double length = 2;
      for (int step = 0; step < BISECTIONS; step++, length /= 2) {
        double[] further = last.clone();
        Vectors.add(further, 0, way, length);
        double[] held = Boxes.clamp(set.box(), i -> further[i]);
        last = set.contains(held) ? held : last;
      }
      edge.add(last);
      double[] end = last;
      double[] from = inner;
      double[] between =
          IntStream.range(0, inner.length)
              .mapToDouble(i -> (from[i] + end[i] + 2 * member[i]) / 4)
              .toArray();
      inner = set.contains(between) ? between : member;
    }
    return edge;
  }

  /**
   * Lengthens some axes to the corners that the rays have missed, where bisection can find those.
   */
  private static double[][] reaching(double[][] axes, StateSet set, Frame frame) {

    Polynomial barrier = Ellipsoid.barrier(frame, Triangular.inverseFromFactor(axes));
    double excess =
        set.maximiser(cell -> barrier.over(cell).dual()).search(0, 0, CORNER_CELLS).upper();
    return MatrixUtils.createRealMatrix(axes)
        .scalarMultiply(ROOM * (excess < MOST_EXCESS ? Math.sqrt(1 + Math.max(0, excess)) : 1))
        .getData();
  }

  /** Returns L for about the least ellipsoid {Ly} that holds some offsets. */
  private static double[][] axes(List<double[]> points) {
    int size = points.get(0).length;
    double[] weights = new double[points.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    for (int round = 0; ; round++) {
      double[][] spread =
          MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(LEAST_SPREAD).getData();
      for (int k = 0; k < weights.length; k++) {
        for (int i = 0; i < size; i++) {
          Vectors.add(spread[i], 0, points.get(k), weights[k] * points.get(k)[i]);
        }
      }
      double[][] lower = Triangular.factor(spread).orElseThrow();
      RealMatrix whitening = MatrixUtils.createRealMatrix(Triangular.inverseTranspose(lower));
      double[] levels =
          points.stream()
              .map(whitening::preMultiply)
              .mapToDouble(point -> Vectors.dot(point, point))
              .toArray();
      if (round == WEIGHTINGS) {
        return MatrixUtils.createRealMatrix(lower)
            .scalarMultiply(Math.sqrt(Math.max(1, Arrays.stream(levels).max().orElseThrow())))
            .getData();
      }
      double total = Math.max(Double.MIN_NORMAL, Vectors.dot(weights, levels));
      Arrays.setAll(weights, k -> weights[k] * levels[k] / total);
    }
  }
}
