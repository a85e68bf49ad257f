package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;
import static org.levee.internal.fixture.Shapes.quadric;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.result.Controller;
import org.levee.internal.sampling.Workers;
import org.levee.spi.Box;

/** Each g is differentiated by hand. A bound is at least the true slope, and near it. */
class ConstraintSlopesTest {
  private final Sketch sketch = new Sketch();
  private double level = Double.NEGATIVE_INFINITY;
  private double goal = 0;

  @Test
  void closedLoop() {
    // g = −x²/8 − xy/4 − 7y²/16 + constant.
    sketch
        .inThePlane()
        .set(
            "states.y: [-2, 2]",
            "inputs.u: [-1, 1]",
            "system.equations.x: x/2 + y/4",
            "system.equations.y: y/2 + u");
    sketch.barrier = quadric(0, 0, 0, 1, 0, 2);
    sketch.controller = new Controller.Synthesised(List.of(quadric(0, -0.25, 0, 0, 0, 0)));
    requireSlopes(box(-1, 1, -2, 2), 1, 0.75, 2);
  }

  @Test
  void openLoop() {
    // g = (x/2 + u/4)² − x² + u − x/2.
    sketch.set("states.x: [-1, 2]", "inputs.u: [0, 1]", "system.equations.x: x/2 + u/4");
    sketch.inTheOpenLoop(polynomial(0, 0.5));
    requireSlopes(box(-1, 2, 0, 1), 1, 3.5, 1.625);
  }

  @Test
  void aClippedInputNoLongerCancelsTheSystem() {
    // φ = 0 up to |x| = ½, and then φ = |x| − ½; with s = 0, g′ = 2φ reaches 1.
    sketch.set("inputs.u: [-0.5, 0.5]", "system.equations.x: x + u").multiplier = polynomial(0);
    sketch.controller = new Controller.Synthesised(List.of(polynomial(0, -1)));
    requireSlopes(box(-1, 1), 1, 1);
  }

  @Test
  void aNarrowStepIsNotMissed() {
    // With B = x and s = 0, g′ = f′, which is 50 at 0.321.
    sketch.set("system.equations.x: 0.01*tanh(5000*(x - 0.321))").multiplier = polynomial(0);
    sketch.barrier = polynomial(0, 1);
    requireSlopes(box(-1, 1), 1, 50);
  }

  @ParameterizedTest
  @CsvSource({"0.0078125, 0.1078125", "0.125, 0.225", "0.25, 0.35", "1, 0.5"})
  void theBoundsHoldBeyondTheRegion(double share, double slope) {
    // |g′| = |x|/2, and the region |x| < 0.2 widens by twice the share.
    sketch.unsafeLevel = 0.04;
    assertThat(slopes(box(-1, 1), share).get(0)).isBetween(slope, 1.4 * slope);
  }

  @Test
  void aCuspHasNoBound() {
    sketch.set("system.equations.x: 0.5 + sqrt(abs(x - 0.3))");
    assertThat(slopes(box(-1, 1), 1)).containsExactly(Double.POSITIVE_INFINITY);
  }

  @Test
  void theBoundsHoldWhereverTheConstraintReachesTheLevel() {
    // g = −¾x² − 0.1 is at least −0.13 for |x| ≤ 0.2.
    sketch.forSteps(1, 0.1);
    level = -0.13;
    requireSlopes(box(-1, 1), 1, 0.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.6, 99})
  void aGoalNeverLowersTheBounds(double enough) {
    goal = enough;
    assertThat(slopes(box(-1, 1), 1).get(0)).isBetween(0.5, Math.max(0.55, goal));
  }

  private void requireSlopes(Box sampled, double share, double... truth) {
    List<Double> slopes = slopes(sampled, share);
    assertThat(slopes).hasSize(truth.length);
    for (int axis = 0; axis < truth.length; axis++) {
      assertThat(slopes.get(axis)).isBetween(truth[axis], 1.1 * truth[axis]);
    }
  }

  private List<Double> slopes(Box sampled, double share) {
    try (Workers workers = new Workers(1)) {
      return new ConstraintSlopes(
              Obligations.sampled(sketch.problem(), sketch.solution()).step(),
              sampled,
              sketch.dynamics(),
              workers,
              level)
          .near(share, goal);
    }
  }
}
