package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.levee.internal.linear.Vectors;
import org.levee.internal.polynomial.Monomials;
import org.levee.spi.Box;

/**
 * Spreads scaled states over the region B &lt; 0 and its edge, by hit and run. Its directions are
 * differences of its own walkers, so it fills a thin slanted region that even sampling would miss.
 */
final class RegionWalk {
  private static final int GENERATIONS = 6;

  private final Monomials monomials;
  private final double[] coefficients;
  private final Box box;
  private final SplittableRandom random;

  /** Walks within a box of scaled states. */
  RegionWalk(Monomials monomials, double[] coefficients, Box box, long seed) {
    this.monomials = monomials;
    this.coefficients = coefficients;
    this.box = box;
    this.random = new SplittableRandom(seed);
  }

  /**
   * Returns so many states, from some that lie in the region: a third inside, the rest on the edge.
   */
  List<double[]> from(List<double[]> seeds, int count) {
    int walkers = Math.max(8, count / 3);
    double[][] inside = new double[walkers][];
    Arrays.setAll(inside, k -> seeds.get(k % seeds.size()));
    List<double[]> states = new ArrayList<>();
    for (int generation = 1; generation <= GENERATIONS; generation++) {
      for (int k = 0; k < walkers; k++) {
        double[] direction = inside[random.nextInt(walkers)].clone();
        Vectors.add(direction, 0, inside[random.nextInt(walkers)], -1);
        Arrays.setAll(
            direction, i -> direction[i] + 0.003 * box.side(i).width() * random.nextDouble(-1, 1));
        double ahead = chord(inside[k], direction, 1);
        double behind = chord(inside[k], direction, -1);
        if (generation == GENERATIONS) {
          states.addAll(
              List.of(
                  inside[k],
                  along(inside[k], direction, ahead),
                  along(inside[k], direction, behind)));
        }
        inside[k] = along(inside[k], direction, behind + random.nextDouble() * (ahead - behind));
      }
    }
    return states;
  }

  /** Returns how far a ray goes, in one sense, before it leaves the region or the box. */
  private double chord(double[] start, double[] direction, int sense) {
    double outside = Double.MAX_VALUE;
    for (int i = 0; i < start.length; i++) {
      double face = sense * direction[i] > 0 ? box.side(i).upper() : box.side(i).lower();
      outside =
          direction[i] == 0
              ? outside
              : Math.min(outside, Math.abs((face - start[i]) / direction[i]));
    }
    double inside = 0;
    for (int step = 0; step < 9; step++) {
      double middle = step == 8 && inside > 0.99 * outside ? outside : 0.5 * (inside + outside);
      if (Vectors.dot(coefficients, 0, monomials.values(along(start, direction, sense * middle)))
          < 0) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return sense * inside;
  }

  private double[] along(double[] start, double[] direction, double distance) {
    double[] point = new double[start.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = box.side(i).clamp(start[i] + distance * direction[i]);
    }
    return point;
  }
}
