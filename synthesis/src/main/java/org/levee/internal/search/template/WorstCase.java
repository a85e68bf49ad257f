package org.levee.internal.search.template;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.levee.internal.optimisation.Terms;

/** Chooses the disturbances and sensor errors that make some terms greatest, one axis at a time. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WorstCase(
    ClosedLoop loop, Function<List<TestPoint>, Terms> terms, double[] parameters) {
  // The worst value is usually at an end, but a disturbance's may lie inside its range.
  private static final double[] DISTURBANCES = {-1, 1, -0.5, 0.5};
  private static final double[] ERRORS = {-1, 1};

  /** Returns each of some scaled states with its worst case. */
  public List<TestPoint> at(List<double[]> states) {
    List<TestPoint> worst = new ArrayList<>(loop.points(states));
    Template template = loop.template();
    double[] heights = loop.unknowns() == 0 ? new double[0] : terms.apply(worst).values(parameters);
    for (int axis = 0; axis < loop.unknowns(); axis++) {
      for (double value : axis < template.disturbances() ? DISTURBANCES : ERRORS) {
        int changed = axis;
        List<TestPoint> tries =
            worst.stream()
                .map(point -> with(point, k -> k == changed ? value : point.unknown()[k]))
                .toList();
        double[] reached = terms.apply(tries).values(parameters);
        for (int k = 0; k < reached.length; k++) {
          if (reached[k] > heights[k]) {
            heights[k] = reached[k];
            worst.set(k, tries.get(k));
          }
        }
      }
    }
    return worst;
  }

  /** Adds the opposite of each worst case, or a descent would lean against one side alone. */
  public List<TestPoint> onBothSides(List<double[]> states) {
    List<TestPoint> points = new ArrayList<>(at(states));
    if (loop.unknowns() > 0) {
      points.addAll(points.stream().map(point -> with(point, k -> -point.unknown()[k])).toList());
    }
    return points;
  }

  private static TestPoint with(TestPoint point, IntToDoubleFunction unknown) {
    return new TestPoint(
        point.state(),
        point.uncertainty(),
        IntStream.range(0, point.unknown().length).mapToDouble(unknown).toArray());
  }
}
