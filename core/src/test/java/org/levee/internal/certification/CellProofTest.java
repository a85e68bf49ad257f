package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.cellIn;
import static org.levee.internal.fixture.Shapes.pointIn;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.obligation.Obligations;
import org.levee.spi.Box;

/** Limits are worked by hand, and proven cells are tested by stepping from their points. */
class CellProofTest {
  private final Sketch sketch = new Sketch();

  @ParameterizedTest(name = "for ever {0}, noise {1}")
  @CsvSource({"true, 0", "true, 0.1", "false, 0", "false, 0.1"})
  void noStepFromAProvenCellBreaksTheCondition(boolean forever, double noise) {
    Random random = new Random(1);
    sketch
        .inThePlane()
        .set(
            "system.noise.y: " + noise,
            "system.equations.x: 0.9*x + 0.5*y",
            "system.equations.y: 0.8*y - 0.4*sin(2*x)");
    if (!forever) {
      sketch.forSteps(2, 0.05);
    }
    CellProof proof = proof();
    Dynamics map = sketch.dynamics();
    int proven = 0;
    for (int trial = 0; trial < 300; trial++) {
      Box cell = cellIn(sketch.workingBox, random);
      CellProof.Attempt attempt = proof.attempt(cell, map);
      proven += attempt.isProven() ? 1 : 0;
      for (int k = 0; k < 20 && attempt.isProven(); k++) {
        double[] z = pointIn(cell, random);
        double x = 0.9 * z[0] + 0.5 * z[1];
        double y = 0.8 * z[1] - 0.4 * Math.sin(2 * z[0]) + (k % 2 == 0 ? noise : -noise);
        double before = z[0] * z[0] + z[1] * z[1];
        assertThat(sketch.reach.contains(new double[] {x, y})).isTrue();
        if (!forever || before < 0.5) {
          assertThat(x * x + y * y - (forever ? 0.5 : before + 0.05))
              .isLessThanOrEqualTo(attempt.bound() + 1e-14);
        }
      }
    }
    assertThat(proven).isBetween(20, 280);
  }

  @Test
  void theAllowanceMustExceedTheRise() {
    // From ½ to ¾, B rises by 5/16.
    sketch.set("system.equations.x: 1.5*x").forSteps(1, 0.3125);
    assertThat(attempt(box(0.5, 0.5)).isProven()).isFalse();
    assertThat(attempt(box(0.5, 0.5)).doubtful()).isTrue();

    CellProof.Attempt level = attempt(box(0.5, 0.5));
    assertThat(new CellProof.Attempt(0, level.form(), level.step(), false).isProven()).isFalse();

    sketch.allowance = 0.312501;
    assertThat(attempt(box(0.5, 0.5)).isProven()).isTrue();
    assertThat(attempt(box(0.4, 0.6)).isProven()).isFalse();
    assertThat(attempt(box(0.4, 0.6)).doubtful()).isFalse();
  }

  @Test
  void noiseCountsInFull() {
    // With B = 2x the step from 0 raises B by twice the noise.
    sketch.set("system.noise: 0.125").forSteps(1, 0.25).barrier = polynomial(0, 2);
    assertThat(attempt(box(0, 0)).bound()).isBetween(0.0, 1e-12);
    assertThat(attempt(box(0, 0)).nextOfCentre()).isEqualTo(box(-0.125, 0.125));
  }

  @Test
  void theDisturbedStepMustLandInTheReach() {
    sketch.unsafeLevel = 99;
    sketch.set("system.noise: 0.499999");
    assertThat(attempt(box(0.5, 1)).isProven()).isTrue();
    sketch.set("system.noise: 0.500001");
    assertThat(attempt(box(0.5, 1)).bound()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void forEverACellOnTheEdgeOfTheRegionFindsItsOwnMultiplier() {
    // B∘φ passes λ in the cell, but with s = 0.9801, g = −0.00995 throughout.
    sketch.set("system.equations.x: 0.99*x").multiplier = polynomial(0);
    assertThat(attempt(box(0.6, 0.8)).bound()).isCloseTo(-0.00995, within(1e-9));
  }

  @Test
  void onlyAnInfiniteHorizonSparesCellsAboveTheLevel() {
    sketch.unsafeLevel = 0.25;
    assertThat(proof().isOutside(box(0.500001, 0.501))).isTrue();
    assertThat(proof().isOutside(box(0.499999, 0.501))).isFalse();
    sketch.forSteps(1, 0);
    assertThat(proof().isOutside(box(0.7, 0.8))).isFalse();
  }

  @Test
  void anUndefinedStepIsNotProven() {
    sketch.set("system.equations.x: 0*log(x)");
    assertThat(attempt(box(-0.1, 0.3)).bound()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void forEverOnlyACentreInTheRegionIsDoubted() {
    // Both centres step to B > λ, but no run is at the second.
    sketch.set("system.equations.x: 1.2*x");
    assertThat(attempt(box(0.6, 0.7)).doubtful()).isTrue();
    assertThat(attempt(box(0.7, 0.8)).doubtful()).isFalse();
  }

  private CellProof proof() {
    return new CellProof(Obligations.covered(sketch.problem(), sketch.solution()));
  }

  private CellProof.Attempt attempt(Box cell) {
    return proof().attempt(cell, sketch.dynamics());
  }
}
