package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.interval.Exact;
import org.levee.spi.Interval;

/** Slabs are laid through a known point, whose values are exact; the rest is the 3–4–5 triangle. */
class SectionTest {
  private static final Affine FIRST = new Affine(2, new double[] {0, 1, 0}, 0);
  private static final Affine SECOND = new Affine(2, new double[] {0, 0, 1}, 0);

  @Test
  void aPointOfTheSlabsIsNeverLost() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1500; trial++) {
      double[] point = Draws.point(2, 1, random);
      List<Section.Slab> slabs = new ArrayList<>();
      for (int k = 0; k <= trial % 4; k++) {
        Affine quantity = Draws.quantity(2, 1, random);
        double value = extreme(quantity, point, random).doubleValue();
        slabs.add(
            new Section.Slab(
                quantity,
                new Interval(
                    Math.nextDown(value) - Math.max(0, random.nextGaussian()),
                    Math.nextUp(value))));
      }
      Section section = new Section(slabs);
      Affine quantity = Draws.quantity(2, 1, random);
      assertThat(section.nearest().missed()).isFalse();
      assertThat(Exact.holds(section.range(quantity), extreme(quantity, point, random))).isTrue();
    }
  }

  @Test
  void oneSlabGivesTheExactRange() {
    Interval range =
        new Section(List.of(new Section.Slab(FIRST, new Interval(0.6, 1)))).range(SECOND);
    assertThat(range.upper()).isBetween(0.8, 0.8 + 1e-12);
    assertThat(range.lower()).isBetween(-0.8 - 1e-12, -0.8);
  }

  @ParameterizedTest
  @CsvSource({"0.799, 0, false", "0.801, 0, true", "0.801, 0.002, false"})
  void aCornerMissesTheBallOnlyBeyondItsError(double least, double error, boolean missed) {
    Section corner =
        new Section(
            List.of(
                new Section.Slab(FIRST, new Interval(0.6, 1)),
                new Section.Slab(SECOND.plus(Interval.symmetric(error)), new Interval(least, 1))));
    assertThat(corner.nearest().missed()).isEqualTo(missed);
  }

  @Test
  void anUndefinedSlabRulesNothingOut() {
    Section section =
        new Section(List.of(new Section.Slab(FIRST.plus(Interval.UNDEFINED), new Interval(2, 3))));
    assertThat(section.nearest().missed()).isFalse();
    assertThat(section.range(SECOND).contains(Interval.symmetric(1))).isTrue();
  }

  private static BigDecimal extreme(Affine quantity, double[] point, Random random) {
    return Draws.value(quantity.coefficients(), point)
        .add(Exact.of(random.nextBoolean() ? quantity.error() : -quantity.error()));
  }
}
