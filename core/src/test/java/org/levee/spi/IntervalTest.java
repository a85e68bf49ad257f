package org.levee.spi;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_VALUE;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.interval.Exact.anyInterval;
import static org.levee.internal.interval.Exact.holds;
import static org.levee.internal.interval.Exact.member;
import static org.levee.spi.Interval.ONE;
import static org.levee.spi.Interval.UNDEFINED;
import static org.levee.spi.Interval.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.levee.internal.interval.Exact;

/** Sums and products of doubles are exact in BigDecimal. */
class IntervalTest {
  private final Random random = new Random(1);

  @Test
  void sumsHoldTheExactValue() {
    assertEncloses(Interval::plus, BigDecimal::add);
    assertEncloses(Interval::minus, BigDecimal::subtract);
    assertEnclosesWithNumber(Interval::plus, BigDecimal::add);
  }

  @Test
  void productsHoldTheExactValue() {
    assertEncloses(Interval::times, BigDecimal::multiply);
    assertEnclosesWithNumber(Interval::times, BigDecimal::multiply);
  }

  @Test
  void orderOperationsHoldTheExactValue() {
    assertEncloses(Interval::min, BigDecimal::min);
    assertEncloses(Interval::max, BigDecimal::max);
    assertEncloses((x, y) -> x.abs(), (x, y) -> x.abs());
    assertEncloses((x, y) -> x.negate(), (x, y) -> x.negate());
  }

  @Test
  void quotientsHoldTheExactValueOrAreUndefinedAroundZero() {
    for (int trial = 0; trial < 4000; trial++) {
      Interval x = anyInterval(random);
      Interval y = anyInterval(random);
      if (y.contains(0)) {
        assertThat(x.dividedBy(y)).isEqualTo(UNDEFINED);
      } else {
        // A double has at most 767 digits, so a quotient that is one is found exactly.
        BigDecimal quotient =
            Exact.of(member(x, random)).divide(Exact.of(member(y, random)), new MathContext(800));
        assertThat(holds(x.dividedBy(y), quotient)).as("%s / %s", x, y).isTrue();
      }
    }
  }

  @Test
  void powersHoldTheExactValue() {
    for (int trial = 0; trial < 3000; trial++) {
      Interval x = anyInterval(random);
      int exponent = random.nextInt(-4, 8);
      Interval power = x.power(exponent);
      if (exponent >= 0 || !power.equals(UNDEFINED)) {
        BigDecimal raised = Exact.of(member(x, random)).pow(Math.abs(exponent));
        BigDecimal exact =
            exponent < 0 ? BigDecimal.ONE.divide(raised, new MathContext(800)) : raised;
        assertThat(holds(power, exact)).as("%s ^ %s", x, exponent).isTrue();
      }
    }
  }

  @Test
  void theWidthIsRoundedUpAndTheMidpointIsAMember() {
    for (int trial = 0; trial < 4000; trial++) {
      Interval x = anyInterval(random);
      assertThat(
              holds(new Interval(0, x.width()), Exact.of(x.upper()).subtract(Exact.of(x.lower()))))
          .isTrue();
      assertThat(x.contains(x.midpoint())).isTrue();
    }
  }

  @Test
  void exactResultsAreNotWidenedAndOthersByAFewSteps() {
    assertThat(new Interval(1, 2).plus(new Interval(0.5, 4))).isEqualTo(new Interval(1.5, 6));
    assertThat(new Interval(-0.1, 0.3).times(-1)).isEqualTo(new Interval(-0.3, 0.1));
    assertThat(new Interval(-0.1, 0.3).times(ZERO)).isEqualTo(ZERO);
    assertThat(ONE.plus(1e-30)).isEqualTo(new Interval(1, Math.nextUp(1.0)));
    requireTight(new Interval(-2, 3).times(new Interval(-5, 4)), -15, 12);
    requireTight(new Interval(2, 6).dividedBy(new Interval(-4, -2)), -3, -0.5);
    requireTight(new Interval(-2, 3).power(2), 0, 9);
    assertThat(ZERO.power(0)).isEqualTo(ONE);
  }

  @Test
  void overflowAndUnderflowRoundOutwards() {
    Interval huge = new Interval(MAX_VALUE, POSITIVE_INFINITY);
    assertThat(Interval.of(MAX_VALUE).plus(MAX_VALUE)).isEqualTo(huge);
    assertThat(Interval.of(MAX_VALUE).times(-2)).isEqualTo(huge.negate());
    assertThat(huge.isBounded()).isFalse();
    assertThat(Interval.of(MIN_VALUE).times(0.25)).isEqualTo(new Interval(0, MIN_VALUE));
    assertThat(Interval.of(MIN_VALUE).times(-0.25)).isEqualTo(new Interval(-MIN_VALUE, 0));
  }

  @Test
  void anUndefinedIntervalSpreadsAndHoldsNothing() {
    List<BinaryOperator<Interval>> operations =
        List.of(
            Interval::plus,
            Interval::minus,
            Interval::times,
            Interval::dividedBy,
            Interval::min,
            Interval::max,
            Interval::hull,
            Interval::intersect);
    for (BinaryOperator<Interval> operation : operations) {
      for (Interval other : List.of(ZERO, ONE, ONE.negate(), Interval.symmetric(1))) {
        assertThat(operation.apply(UNDEFINED, other)).isEqualTo(UNDEFINED);
        assertThat(operation.apply(other, UNDEFINED)).isEqualTo(UNDEFINED);
      }
    }
    assertThat(
            List.of(
                UNDEFINED.power(0),
                UNDEFINED.abs(),
                UNDEFINED.times(0),
                new Interval(0, Double.NaN)))
        .containsOnly(UNDEFINED);
    assertThat(UNDEFINED.contains(0) || UNDEFINED.contains(ONE) || ONE.contains(UNDEFINED))
        .isFalse();
    assertThatThrownBy(() -> new Interval(1, 0)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void boxesThatTouchIntersect() {
    Box square = Box.of(new Interval(0, 1), new Interval(0, 1));
    assertThat(square.intersect(square.with(0, new Interval(1, 2)))).contains(square.with(0, ONE));
    assertThat(square.intersect(square.with(1, new Interval(1.5, 2)))).isEmpty();
    assertThat(square.hull(Box.point(2, -1)))
        .isEqualTo(Box.of(new Interval(0, 2), Interval.symmetric(1)));
    assertThat(square.contains(Box.point(1, 0))).isTrue();
    assertThat(square.contains(Box.point(1, -0.1)) || square.contains(new double[] {0, 2}))
        .isFalse();
    assertThat(square.times(Box.point(7)).centre()).containsExactly(0.5, 0.5, 7);
  }

  private static void requireTight(Interval result, double lower, double upper) {
    assertThat(result.lower()).isBetween(lower - 2 * Math.ulp(lower), lower);
    assertThat(result.upper()).isBetween(upper, upper + 2 * Math.ulp(upper));
  }

  private void assertEnclosesWithNumber(
      BiFunction<Interval, Double, Interval> operation, BinaryOperator<BigDecimal> exact) {
    assertEncloses(
        (x, y) -> operation.apply(x, y.lower()), exact, () -> Interval.of(Exact.anyDouble(random)));
  }

  private void assertEncloses(
      BinaryOperator<Interval> operation, BinaryOperator<BigDecimal> exact) {
    assertEncloses(operation, exact, () -> anyInterval(random));
  }

  private void assertEncloses(
      BinaryOperator<Interval> operation,
      BinaryOperator<BigDecimal> exact,
      Supplier<Interval> second) {
    for (int trial = 0; trial < 4000; trial++) {
      Interval x = anyInterval(random);
      Interval y = second.get();
      BigDecimal value = exact.apply(Exact.of(member(x, random)), Exact.of(member(y, random)));
      assertThat(holds(operation.apply(x, y), value)).as("%s and %s", x, y).isTrue();
    }
  }
}
