package org.levee.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Evenly spread points for searches and pilots. They are not random, and certify nothing. */
public final class Scatter {
  private static final int MOST_CORNER_AXES = 8;
  // With more, a few hundred cells leave a small ball in a box many times its size.
  private static final int MOST_BISECTED_AXES = 3;
  // Each axis is stretched past both ends, which puts about one point in ten on a face.
  private static final double OVERHANG = 0.06;
  private static final double STRETCH = 1.12;
  // Faure and Lemieux's factors for the digits in each base, which keep high axes from lining up.
  private static final int[] SCRAMBLING = {
    1, 2, 3, 3, 8, 11, 12, 14, 7, 18, 12, 13, 17, 18, 29, 14, 18, 43, 41, 44, 40, 30, 47, 65, 71,
    28, 40, 60, 79, 89, 56, 50, 52, 61, 108, 56, 66, 63, 60, 66
  };

  private Scatter() {}

  /**
   * Returns Halton points of a box, stretched so that some fall on its faces, where the worst cases
   * tend to be.
   *
   * @param first the position in the sequence, which tells one call's points from another's
   */
  public static List<double[]> over(Box box, int first, int count) {
    int[] bases =
        IntStream.iterate(2, base -> base + 1)
            .filter(base -> IntStream.range(2, base).allMatch(k -> base % k != 0))
            .limit(box.dimension())
            .toArray();
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int position = first + k + 1;
      double[] point = new double[bases.length];
      Arrays.setAll(
          point,
          axis ->
              at(
                  box.side(axis),
                  STRETCH * mirrored(position, bases[axis], SCRAMBLING[axis % SCRAMBLING.length])
                      - OVERHANG));
      points.add(point);
    }
    return points;
  }

  /** Returns a number's digits in some base, scrambled and mirrored about the point. */
  private static double mirrored(int number, int base, int factor) {
    double sum = 0;
    double weight = 1.0 / base;
    for (int rest = number; rest > 0; rest /= base, weight /= base) {
      sum += weight * (rest % base * factor % base);
    }
    return sum;
  }

  /** Returns the corners of a box; none if there would be too many. */
  public static List<double[]> corners(Box box) {
    List<double[]> corners = new ArrayList<>();
    for (int corner = 0;
        box.dimension() <= MOST_CORNER_AXES && corner < 1 << box.dimension();
        corner++) {
      int bits = corner;
      double[] point = new double[box.dimension()];
      Arrays.setAll(
          point, axis -> (bits >> axis & 1) == 1 ? box.side(axis).upper() : box.side(axis).lower());
      corners.add(point);
    }
    return corners;
  }

  /** Returns about so many points of a set, many of them on its edge. A thin set may get none. */
  public static List<double[]> over(StateSet set, int count) {
    Box box = set.conditions().isEmpty() ? set.box() : boundingBox(set);
    List<double[]> inside = new ArrayList<>();
    List<double[]> outside = new ArrayList<>();
    for (double[] point :
        Stream.concat(corners(box).stream(), over(box, 0, count).stream()).toList()) {
      (set.contains(point) ? inside : outside).add(point);
    }
    int members = inside.size();
    for (int k = 0; members > 0 && !outside.isEmpty() && k < count; k++) {
      inside.add(
          edgeBetween(
              set, inside.get(k % members), outside.get((k + k / members) % outside.size())));
    }
    return inside;
  }

  /** Returns a box that holds a set, and little more. */
  public static Box boundingBox(StateSet whole) {
    StateSet set =
        whole.box().dimension() > MOST_BISECTED_AXES && !whole.conditions().isEmpty()
            ? new StateSet(Trimming.of(whole), whole.conditions())
            : whole;
    return Box.of(
        set.box().dimension(),
        axis -> {
          Interval side = set.box().side(axis);
          double lower = -extreme(set, axis, -1);
          double upper = extreme(set, axis, 1);
          return lower <= upper ? new Interval(side.clamp(lower), side.clamp(upper)) : side;
        });
  }

  /** Returns the point a share of the way along an interval, or the nearer end. */
  public static double at(Interval side, double share) {
    return share >= 1
        ? side.upper()
        : side.clamp(side.lower() + share * (side.upper() - side.lower()));
  }

  private static double extreme(StateSet set, int axis, int sign) {
    return set.maximiser(cell -> Dual.variables(cell)[axis].times(Interval.of(sign)))
        .search(Double.NEGATIVE_INFINITY, 1e-4 * set.box().side(axis).width(), 400)
        .upper();
  }

  private static double[] edgeBetween(StateSet set, double[] member, double[] stranger) {
    double[] in = member;
    double[] out = stranger;
    for (int step = 0; step < 24; step++) {
      double[] middle = new double[in.length];
      for (int axis = 0; axis < middle.length; axis++) {
        middle[axis] = 0.5 * (in[axis] + out[axis]);
      }
      if (set.contains(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }
}
