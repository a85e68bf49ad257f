package org.levee.internal.binary;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Spells the cells of a workbook: numbers as stored, whatever they show, and times as times. */
final class SheetCells {
  private static final String NO_VALUE = "=formula with no saved value";
  // Quoted words, escaped letters, colours and locales, but not the brackets of [h]:mm.
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v\\uFEFF]++|[\\h\\v]++$");
  // Days saved to 15 digits are right to within half of this, so finer digits are rounding error.
  private static final long TICK_NANOSECONDS = 10_000;
  private static final double TICKS_A_DAY = 86_400e9 / TICK_NANOSECONDS;
  // The last day of the year 9999, past which a spreadsheet shows no date either.
  private static final double LAST_DAY = 2_958_465;

  private enum Kind {
    NUMBER,
    DATE,
    /** A time of day or a duration. */
    TIME
  }

  private final LocalDateTime dayZero;
  private final boolean uncalculated;
  private final Map<Integer, Kind> kinds = new HashMap<>();

  /**
   * Takes what the workbook says of itself.
   *
   * @param uncalculated whether it asks to be calculated when opened, as do those that programs
   *     write with 0 for the value of each formula
   */
  SheetCells(boolean from1904, boolean uncalculated) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    this.uncalculated = uncalculated;
  }

  String text(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    Object value = cell.getValue();
    if (cell.getFormula() != null && uncalculated && (raw.isEmpty() || raw.equals("0"))) {
      return NO_VALUE;
    }
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (!(value instanceof BigDecimal number)) {
      return PADDING.matcher(raw).replaceAll("");
    }
    Integer format = cell.getDataFormatId();
    Kind kind = format == null ? Kind.NUMBER : kinds.computeIfAbsent(format, id -> kind(id, cell));
    return kind == Kind.NUMBER ? raw : time(number.doubleValue(), kind, raw);
  }

  private String time(double days, Kind kind, String raw) {
    if (days < 0 || days > LAST_DAY) {
      return raw;
    }
    long wholeDays = (long) days;
    long ticks = Math.round((days - (double) wholeDays) * TICKS_A_DAY);
    Duration length = Duration.ofDays(wholeDays).plusNanos(ticks * TICK_NANOSECONDS);
    if (kind == Kind.DATE) {
      return TimeText.date(dayZero.plus(length));
    }
    return (length.toDays() > 0 ? length.toDays() + " days " : "")
        + DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(length));
  }

  /** The formats of East Asian dates have numbers, but no text in the file. */
  private static Kind kind(int id, Cell cell) {
    String format = cell.getDataFormatString();
    if (format == null) {
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Kind.DATE : Kind.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    // A unit may follow a number unquoted, as in 0.0 s, where seconds have their digits after.
    if (codes.matches("[^hmsdy]*[0#?].*")) {
      return Kind.NUMBER;
    }
    if (codes.contains("d") || codes.contains("y")) {
      return Kind.DATE;
    }
    return codes.contains("h") || codes.contains("s") ? Kind.TIME : Kind.NUMBER;
  }
}
