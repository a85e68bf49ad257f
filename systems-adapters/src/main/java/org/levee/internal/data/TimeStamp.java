package org.levee.internal.data;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time in one cell. Its whole part is kept apart, since a double cannot hold the digits of
 * seconds or nanoseconds since 1970.
 *
 * @param unit the unit that the cell itself implies
 * @param swappedWhole the whole part if day and month are read the other way round, where both
 *     orders give a date; otherwise the same
 * @param lastDigit the value of 1 in the last place written, or 0 if the form does not tell
 */
record TimeStamp(
    Form form,
    Optional<TimeUnit> unit,
    long whole,
    long swappedWhole,
    double fraction,
    double lastDigit) {
  // The difference of two whole parts must fit a long.
  private static final long GREATEST_WHOLE = Long.MAX_VALUE / 2;
  // Further digits are below the precision of a double, and would overflow a long.
  private static final long GREATEST_DENOMINATOR = 1_000_000_000_000_000_000L;
  private static final Pattern WITH_UNIT = Pattern.compile("([-+−.,\\deE]++)\\h*+(\\p{L}++)");

  /** Only stamps of one form can be subtracted. */
  enum Form {
    NUMBER,
    /** Such as 12:30, which may count minutes or seconds. */
    TWO_FIELDS,
    TIME_OF_DAY,
    LOCAL_DATE,
    ZONED_DATE
  }

  /** Returns the time in a cell, or null if it has no known form. */
  static @Nullable TimeStamp parse(String text) {
    TimeStamp stamp = plainNumber(text);
    if (stamp == null) {
      stamp = CalendarStamps.parse(text);
    }
    if (stamp == null) {
      stamp = anyNumber(text);
    }
    return stamp == null ? withUnit(text) : stamp;
  }

  /** Returns the time since an earlier row, by the order of day and month that makes it shorter. */
  double since(TimeStamp earlier) {
    long wholes = whole - earlier.whole;
    long swapped = swappedWhole - earlier.swappedWhole;
    return (double) (Math.abs(swapped) < Math.abs(wholes) ? swapped : wholes)
        + (fraction - earlier.fraction);
  }

  boolean dependsOnDateOrder(TimeStamp earlier) {
    return whole - earlier.whole != swappedWhole - earlier.swappedWhole;
  }

  /** Returns the spacing of doubles here, by which a program may have rounded this time. */
  double floatingPointError() {
    return fraction == 0 && lastDigit > 0
        ? 0
        : Math.ulp(form == Form.NUMBER ? (double) whole + fraction : 1);
  }

  /** Reads digits with at most one decimal mark, or returns null. */
  static @Nullable TimeStamp plainNumber(String text) {
    boolean negative = text.startsWith("-");
    long whole = 0;
    long numerator = 0;
    long denominator = 1;
    boolean marked = false;
    boolean digits = false;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c == '.' || c == ',') && !marked) {
        marked = true;
        continue;
      }
      if (c < '0' || c > '9' || (!marked && whole >= GREATEST_WHOLE / 10)) {
        return null;
      }
      digits = true;
      if (!marked) {
        whole = 10 * whole + (c - '0');
      } else if (denominator < GREATEST_DENOMINATOR) {
        numerator = 10 * numerator + (c - '0');
        denominator *= 10;
      }
    }
    int sign = negative ? -1 : 1;
    return digits
        ? number(sign * whole, sign * (double) numerator / denominator, 1.0 / denominator)
        : null;
  }

  /** What wrote an exponent held a double, so a double loses nothing. */
  private static @Nullable TimeStamp anyNumber(String text) {
    double value = CellNumbers.lenient(text);
    long whole = (long) value;
    return Math.abs(value) < (double) GREATEST_WHOLE
        ? number(whole, value - (double) whole, 0)
        : null;
  }

  /** MATLAB writes a duration as {@code 0.1 sec}. */
  private static @Nullable TimeStamp withUnit(String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    TimeStamp plain = plainNumber(parts.group(1));
    TimeStamp value = plain == null ? anyNumber(parts.group(1)) : plain;
    Optional<TimeUnit> unit = TimeUnit.named(parts.group(2));
    return value == null || unit.isEmpty()
        ? null
        : new TimeStamp(
            Form.NUMBER, unit, value.whole, value.whole, value.fraction, value.lastDigit);
  }

  private static TimeStamp number(long whole, double fraction, double lastDigit) {
    return new TimeStamp(Form.NUMBER, Optional.empty(), whole, whole, fraction, lastDigit);
  }
}
