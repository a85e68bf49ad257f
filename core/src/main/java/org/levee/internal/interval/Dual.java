package org.levee.internal.interval;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Enclosures of a function and of its gradient over one box: forward differentiation in intervals.
 * At a kink the gradient is Clarke's, for which the mean-value theorem still holds.
 */
public final class Dual {
  private static final Interval[] NO_SLOPES = {};

  private final Interval value;
  // Slopes past the end of the array are 0, so a constant carries none.
  private final Interval[] slopes;

  private Dual(Interval value, Interval[] slopes) {
    this.value = value;
    this.slopes = slopes;
  }

  /** Returns a function with the given range and gradient. */
  public static Dual of(Interval value, int dimension, IntFunction<Interval> slope) {
    Interval[] slopes = new Interval[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      slopes[axis] = slope.apply(axis);
    }
    return new Dual(value, slopes);
  }

  public static Dual constant(Interval value) {
    return new Dual(value, NO_SLOPES);
  }

  /** Returns the coordinate functions of a box. */
  public static Dual[] variables(Box box) {
    Dual[] variables = new Dual[box.dimension()];
    Arrays.setAll(
        variables, i -> of(box.side(i), i + 1, axis -> axis == i ? Interval.ONE : Interval.ZERO));
    return variables;
  }

  /** Returns the sides of a box as constants, for when only values are wanted. */
  public static Dual[] constants(Box box) {
    Dual[] constants = new Dual[box.dimension()];
    Arrays.setAll(constants, i -> constant(box.side(i)));
    return constants;
  }

  /** Returns the box of the ranges of some functions. */
  public static Box values(Dual[] functions) {
    return Box.of(functions.length, i -> functions[i].value);
  }

  public Interval value() {
    return value;
  }

  public Interval slope(int axis) {
    return axis < slopes.length ? slopes[axis] : Interval.ZERO;
  }

  /** Returns the number of axes past which every slope is 0. */
  public int dimension() {
    return slopes.length;
  }

  /** Returns whether the value and all slopes are finite. */
  public boolean isBounded() {
    return value.isBounded() && Arrays.stream(slopes).allMatch(Interval::isBounded);
  }

  /** Returns the same gradient with another enclosure of the range. */
  public Dual withValue(Interval range) {
    return new Dual(range, slopes);
  }

  public Dual negate() {
    return of(value.negate(), slopes.length, axis -> slopes[axis].negate());
  }

  public Dual plus(Dual other) {
    return of(value.plus(other.value), span(other), axis -> slope(axis).plus(other.slope(axis)));
  }

  public Dual minus(Dual other) {
    return of(value.minus(other.value), span(other), axis -> slope(axis).minus(other.slope(axis)));
  }

  public Dual times(Interval factor) {
    return chain(value.times(factor), () -> factor);
  }

  public Dual times(Dual other) {
    return of(
        value.times(other.value),
        span(other),
        axis -> slope(axis).times(other.value).plus(other.slope(axis).times(value)));
  }

  public Dual dividedBy(Dual other) {
    Interval quotient = value.dividedBy(other.value);
    return of(
        quotient,
        span(other),
        axis -> slope(axis).minus(quotient.times(other.slope(axis))).dividedBy(other.value));
  }

  /** Encloses a power. Only a constant whole exponent admits a negative base. */
  public Dual power(Dual exponent) {
    Interval y = exponent.value;
    if (exponent.slopes.length > 0) {
      return exponent.times(log()).exp();
    }
    int whole = (int) y.lower();
    if (whole == y.lower() && whole == y.upper() && Math.abs(y.lower()) < 1e6) {
      return chain(
          value.power(whole),
          () -> whole == 0 ? Interval.ZERO : value.power(whole - 1).times(whole));
    }
    return chain(Elementary.power(value, y), () -> y.times(Elementary.power(value, y.plus(-1))));
  }

  public Dual max(Dual other) {
    Interval range = value.max(other.value);
    if (value.lower() > other.value.upper()) {
      return withValue(range);
    }
    if (other.value.lower() > value.upper()) {
      return other.withValue(range);
    }
    return of(range, span(other), axis -> slope(axis).hull(other.slope(axis)));
  }

  public Dual min(Dual other) {
    return negate().max(other.negate()).negate();
  }

  /** Encloses the nearest point of an interval. */
  public Dual clip(Interval limits) {
    return max(constant(Interval.of(limits.lower()))).min(constant(Interval.of(limits.upper())));
  }

  public Dual abs() {
    return max(negate()).withValue(value.abs());
  }

  public Dual sqrt() {
    Interval root = Elementary.sqrt(value);
    return chain(root, () -> Interval.of(0.5).dividedBy(root));
  }

  /** Encloses √(x² + y²), whose slopes in x and y lie in [−1, 1] even at the origin. */
  public Dual hypot(Dual other) {
    Interval range = Elementary.sqrt(value.power(2).plus(other.value.power(2)));
    Interval unit = Interval.symmetric(1);
    return of(
        range, span(other), axis -> slope(axis).times(unit).plus(other.slope(axis).times(unit)));
  }

  /** Encloses this function of some inner ones, whose ranges lie in the box that it holds on. */
  public Dual after(Dual[] inner) {
    int span = 0;
    for (Dual part : inner) {
      span = Math.max(span, part.slopes.length);
    }
    return of(
        value,
        span,
        axis -> {
          Interval sum = Interval.ZERO;
          for (int j = 0; j < slopes.length; j++) {
            sum = sum.plus(slopes[j].times(inner[j].slope(axis)));
          }
          return sum;
        });
  }

  public Dual exp() {
    Interval range = Elementary.exp(value);
    return chain(range, () -> range);
  }

  public Dual log() {
    return chain(Elementary.log(value), () -> Interval.ONE.dividedBy(value));
  }

  public Dual sin() {
    return chain(Elementary.sin(value), () -> Elementary.cos(value));
  }

  public Dual cos() {
    return chain(Elementary.cos(value), () -> Elementary.sin(value).negate());
  }

  public Dual tan() {
    Interval range = Elementary.tan(value);
    return chain(range, () -> range.power(2).plus(1));
  }

  public Dual atan() {
    return chain(Elementary.atan(value), () -> Interval.ONE.dividedBy(value.power(2).plus(1)));
  }

  public Dual tanh() {
    Interval range = Elementary.tanh(value);
    return chain(range, () -> Interval.ONE.minus(range.power(2)));
  }

  Dual chain(Interval range, Supplier<Interval> derivative) {
    if (slopes.length == 0) {
      return constant(range);
    }
    Interval outer = Double.isNaN(range.lower()) ? range : derivative.get();
    return of(range, slopes.length, axis -> slopes[axis].times(outer));
  }

  private int span(Dual other) {
    return Math.max(slopes.length, other.slopes.length);
  }
}
