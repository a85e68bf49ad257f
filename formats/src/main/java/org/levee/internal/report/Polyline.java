package org.levee.internal.report;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;

/** Writes lines with no more points than the eye needs. Points are pairs of pixels. */
final class Polyline {
  private static final double TOLERANCE = 0.15;
  private static final double VISIBLE = 3;

  private Polyline() {}

  /** A stretch of a line, and the point of it that lies farthest from its chord. */
  private record Stretch(int from, int to, int farthest, double distance) {}

  /**
   * Returns the path through at most about so many of the points. This is Douglas and Peucker's
   * method, worst stretch first, so that a narrow spike survives.
   */
  static String path(List<double[]> points, int most) {
    if (points.size() < 2) {
      return "";
    }
    BitSet kept = new BitSet();
    kept.set(0);
    Queue<Stretch> waiting =
        new PriorityQueue<>(Comparator.comparingDouble(Stretch::distance).reversed());
    waiting.add(stretch(points, 0, points.size() - 1));
    for (int count = 2; count < most && waiting.element().distance > TOLERANCE; count++) {
      Stretch worst = waiting.remove();
      kept.set(worst.farthest);
      waiting.add(stretch(points, worst.from, worst.farthest));
      waiting.add(stretch(points, worst.farthest, worst.to));
    }
    // Where a line swings too often to follow, a chord would show calm that is not there.
    int stride = (points.size() / most) | 1;
    for (Stretch rest : waiting) {
      for (int k = rest.from; rest.distance > VISIBLE && k < rest.to; k += stride) {
        kept.set(k);
      }
    }
    kept.set(points.size() - 1);
    return kept.stream()
        .mapToObj(k -> Markup.point(points.get(k)[0], points.get(k)[1]))
        .collect(Collectors.joining(" ", "M", ""));
  }

  private static Stretch stretch(List<double[]> points, int from, int to) {
    double[] start = points.get(from);
    double runX = points.get(to)[0] - start[0];
    double runY = points.get(to)[1] - start[1];
    double length = runX * runX + runY * runY;
    int farthest = from;
    double worst = 0;
    for (int k = from + 1; k < to; k++) {
      double x = points.get(k)[0] - start[0];
      double y = points.get(k)[1] - start[1];
      double along = length == 0 ? 0 : Math.max(0, Math.min(1, (x * runX + y * runY) / length));
      x -= along * runX;
      y -= along * runY;
      if (x * x + y * y > worst) {
        worst = x * x + y * y;
        farthest = k;
      }
    }
    return new Stretch(from, to, farthest, Math.sqrt(worst));
  }
}
