package org.levee.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import org.junit.jupiter.api.Test;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The ranges are worked by hand. */
class MeanValueFormTest {
  private static final Box CELL = box(1, 3, 0, 8);

  @Test
  void theRangeIsTheCentrePlusSlopesTimesOffsetsWithinThePlainRange() {
    requireRange(plane(MeanValueForm.ANY, 10, 2, -0.5), 6, 14);
    requireRange(plane(new Interval(7, 99), 10, 2, -0.5), 7, 14);
  }

  @Test
  void anUnboundedSlopeLeavesThePlainRange() {
    Dual steep = Dual.of(new Interval(0, 1), 2, axis -> Interval.UNDEFINED);
    assertThat(new MeanValueForm(CELL, steep, Interval.ZERO).range()).isEqualTo(new Interval(0, 1));
  }

  @Test
  void theBestMultiplierCancelsTheCostliestSlopeAndIsNeverNegative() {
    Interval wide = Interval.symmetric(99);
    MeanValueForm form = plane(wide, 10, 3, 2);
    MeanValueForm other = plane(wide, 1, 1, 1);

    // The bound 10 − μ + |3 − μ| + 4·|2 − μ| is least at μ = 2.
    assertThat(form.bestMultiplier(other)).isEqualTo(2);
    requireRange(form.minus(2, other), 7, 9);
    assertThat(form.bestMultiplier(plane(wide, 1, -1, -1))).isZero();
    assertThat(form.bestMultiplier(plane(wide, 1, 0, 0))).isZero();
    assertThat(form.bestMultiplier(plane(wide, -9, 1, 1))).isZero();
  }

  @Test
  void theCostliestAxisIsHalvedUntilItIsThin() {
    MeanValueForm form = plane(MeanValueForm.ANY, 0, 1, 1);
    assertThat(form.costliestAxis(box(1, 3, 0, 64))).isEqualTo(1);
    assertThat(form.costliestAxis(box(1, 3, 0, 1e6))).isZero();
  }

  private static void requireRange(MeanValueForm form, double lower, double upper) {
    assertThat(form.range().lower()).isBetween(lower - 1e-13, lower);
    assertThat(form.range().upper()).isBetween(upper, upper + 1e-13);
  }

  private static MeanValueForm plane(Interval plain, double centre, double... slopes) {
    return new MeanValueForm(
        CELL, Dual.of(plain, 2, axis -> Interval.of(slopes[axis])), Interval.of(centre));
  }
}
