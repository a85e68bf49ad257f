package org.levee.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.interval.Exact.DIGITS;
import static org.levee.internal.interval.Exact.holds;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.interval.Exact;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Random polynomials against term-by-term derivatives in BigDecimal. */
class ExpansionTest {
  private final Random random = new Random(5);

  @Test
  void holdsTheExactValueSlopesAndCurvatures() {
    for (int trial = 0; trial < 400; trial++) {
      int dimension = 1 + random.nextInt(3);
      Box domain = Box.of(dimension, axis -> side());
      Monomials monomials = new Monomials(dimension, random.nextInt(7));
      Polynomial polynomial =
          new Polynomial(
              Frame.of(domain), monomials, random.doubles(monomials.size(), -5, 5).toArray());
      boolean thin = random.nextBoolean();
      Box cell =
          Box.of(
              dimension,
              axis -> thin ? point(domain, axis) : point(domain, axis).hull(point(domain, axis)));
      double[] x = cell.sides().stream().mapToDouble(side -> Exact.member(side, random)).toArray();
      Expansion expansion = polynomial.over(cell);
      int first = random.nextInt(dimension);
      int second = random.nextInt(dimension);
      assertHolds(expansion.value(), derivative(polynomial, x));
      assertHolds(expansion.dual().slope(first), derivative(polynomial, x, first));
      assertHolds(expansion.curvature(first, second), derivative(polynomial, x, first, second));
      assertThat(polynomial.evaluate(x))
          .isCloseTo(derivative(polynomial, x).doubleValue(), within(1e-11));
      if (thin) {
        assertThat(expansion.value().width()).isLessThan(1e-10);
      }
    }
  }

  @Test
  void termsThatCancelGiveATightEnclosure() {
    // (x − 1)² = 1 − 2x + x² has the range [0, 0.01] on [0.9, 1.1].
    Polynomial square =
        new Polynomial(
            Frame.of(Box.of(Interval.symmetric(1))), new Monomials(1, 2), new double[] {1, -2, 1});
    Interval range = square.over(Box.of(new Interval(0.9, 1.1))).value();
    assertThat(range.lower()).isBetween(-1e-13, 0.0);
    assertThat(range.upper()).isBetween(0.01, 0.01 + 1e-13);
  }

  @Test
  void monomialsAreDistinctAndRiseInDegree() {
    Monomials monomials = new Monomials(3, 4);
    // 7 choose 3.
    assertThat(monomials.size()).isEqualTo(35);
    assertThat(IntStream.range(0, 35).map(monomials::degreeOf)).isSorted().endsWith(4);
    for (int term = 0; term < 35; term++) {
      assertThat(monomials.indexOf(powers(monomials, term))).isEqualTo(term);
    }
    assertThatThrownBy(() -> new Monomials(12, 12)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void monomialsDifferentiateInFloatingPoint() {
    // ∂(x²y)/∂x = 2xy is 12 at (2, 3).
    Monomials monomials = new Monomials(2, 3);
    int term = monomials.indexOf(new int[] {2, 1});
    assertThat(monomials.slopes(monomials.values(new double[] {2, 3}), 0)[term]).isEqualTo(12);
    double[] coefficients = new double[monomials.size()];
    coefficients[term] = 1;
    assertThat(monomials.derivative(coefficients, 0)[monomials.indexOf(new int[] {1, 1})])
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"1000.1, 1", "-30000.7, 1", "0.7, 1e200", "0.7, 1e-320"})
  void roundingIsCoveredWhereAllTermsCancel(double root, double factor) {
    // Near the root of factor·(x − root)⁶, what floating point gives is all rounding.
    int[] binomial = {1, 6, 15, 20, 15, 6, 1};
    double[] coefficients =
        IntStream.rangeClosed(0, 6)
            .mapToDouble(k -> factor * binomial[k] * Math.pow(-root, 6 - k))
            .toArray();
    Polynomial polynomial =
        new Polynomial(Frame.of(Box.of(Interval.symmetric(1))), new Monomials(1, 6), coefficients);
    for (int trial = 0; trial < 30; trial++) {
      double[] x = {root * random.nextDouble(0.999, 1.001)};
      Expansion expansion = polynomial.over(Box.point(x));
      assertHolds(expansion.value(), derivative(polynomial, x));
      assertHolds(expansion.slope(0), derivative(polynomial, x, 0));
      assertHolds(expansion.curvature(0, 0), derivative(polynomial, x, 0, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 6", "3, 4"})
  void theAllowanceForRoundingIsAtLeastTheStandardBound(int dimension, int degree) {
    // At the origin the value is exact, so the width is the allowance. A term passes through up to
    // two operations for each power on each axis, and then through the sum.
    Monomials monomials = new Monomials(dimension, degree);
    double[] one = new double[monomials.size()];
    one[0] = 1;
    Polynomial constant =
        new Polynomial(Frame.of(Box.of(dimension, axis -> Interval.symmetric(1))), monomials, one);
    assertThat(constant.over(Box.point(new double[dimension])).value().upper() - 1)
        .isGreaterThanOrEqualTo((2.0 * degree * dimension + one.length) * 0x1p-52);
  }

  @Test
  void theAllowanceForRoundingGrowsWithTheTermsAtTheFarEndOfTheBox() {
    // x² is least at the middle, and exactly 0 there. Its terms reach 2²⁰.
    Polynomial square =
        new Polynomial(
            Frame.of(Box.of(Interval.symmetric(1))), new Monomials(1, 2), new double[] {0, 0, 1});
    assertThat(square.over(Box.of(Interval.symmetric(0x1p10))).value().lower())
        .isBetween(-1e-7, -7 * 0x1p20 * 0x1p-52);
  }

  /** Sides in any unit, and often far from 0. */
  private Interval side() {
    double unit = Math.pow(10, random.nextInt(-6, 7));
    double lower = random.nextDouble(-300, 300);
    return new Interval(unit * lower, unit * (lower + random.nextDouble(0.1, 500)));
  }

  private Interval point(Box domain, int axis) {
    return Interval.of(Exact.member(domain.side(axis), random));
  }

  private static void assertHolds(Interval enclosure, BigDecimal exact) {
    assertThat(enclosure.isBounded() && holds(enclosure, exact))
        .as("%s in %s", exact, enclosure)
        .isTrue();
  }

  private static int[] powers(Monomials monomials, int term) {
    return IntStream.range(0, monomials.dimension())
        .map(axis -> monomials.exponent(term, axis))
        .toArray();
  }

  private static BigDecimal derivative(Polynomial polynomial, double[] x, int... axes) {
    Frame frame = polynomial.frame();
    BigDecimal sum = BigDecimal.ZERO;
    for (int term = 0; term < polynomial.monomials().size(); term++) {
      int[] powers = powers(polynomial.monomials(), term);
      BigDecimal product = Exact.of(polynomial.coefficient(term));
      for (int axis : axes) {
        product =
            product
                .multiply(BigDecimal.valueOf(powers[axis]))
                .divide(Exact.of(frame.scale().get(axis)), DIGITS);
        powers[axis] = Math.max(0, powers[axis] - 1);
      }
      for (int axis = 0; axis < x.length; axis++) {
        BigDecimal scaled =
            Exact.of(x[axis])
                .subtract(Exact.of(frame.centre().get(axis)))
                .divide(Exact.of(frame.scale().get(axis)), DIGITS);
        product = product.multiply(scaled.pow(powers[axis], DIGITS), DIGITS);
      }
      sum = sum.add(product);
    }
    return sum;
  }
}
