package org.levee.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units in which a log may count time. */
enum TimeUnit {
  NANOSECOND(1, "ns nsec nsecs nanos nanosec nanosecond nanoseconds"),
  MICROSECOND(1e3, "us μs usec usecs μsec micros microsec microsecond microseconds"),
  MILLISECOND(1e6, "ms msec msecs millis millisec millisecond milliseconds"),
  SECOND(1e9, "s sec secs second seconds sek sekunden secondes segundos"),
  MINUTE(60e9, "min mins minute minutes minuten"),
  HOUR(3600e9, "h hr hrs hour hours stunden"),
  DAY(86_400e9, "d day days tage");

  private static final Pattern BRACKETS = Pattern.compile("^(in_|[(\\[{]_?)+|[_.)\\]}]+$");

  private final double nanoseconds;
  private final String spellings;

  TimeUnit(double nanoseconds, String spellings) {
    this.nanoseconds = nanoseconds;
    this.spellings = spellings;
  }

  /** Returns the unit that a text such as {@code [ms]} or {@code Seconds} names. */
  static Optional<TimeUnit> named(String text) {
    String word = BRACKETS.matcher(Headings.loose(text)).replaceAll("");
    return Arrays.stream(values()).filter(unit -> unit.spellings().contains(word)).findFirst();
  }

  /** Returns the spelling that a claim uses. */
  String symbol() {
    return spellings().get(0);
  }

  /** Returns how many of another unit make one of this. */
  double in(TimeUnit other) {
    return nanoseconds / other.nanoseconds;
  }

  private List<String> spellings() {
    return List.of(spellings.split(" "));
  }
}
