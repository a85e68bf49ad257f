package org.levee.internal.binary;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/** Spells stored times in forms that a log's clock may have. */
final class TimeText {
  private static final int NANOSECOND_DIGITS = 9;

  private TimeText() {}

  static String date(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  static String seconds(Duration length) {
    return BigDecimal.valueOf(length.getSeconds())
            .add(BigDecimal.valueOf(length.getNano(), NANOSECOND_DIGITS))
            .stripTrailingZeros()
            .toPlainString()
        + " s";
  }
}
