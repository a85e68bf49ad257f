package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class HitAndRunTest {
  @Test
  void fillsAThinSlantedRegionFromOneSeed() {
    Predicate<double[]> strip = x -> Math.abs(x[0] - x[1]) < 0.05;

    List<double[]> points =
        new HitAndRun(strip, box(-1, 1, -1, 1), new SplittableRandom(1))
            .from(List.of(new double[2]), 300);

    assertThat(points)
        .hasSize(300)
        .allMatch(strip)
        .anyMatch(x -> x[0] > 0.9)
        .anyMatch(x -> x[0] < -0.9);
  }

  // No ray is longer than the diagonal 2√2, and nine halvings leave 1/512 of it.
  @Test
  void twoThirdsLieOnTheEdge() {
    Predicate<double[]> disc = x -> Math.hypot(x[0], x[1]) < 0.5;

    List<double[]> points =
        new HitAndRun(disc, box(-1, 1, -1, 1), new SplittableRandom(1))
            .from(List.of(new double[2]), 300);

    assertThat(points).filteredOn(x -> Math.hypot(x[0], x[1]) > 0.494).hasSizeBetween(200, 220);
  }
}
