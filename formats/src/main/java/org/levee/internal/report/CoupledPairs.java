package org.levee.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.spi.Box;

/**
 * Pairs off the states by how far an ellipsoid leans in their plane. Then states that act on each
 * other share a panel, in whatever order they are listed.
 */
final class CoupledPairs {
  // Correlations are compared in so many grades, so that rounding does not decide between equals.
  private static final int GRADES = 100;

  private CoupledPairs() {}

  /** Returns the fewest planes that show every state, of two or more. */
  static List<Slice> of(Ellipsoid ellipsoid, Box through) {
    int states = ellipsoid.dimension();
    List<Slice> candidates = new ArrayList<>();
    for (int first = 0; first < states; first++) {
      for (int second = first + 1; second < states; second++) {
        candidates.add(new Slice(first, second, through));
      }
    }
    candidates.sort(
        Comparator.comparingLong(
            plane ->
                -Math.round(
                    GRADES * Math.abs(Ellipse.projection(ellipsoid, plane).correlation()))));
    List<Slice> planes = new ArrayList<>();
    Set<Integer> shown = new HashSet<>();
    // The second pass finds a partner for an odd state.
    for (int fresh = 2; fresh > 0; fresh--) {
      for (Slice plane : candidates) {
        List<Integer> pair = List.of(plane.across(), plane.up());
        if (pair.stream().filter(state -> !shown.contains(state)).count() == fresh) {
          planes.add(plane);
          shown.addAll(pair);
        }
      }
    }
    planes.sort(Comparator.comparingInt(Slice::across).thenComparingInt(Slice::up));
    return planes;
  }
}
