package org.levee.internal.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.SystemRequest;

/** Judges the length of a Runge–Kutta step by how much the map changes when it is halved. */
final class StepHalving {
  static final int MOST_SUBSTEPS = 10_000;

  // As shares of a state's range: a change that a user would see in a picture, and one that is
  // ten times smaller, so that the advice does not sit at the edge of the warning.
  private static final double MUCH = 1e-2;
  private static final double LITTLE = 1e-3;
  // Enough to meet each part of the ranges, and few enough to cost nothing beside a run.
  private static final int POINTS = 48;

  private final IntFunction<StepMap> maps;
  private final SystemRequest request;
  private final Box domain;
  private final List<double[]> points;
  private final Map<Integer, List<double[]>> images = new HashMap<>();

  /** Takes the map of one period for each number of substeps. */
  StepHalving(IntFunction<StepMap> maps, SystemRequest request) {
    this.maps = maps;
    this.request = request;
    this.domain = request.domain();
    this.points = Scatter.over(domain, 0, POINTS);
  }

  Optional<SymbolicSystem.CoarseStep> judge(int substeps) {
    if (change(substeps) <= MUCH) {
      return Optional.empty();
    }
    Optional<Integer> enough =
        Stream.iterate(2 * substeps, count -> count <= MOST_SUBSTEPS, count -> 2 * count)
            .filter(count -> change(count) <= LITTLE)
            .findFirst();
    StepMap finer = maps.apply(enough.orElse(MOST_SUBSTEPS));
    return Optional.of(
        new SymbolicSystem.CoarseStep(enough, new FormulaSystem(finer, request, Optional.empty())));
  }

  /**
   * It halves twice, since two unstable maps can agree: they do for ẋ = −11x over a period of 1.
   */
  private double change(int substeps) {
    return Math.max(distance(substeps, 2 * substeps), distance(substeps, 4 * substeps));
  }

  /**
   * Returns a share of the range, or of the distance from it if that is more; NaN if a value is.
   */
  private double distance(int coarse, int fine) {
    double greatest = 0;
    for (int k = 0; k < POINTS; k++) {
      double[] first = image(coarse).get(k);
      double[] second = image(fine).get(k);
      if (isUndefined(coarse, k) && isUndefined(fine, k)) {
        // A point outside the domain of a term says nothing about the length of the step.
        continue;
      }
      for (int i = 0; i < first.length; i++) {
        Interval side = domain.side(i);
        double far =
            Math.min(Math.abs(first[i] - side.midpoint()), Math.abs(second[i] - side.midpoint()));
        greatest = Math.max(greatest, Math.abs(first[i] - second[i]) / Math.max(side.width(), far));
      }
    }
    return greatest;
  }

  private boolean isUndefined(int substeps, int point) {
    return Arrays.stream(image(substeps).get(point)).anyMatch(Double::isNaN)
        && maps.apply(substeps).isUndefinedAt(points.get(point));
  }

  private List<double[]> image(int substeps) {
    return images.computeIfAbsent(
        substeps, count -> points.stream().map(maps.apply(count)::evaluate).toList());
  }
}
