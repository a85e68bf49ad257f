package org.levee.internal.problem;

import java.util.regex.Pattern;
import org.levee.internal.expression.Scope;
import org.levee.spi.Horizon;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Settings;

/** Reads numbers and ranges, where each number may be a formula in the constants. */
record Numbers(Scope scope) {
  /** Products of a few ends of this size do not overflow. */
  static final double LARGEST = 1e100;

  // Far above the rounding of a quotient such as 0.3/0.1, and far below a step of any horizon.
  private static final double WHOLE_TOLERANCE = 1e-12;
  private static final Pattern INFINITY =
      Pattern.compile("[-+−–]?+(?:(?:np|numpy|math)?+\\.)?+(?i:infinity|inf|∞)");
  private static final Pattern DASHED_RANGE =
      Pattern.compile("[-+−–]?+[\\d.]++\\s*+[-−\\u2010-\\u2015]\\s*+[\\d.]++");

  double number(Settings text) {
    if (text.isNumber() || text.isList() || text.isMapping()) {
      return text.number();
    }
    String fault = "expected a finite number but found " + text;
    if (isInfinite(text)) {
      throw text.error(fault, "Only a region's range may be unbounded. Write a finite number.");
    }
    double value;
    try {
      value = scope.number(text);
    } catch (InputException mistake) {
      throw text.error(fault + ": " + mistake.fault(), mistake.remedy());
    }
    if (!Double.isFinite(value)) {
      throw text.error(fault + ", which gives " + value, "Write a finite number.");
    }
    return value;
  }

  /** Reads {@code [low, high]}. */
  Interval interval(Settings pair) {
    requirePair(pair);
    return ordered(pair, end(pair.items().get(0)), end(pair.items().get(1)));
  }

  /** Reads a side of a region: one value, or a range whose ends may be infinite. */
  Interval side(Settings side) {
    if (!side.isList() && !side.isMapping() && !side.text().isBlank()) {
      if (DASHED_RANGE.matcher(side.text()).matches()) {
        throw side.error(
            side + " may be a range or a difference", "Write [low, high], or a single value.");
      }
      return Interval.of(end(side));
    }
    requirePair(side);
    double low = openEnd(side.items().get(0));
    double high = openEnd(side.items().get(1));
    if (low == high && Double.isInfinite(low)) {
      throw side.error("the range holds no number", "Write [low, .inf] or [-.inf, high].");
    }
    return ordered(side, low, high);
  }

  Horizon horizon(Settings value) {
    if (value.isNumber()) {
      return new Horizon.Steps((int) value.wholeNumber(1, Integer.MAX_VALUE));
    }
    if (value.text().equalsIgnoreCase("infinite") || (isInfinite(value) && openEnd(value) > 0)) {
      return new Horizon.Infinite();
    }
    String remedy = "Write 'infinite' or a number of steps.";
    double steps;
    try {
      steps = scope.number(value);
    } catch (InputException mistake) {
      throw value.error("unknown horizon " + value + ": " + mistake.fault(), remedy);
    }
    double whole = Math.rint(steps);
    if (!(whole >= 1 && whole <= Integer.MAX_VALUE)
        || Math.abs(steps - whole) > WHOLE_TOLERANCE * whole) {
      throw value.error(value + " gives " + steps + ", which is no count of steps", remedy);
    }
    return new Horizon.Steps((int) whole);
  }

  private static void requirePair(Settings pair) {
    if (!pair.isList() || pair.items().size() != 2) {
      throw pair.error(
          "expected [low, high] but found "
              + (pair.isList() ? "a list of " + pair.items().size() : pair),
          "Write two numbers, with '.' as the decimal mark.");
    }
  }

  private static Interval ordered(Settings pair, double lower, double upper) {
    if (lower > upper) {
      String low = pair.items().get(0).text();
      String high = pair.items().get(1).text();
      throw pair.error(
          "the interval [" + low + ", " + high + "] is reversed",
          "Write the lower end first: [" + high + ", " + low + "].");
    }
    return new Interval(lower, upper);
  }

  private double openEnd(Settings end) {
    if (!isInfinite(end)) {
      return end(end);
    }
    return end.text().matches("[-−–].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  private boolean isInfinite(Settings end) {
    return INFINITY.matcher(end.text()).matches()
        && !scope.defines(end.text().replaceFirst("^[-+−–]", ""));
  }

  private double end(Settings end) {
    double value = number(end);
    if (Math.abs(value) > LARGEST) {
      throw end.error(end + " is too large", "Keep the ends of intervals within ±1e100.");
    }
    return value;
  }
}
