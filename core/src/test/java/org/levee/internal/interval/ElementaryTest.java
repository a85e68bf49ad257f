package org.levee.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.interval.Exact.holds;
import static org.levee.internal.interval.Exact.member;
import static org.levee.spi.Interval.UNDEFINED;
import static org.levee.spi.Interval.ZERO;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.levee.spi.Interval;

class ElementaryTest {
  private final Random random = new Random(2);

  @Test
  void theReferenceSeriesGiveKnownConstants() {
    // The constants e, ln 10, π/4 and sin 1, as bc -l prints them.
    assertThat(Exact.exp(BigDecimal.ONE).toString()).startsWith("2.718281828459045235360287");
    assertThat(Exact.log(BigDecimal.TEN).toString()).startsWith("2.302585092994045684017991");
    assertThat(Exact.atan(BigDecimal.ONE).toString()).startsWith("0.785398163397448309615660");
    assertThat(Exact.sin(BigDecimal.ONE).toString()).startsWith("0.841470984807896506652502");
  }

  @Test
  void wavesHoldTheExactValue() {
    assertEncloses(Elementary::sin, Exact::sin, x -> true);
    assertEncloses(Elementary::cos, Exact::cos, x -> true);
  }

  @Test
  void monotoneFunctionsHoldTheExactValue() {
    assertEncloses(Elementary::atan, Exact::atan, x -> true);
    assertEncloses(Elementary::tanh, Exact::tanh, x -> true);
    assertEncloses(Elementary::exp, Exact::exp, x -> x.magnitude() < 2000 && x.lower() < 709);
    assertEncloses(Elementary::log, Exact::log, x -> x.lower() > 0);
    assertEncloses(Elementary::sqrt, x -> x.sqrt(Exact.DIGITS), x -> x.lower() >= 0);
    assertEncloses(Elementary::tan, Exact::tan, x -> Elementary.tan(x).isBounded());
  }

  @Test
  void fractionalPowersHoldTheExactValue() {
    for (double y : new double[] {0.3, 1.5, -0.7}) {
      assertEncloses(
          x -> Elementary.power(x, Interval.of(y)),
          x -> Exact.power(x, Exact.of(y)),
          x -> (x.lower() > 1e-200 || (x.lower() == 0 && y > 0)) && x.upper() < 1e200);
    }
  }

  @Test
  void crestsAndPolesAreFoundBetweenNeighbouringDoubles() {
    for (long k : new long[] {-1_000_000_007, -3, -1, 0, 1, 2, 12_345, 1_000_000_000_000L}) {
      double sign = k % 2 == 0 ? 1 : -1;
      assertThat(Elementary.cos(around(k * Math.PI)).contains(sign)).isTrue();
      assertThat(Elementary.sin(around((k + 0.5) * Math.PI)).contains(sign)).isTrue();
      assertThat(Elementary.tan(around((k + 0.5) * Math.PI))).isEqualTo(UNDEFINED);
    }
    assertThat(Elementary.sin(new Interval(1, 2)).upper()).isEqualTo(1);
    assertThat(Elementary.cos(new Interval(3, 4)).lower()).isEqualTo(-1);
  }

  @Test
  void enclosuresAreTight() {
    Interval x = new Interval(0.5, 1);
    assertThat(Elementary.sin(x).width()).isCloseTo(Math.sin(1) - Math.sin(0.5), within(1e-14));
    assertThat(Elementary.cos(x).width()).isCloseTo(Math.cos(0.5) - Math.cos(1), within(1e-14));
    assertThat(Elementary.tan(x).width()).isCloseTo(Math.tan(1) - Math.tan(0.5), within(1e-14));
    assertThat(List.of(Elementary.sqrt(ZERO), Elementary.tanh(ZERO), Elementary.atan(ZERO)))
        .containsOnly(ZERO);
  }

  @Test
  void outsideItsDomainAFunctionIsUndefined() {
    Interval barelyNegative = new Interval(-Double.MIN_VALUE, 1);
    assertThat(Elementary.sqrt(barelyNegative)).isEqualTo(UNDEFINED);
    assertThat(Elementary.log(new Interval(0, 1))).isEqualTo(UNDEFINED);
    assertThat(Elementary.power(barelyNegative, Interval.of(1.5))).isEqualTo(UNDEFINED);
    assertThat(Elementary.power(new Interval(0, 1), Interval.of(-0.5))).isEqualTo(UNDEFINED);
    assertThat(Elementary.exp(Interval.of(1000)).isBounded()).isFalse();
    assertThat(
            Stream.<UnaryOperator<Interval>>of(
                    Elementary::sqrt,
                    Elementary::exp,
                    Elementary::log,
                    Elementary::sin,
                    Elementary::cos,
                    Elementary::tan,
                    Elementary::atan,
                    Elementary::tanh)
                .map(function -> function.apply(UNDEFINED)))
        .containsOnly(UNDEFINED);
  }

  @Test
  void zeroToAnExponentThatMayBeZeroIsNotTakenForZero() {
    assertThat(Elementary.power(Interval.ZERO, new Interval(0, 1))).isEqualTo(Interval.UNDEFINED);
  }

  private static Interval around(double x) {
    return new Interval(x - 2 * Math.ulp(x), x + 2 * Math.ulp(x));
  }

  private void assertEncloses(
      UnaryOperator<Interval> function,
      UnaryOperator<BigDecimal> exact,
      Predicate<Interval> domain) {
    for (int tested = 0; tested < 400; ) {
      Interval x = Exact.anyInterval(random);
      if (domain.test(x)) {
        double point = member(x, random);
        assertThat(holds(function.apply(x), exact.apply(Exact.of(point))))
            .as("%s in %s", point, x)
            .isTrue();
        tested++;
      }
    }
  }
}
