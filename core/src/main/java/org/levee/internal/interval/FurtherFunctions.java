package org.levee.internal.interval;

import org.levee.spi.Interval;

/** Enclosures of the less common smooth functions, with their gradients. */
public final class FurtherFunctions {
  private static final Interval UNIT = Interval.symmetric(1);
  // Below this, sin(x)/x and its slope are enclosed by their series, which have no cancellation.
  private static final double SERIES = 0.5;
  // The slope of sin(x)/x is −∫₀¹ t·sin(tx) dt.
  private static final Interval SLOPES_OF_SINC = Interval.symmetric(0.5);

  private FurtherFunctions() {}

  public static Dual asin(Dual x) {
    return x.chain(
        UNIT.contains(x.value())
            ? Elementary.increasing(x.value(), StrictMath::asin)
            : Interval.UNDEFINED,
        () -> slopeOfAsin(x.value()));
  }

  public static Dual acos(Dual x) {
    Interval range =
        Elementary.widened(StrictMath.acos(x.value().lower()), StrictMath.acos(x.value().upper()));
    return x.chain(range.max(Interval.ZERO), () -> slopeOfAsin(x.value()).negate());
  }

  public static Dual sinh(Dual x) {
    return x.chain(sinh(x.value()), () -> cosh(x.value()));
  }

  public static Dual cosh(Dual x) {
    return x.chain(cosh(x.value()), () -> sinh(x.value()));
  }

  public static Dual log10(Dual x) {
    return x.log().times(Interval.ONE.dividedBy(Elementary.log(Interval.of(10))));
  }

  /** Encloses sin(x)/x, which is 1 at 0. */
  public static Dual sinc(Dual x) {
    Interval value = x.value();
    if (value.magnitude() <= SERIES) {
      return x.chain(seriesOfSinc(value), () -> seriesOfSlopeOfSinc(value));
    }
    if (value.contains(0)) {
      return x.chain(UNIT, () -> SLOPES_OF_SINC);
    }
    Interval range = Elementary.sin(value).dividedBy(value).intersect(UNIT);
    return x.chain(
        range, () -> Elementary.cos(value).minus(range).dividedBy(value).intersect(SLOPES_OF_SINC));
  }

  /** Encloses √(x² + y²), by the chain rule where that gives a bound. */
  public static Dual hypot(Dual x, Dual y) {
    Dual two = Dual.constant(Interval.of(2));
    Dual smooth = x.power(two).plus(y.power(two)).sqrt();
    return smooth.isBounded() ? smooth : x.hypot(y);
  }

  /** 1 − x²/6·(1 − x²/20·(1 − …)), widened to hold the computed value too. */
  private static Interval seriesOfSinc(Interval x) {
    Interval sum = alternating(x.power(2), 6, 20, 42, 72, 110, 156, 210);
    return Elementary.widened(sum.lower(), sum.upper()).intersect(UNIT);
  }

  /** −x/3·(1 − x²/10·(1 − x²/28·(1 − …))). */
  private static Interval seriesOfSlopeOfSinc(Interval x) {
    return x.dividedBy(Interval.of(-3)).times(alternating(x.power(2), 10, 28, 54, 88, 130, 180));
  }

  /** Encloses 1 − s/d₁·(1 − s/d₂·(…)). The terms fall, so the bracket left out lies in [0, 1]. */
  private static Interval alternating(Interval square, int... divisors) {
    Interval sum = new Interval(0, 1);
    for (int k = divisors.length - 1; k >= 0; k--) {
      sum = Interval.ONE.minus(square.dividedBy(Interval.of(divisors[k])).times(sum));
    }
    return sum;
  }

  private static Interval slopeOfAsin(Interval x) {
    return Interval.ONE.dividedBy(Elementary.sqrt(Interval.ONE.minus(x.power(2))));
  }

  private static Interval sinh(Interval x) {
    return Elementary.increasing(x, StrictMath::sinh);
  }

  private static Interval cosh(Interval x) {
    return Elementary.widened(StrictMath.cosh(x.abs().lower()), StrictMath.cosh(x.magnitude()));
  }
}
