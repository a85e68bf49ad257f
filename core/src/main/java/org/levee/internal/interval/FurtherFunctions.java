package org.levee.internal.interval;

import org.levee.spi.Interval;

/** Enclosures of the less common smooth functions, with their gradients. */
public final class FurtherFunctions {
  private static final Interval UNIT = Interval.symmetric(1);
  // Below this, sin(x)/x and its slope are enclosed by their series, which have no cancellation.
  private static final double SERIES = 0.5;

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
      // Both series alternate and fall, so each lies between two of its partial sums.
      Interval square = value.power(2);
      Interval share = new Interval(0, 1);
      return x.chain(
          Interval.ONE
              .minus(square.dividedBy(Interval.of(6)))
              .plus(
                  square
                      .power(2)
                      .dividedBy(Interval.of(120))
                      .times(Interval.ONE.minus(share.times(square).dividedBy(Interval.of(42))))),
          () ->
              value
                  .dividedBy(Interval.of(-3))
                  .times(
                      Interval.ONE.minus(
                          square
                              .dividedBy(Interval.of(10))
                              .times(
                                  Interval.ONE.minus(
                                      share.times(square).dividedBy(Interval.of(28)))))));
    }
    // The function never passes 1, nor its slope ½.
    return value.contains(0) ? x.chain(UNIT, () -> Interval.symmetric(0.5)) : x.sin().dividedBy(x);
  }

  /** Encloses √(x² + y²), by the chain rule where that gives a bound. */
  public static Dual hypot(Dual x, Dual y) {
    Dual two = Dual.constant(Interval.of(2));
    Dual smooth = x.power(two).plus(y.power(two)).sqrt();
    return smooth.isBounded() ? smooth : x.hypot(y);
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
