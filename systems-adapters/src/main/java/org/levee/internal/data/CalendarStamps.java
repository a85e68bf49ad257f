package org.levee.internal.data;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.levee.internal.data.TimeStamp.Form;

/** Reads dates and times of day, in seconds. */
final class CalendarStamps {
  private static final long MINUTE = 60;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final long NO_DATE = Long.MIN_VALUE;
  private static final Optional<TimeUnit> SECONDS = Optional.of(TimeUnit.SECOND);
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  // Groups are read by number, which is much faster than by name.
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(\\d{1,4}+)([-/. ])(\\d\\d?+|[A-Za-z]{3})\\2(\\d{1,4}+)(?:[Tt_]|,?+\\h++|$)"
              + "|(\\d{1,6}+) days?+,?+ )?+"
              + "(?:(\\d{1,6}+):([0-5]\\d)(?::([0-5]\\d|60))?+([.,]\\d++)?+"
              + "(?:\\h*+([AaPp])[Mm])?+"
              + "(?:\\h*+(Z|UTC|GMT|([-+])(\\d\\d):?+(\\d\\d)?+))?+)?+");
  private static final int DATE_FIRST = 1;
  private static final int DATE_SECOND = 3;
  private static final int DATE_THIRD = 4;
  private static final int ELAPSED_DAYS = 5;
  private static final int HOURS = 6;
  private static final int MINUTES = 7;
  private static final int WHOLE_SECONDS = 8;
  private static final int FRACTION = 9;
  private static final int HALF_OF_DAY = 10;
  private static final int ZONE = 11;
  private static final int ZONE_SIGN = 12;
  private static final int ZONE_HOURS = 13;
  private static final int ZONE_MINUTES = 14;

  private final String text;
  private final Matcher fields;

  private CalendarStamps(String text, Matcher fields) {
    this.text = text;
    this.fields = fields;
  }

  /** Returns the time in a cell, or null unless it is a date, a time of day or both. */
  static @Nullable TimeStamp parse(String text) {
    Matcher fields = STAMP.matcher(text);
    return fields.matches() ? new CalendarStamps(text, fields).stamp() : null;
  }

  private @Nullable TimeStamp stamp() {
    if (has(DATE_FIRST)) {
      return dated();
    }
    if (!has(HOURS)) {
      return null;
    }
    if (has(WHOLE_SECONDS) || has(HALF_OF_DAY) || has(ELAPSED_DAYS)) {
      long seconds = number(ELAPSED_DAYS) * DAY + timeOfDay();
      return withFraction(Form.TIME_OF_DAY, SECONDS, seconds, seconds);
    }
    // Spreadsheets show minutes, seconds and tenths as 12:30.5.
    long count = number(HOURS) * MINUTE + number(MINUTES);
    return withFraction(Form.TWO_FIELDS, has(FRACTION) ? SECONDS : Optional.empty(), count, count);
  }

  private @Nullable TimeStamp dated() {
    int first = number(DATE_FIRST);
    int third = number(DATE_THIRD);
    boolean named = text.charAt(fields.start(DATE_SECOND)) > '9';
    int second =
        named
            ? MONTHS.indexOf(fields.group(DATE_SECOND).toLowerCase(Locale.ROOT)) + 1
            : number(DATE_SECOND);
    boolean yearFirst = fields.end(DATE_FIRST) > 2;
    long day = yearFirst ? epochDay(first, second, third) : epochDay(third, second, first);
    boolean dotted = text.charAt(fields.end(DATE_FIRST)) == '.';
    long swapped = yearFirst || named || dotted ? NO_DATE : epochDay(third, first, second);
    if ((day == NO_DATE && swapped == NO_DATE)
        || number(HOURS) > 24
        || (has(FRACTION) && !has(WHOLE_SECONDS))) {
      return null;
    }
    return withFraction(
        has(ZONE) ? Form.ZONED_DATE : Form.LOCAL_DATE,
        SECONDS,
        (day == NO_DATE ? swapped : day) * DAY + timeOfDay(),
        (swapped == NO_DATE ? day : swapped) * DAY + timeOfDay());
  }

  private long timeOfDay() {
    int hours = number(HOURS);
    if (has(HALF_OF_DAY)) {
      hours = hours % 12 + (fields.group(HALF_OF_DAY).equalsIgnoreCase("p") ? 12 : 0);
    }
    long offset = number(ZONE_HOURS) * HOUR + number(ZONE_MINUTES) * MINUTE;
    boolean west = has(ZONE_SIGN) && text.charAt(fields.start(ZONE_SIGN)) == '-';
    return hours * HOUR
        + number(MINUTES) * MINUTE
        + number(WHOLE_SECONDS)
        + (west ? offset : -offset);
  }

  private TimeStamp withFraction(Form form, Optional<TimeUnit> unit, long whole, long swapped) {
    TimeStamp part = has(FRACTION) ? TimeStamp.plainNumber(fields.group(FRACTION)) : null;
    return part == null
        ? new TimeStamp(form, unit, whole, swapped, 0, 1)
        : new TimeStamp(form, unit, whole, swapped, part.fraction(), part.lastDigit());
  }

  private static long epochDay(int year, int month, int day) {
    return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year))
        ? LocalDate.of(year, month, day).toEpochDay()
        : NO_DATE;
  }

  private boolean has(int group) {
    return fields.start(group) >= 0;
  }

  private int number(int group) {
    return has(group) ? Integer.parseInt(text, fields.start(group), fields.end(group), 10) : 0;
  }
}
