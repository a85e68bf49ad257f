package org.levee.internal.interval;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.levee.spi.Interval;

/** Reference values to 90 digits from power series, which share no code with what they test. */
public final class Exact {
  public static final MathContext DIGITS = new MathContext(90);

  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  // Reducing 1e308 by multiples of π takes 308 digits more.
  private static final MathContext LONG = new MathContext(420);
  // Machin: π = 16 atan(1/5) − 4 atan(1/239).
  private static final BigDecimal PI =
      oddSeries(new BigDecimal("0.2"), -1, LONG)
          .multiply(BigDecimal.valueOf(16))
          .subtract(
              oddSeries(ONE.divide(BigDecimal.valueOf(239), LONG), -1, LONG)
                  .multiply(BigDecimal.valueOf(4)));
  private static final BigDecimal LOG_TWO = logNearOne(TWO);

  private Exact() {}

  public static BigDecimal of(double value) {
    return new BigDecimal(value);
  }

  /** Returns whether a defined interval holds a number. */
  public static boolean holds(Interval interval, BigDecimal value) {
    return holds(interval, value, ZERO);
  }

  /** Returns whether a defined interval holds a number that is known to within an error. */
  public static boolean holds(Interval interval, BigDecimal value, BigDecimal error) {
    double lower = interval.lower();
    double upper = interval.upper();
    return (lower == Double.NEGATIVE_INFINITY
            || (Double.isFinite(lower) && of(lower).compareTo(value.add(error)) <= 0))
        && (upper == Double.POSITIVE_INFINITY
            || (Double.isFinite(upper) && of(upper).compareTo(value.subtract(error)) >= 0));
  }

  /** Returns an end of an interval or a point inside. */
  public static double member(Interval interval, Random random) {
    double share = Math.max(0, Math.min(1, random.nextDouble(-0.3, 1.3)));
    return interval.clamp((1 - share) * interval.lower() + share * interval.upper());
  }

  /** Returns a double of any size, and often one at an edge of the format. */
  public static double anyDouble(Random random) {
    double[] edges = {
      0,
      1,
      2,
      0.1,
      Double.MIN_VALUE,
      Double.MIN_NORMAL,
      Double.MAX_VALUE,
      Math.nextUp(1.0),
      Math.nextDown(1.0),
      0x1p53,
      0x1p512,
      0x1p-537
    };
    double size =
        switch (random.nextInt(4)) {
          case 0 -> edges[random.nextInt(edges.length)];
          case 1 -> Math.scalb(random.nextDouble(), random.nextInt(-1074, 1024));
          default -> random.nextDouble(10);
        };
    return random.nextBoolean() ? size : -size;
  }

  public static Interval anyInterval(Random random) {
    Interval point = Interval.of(anyDouble(random));
    return random.nextInt(3) == 0 ? point : point.hull(Interval.of(anyDouble(random)));
  }

  public static BigDecimal exp(BigDecimal x) {
    return x.signum() < 0 ? ONE.divide(exp(x.negate()), DIGITS) : expMinusOne(x).add(ONE, DIGITS);
  }

  public static BigDecimal tanh(BigDecimal x) {
    BigDecimal grown = expMinusOne(x.abs().min(BigDecimal.valueOf(200)).multiply(TWO));
    return grown.divide(grown.add(TWO), DIGITS).multiply(BigDecimal.valueOf(x.signum()));
  }

  public static BigDecimal log(BigDecimal x) {
    if (x.signum() <= 0) {
      throw new ArithmeticException("no logarithm");
    }
    int twos = (int) Math.round(Math.log(x.doubleValue()) / Math.log(2));
    return logNearOne(x.multiply(TWO.pow(-twos, DIGITS), DIGITS))
        .add(LOG_TWO.multiply(BigDecimal.valueOf(twos)), DIGITS);
  }

  public static BigDecimal sin(BigDecimal x) {
    BigDecimal turn = PI.multiply(TWO);
    BigDecimal angle = x.subtract(x.divide(turn, 0, RoundingMode.HALF_EVEN).multiply(turn), DIGITS);
    BigDecimal factor = angle.multiply(angle, DIGITS).negate();
    BigDecimal sum = angle;
    BigDecimal term = angle;
    for (long k = 2; matters(term, angle, DIGITS); k += 2) {
      term = term.multiply(factor).divide(BigDecimal.valueOf(k * (k + 1)), DIGITS);
      sum = sum.add(term, DIGITS);
    }
    return sum.min(ONE).max(ONE.negate());
  }

  public static BigDecimal cos(BigDecimal x) {
    return sin(x.add(PI.divide(TWO, LONG)));
  }

  public static BigDecimal tan(BigDecimal x) {
    return sin(x).divide(cos(x), DIGITS);
  }

  /** Three times halves the angle, by atan x = 2 atan(x / (1 + √(1 + x²))). */
  public static BigDecimal atan(BigDecimal x) {
    for (int halving = 0; halving < 3; halving++) {
      x = x.divide(ONE.add(ONE.add(x.multiply(x), DIGITS).sqrt(DIGITS)), DIGITS);
    }
    return oddSeries(x, -1, DIGITS).multiply(BigDecimal.valueOf(8));
  }

  public static BigDecimal power(BigDecimal x, BigDecimal y) {
    if (y.stripTrailingZeros().scale() <= 0) {
      return x.pow(y.intValueExact(), DIGITS);
    }
    return x.signum() == 0 && y.signum() > 0 ? ZERO : exp(y.multiply(log(x), DIGITS));
  }

  private static BigDecimal expMinusOne(BigDecimal x) {
    if (x.compareTo(ONE) > 0) {
      BigDecimal half = expMinusOne(x.divide(TWO, DIGITS));
      return half.multiply(half.add(TWO), DIGITS);
    }
    BigDecimal sum = x;
    BigDecimal term = x;
    for (int k = 2; matters(term, x, DIGITS); k++) {
      term = term.multiply(x).divide(BigDecimal.valueOf(k), DIGITS);
      sum = sum.add(term, DIGITS);
    }
    return sum;
  }

  /** log x = 2 atanh((x − 1) / (x + 1)). */
  private static BigDecimal logNearOne(BigDecimal x) {
    return oddSeries(x.subtract(ONE).divide(x.add(ONE), DIGITS), 1, DIGITS).multiply(TWO);
  }

  /** Σ signᵏ x²ᵏ⁺¹ / (2k + 1): atan for the sign −1, and atanh for 1. */
  private static BigDecimal oddSeries(BigDecimal x, int sign, MathContext digits) {
    BigDecimal factor = x.multiply(x, digits).multiply(BigDecimal.valueOf(sign));
    BigDecimal sum = ZERO;
    BigDecimal power = x;
    for (int k = 1; matters(power, x, digits); k += 2) {
      sum = sum.add(power.divide(BigDecimal.valueOf(k), digits), digits);
      power = power.multiply(factor, digits);
    }
    return sum;
  }

  private static boolean matters(BigDecimal term, BigDecimal first, MathContext digits) {
    return term.abs().compareTo(first.abs().scaleByPowerOfTen(-digits.getPrecision())) > 0;
  }
}
