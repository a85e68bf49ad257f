package org.levee.internal.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.levee.internal.linear.Vectors;
import org.levee.spi.Box;

/**
 * Spreads points over a region of a box and over its edge. Its directions are differences of its
 * own walkers, so it fills a thin slanted region that even sampling would miss.
 */
public record HitAndRun(Predicate<double[]> region, Box box, SplittableRandom random) {
  private static final int GENERATIONS = 6; // for the walkers to leave their seeds behind
  private static final int LEAST_WALKERS = 8; // fewer give too few directions
  private static final double JITTER = 0.003; // of a side: parts walkers that coincide
  private static final int HALVINGS = 8; // find the edge to 1/256 of a ray
  private static final double NEAR_FACE = 0.99; // of a ray: from here on, its end is tried

  /** Returns about so many points, from seeds in the region: a third inside, the rest on edges. */
  public List<double[]> from(List<double[]> seeds, int count) {
    int walkers = Math.max(LEAST_WALKERS, count / 3);
    double[][] inside = new double[walkers][];
    Arrays.setAll(inside, k -> seeds.get(k % seeds.size()));
    List<double[]> points = new ArrayList<>();
    for (int generation = 1; generation <= GENERATIONS; generation++) {
      for (int k = 0; k < walkers; k++) {
        double[] direction = inside[random.nextInt(walkers)].clone();
        Vectors.add(direction, 0, inside[random.nextInt(walkers)], -1);
        Arrays.setAll(
            direction, i -> direction[i] + JITTER * box.side(i).width() * random.nextDouble(-1, 1));
        double ahead = chord(inside[k], direction, 1);
        double behind = chord(inside[k], direction, -1);
        if (generation == GENERATIONS) {
          points.add(inside[k]);
          points.add(along(inside[k], direction, ahead));
          points.add(along(inside[k], direction, behind));
        }
        inside[k] = along(inside[k], direction, behind + random.nextDouble() * (ahead - behind));
      }
    }
    return points;
  }

  /** Returns how far a ray goes, in one sense, before it leaves the region or the box. */
  private double chord(double[] start, double[] direction, int sense) {
    double outside = Double.MAX_VALUE;
    for (int i = 0; i < start.length; i++) {
      double face = sense * direction[i] > 0 ? box.side(i).upper() : box.side(i).lower();
      if (direction[i] != 0) {
        outside = Math.min(outside, Math.abs((face - start[i]) / direction[i]));
      }
    }
    double inside = 0;
    for (int step = 0; step <= HALVINGS; step++) {
      boolean atFace = step == HALVINGS && inside > NEAR_FACE * outside;
      double middle = atFace ? outside : 0.5 * (inside + outside);
      if (region.test(along(start, direction, sense * middle))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return sense * inside;
  }

  private double[] along(double[] start, double[] direction, double distance) {
    return Boxes.clamp(box, i -> start[i] + distance * direction[i]);
  }
}
