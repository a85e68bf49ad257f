package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.levee.internal.interval.Exact;
import org.levee.spi.Interval;

/** The worst case over all ξ has a closed form, which BigDecimal gives exactly. */
class AffineTest {
  private final Random random = new Random(1);

  @Test
  void aSumKeepsBothErrorsAndEveryRounding() {
    for (int trial = 0; trial < 1000; trial++) {
      Affine first = Draws.quantity(2, 2, random);
      Affine second = Draws.quantity(2, 2, random);
      double factor = random.nextGaussian();
      Affine sum = first.plus(factor, second);
      BigDecimal worst =
          Exact.of(second.error())
              .multiply(Exact.of(Math.abs(factor)))
              .add(Exact.of(first.error()));
      for (int k = 0; k < sum.coefficients().length; k++) {
        worst =
            worst.add(
                Exact.of(second.coefficients()[k])
                    .multiply(Exact.of(factor))
                    .add(Exact.of(first.coefficients()[k]))
                    .subtract(Exact.of(sum.coefficients()[k]))
                    .abs());
      }
      assertThat(Exact.of(sum.error())).isBetween(worst, worst.add(Exact.of(1e-13)));
    }
  }

  @Test
  void aShiftHoldsBothEndsOfItsRange() {
    for (int trial = 0; trial < 1000; trial++) {
      Affine quantity = Draws.quantity(2, 1, random);
      double lower = random.nextGaussian();
      Interval range = new Interval(lower, lower + Math.max(0, random.nextGaussian()));
      Affine sum = quantity.plus(range);
      for (double end : new double[] {range.lower(), range.upper()}) {
        BigDecimal miss =
            Exact.of(quantity.coefficients()[0])
                .add(Exact.of(end))
                .subtract(Exact.of(sum.coefficients()[0]));
        assertThat(Exact.of(sum.error()))
            .isGreaterThanOrEqualTo(miss.abs().add(Exact.of(quantity.error())));
      }
    }
  }

  @Test
  void theRangeIsTheLengthOnTheBallPlusTheSizesOfTheRest() {
    for (int trial = 0; trial < 1000; trial++) {
      Affine quantity = Draws.quantity(3, 1, random);
      BigDecimal radius =
          Draws.value(quantity.ballPart(), quantity.ballPart())
              .sqrt(Exact.DIGITS)
              .add(Exact.of(Math.abs(quantity.coefficients()[4])))
              .add(Exact.of(quantity.error()));
      BigDecimal middle = Exact.of(quantity.coefficients()[0]);
      assertThat(Exact.holds(quantity.range(), middle.add(radius))).isTrue();
      assertThat(Exact.holds(quantity.range(), middle.subtract(radius))).isTrue();
      assertThat(quantity.range().width()).isLessThan(2 * radius.doubleValue() + 1e-13);
    }
  }

  @Test
  void whatIsUndefinedOrOverflowsHasNoBoundedRange() {
    Affine quantity = new Affine(1, new double[] {0, 1e300}, 0);
    assertThat(
            List.of(
                quantity.plus(Interval.UNDEFINED),
                quantity.plus(new Interval(0, Double.POSITIVE_INFINITY)),
                quantity.constant(Interval.symmetric(Double.POSITIVE_INFINITY)),
                quantity.plus(1e300, quantity),
                quantity.plus(Double.NaN, quantity)))
        .noneMatch(sum -> sum.range().isBounded());
  }
}
