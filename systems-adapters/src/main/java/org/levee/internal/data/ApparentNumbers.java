package org.levee.internal.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.levee.internal.numbers.Decimals;

/**
 * Reads what a person would take for a number, to tell a signal from a column of text. The reader
 * of logs refuses some of these forms, and then names the cell.
 */
final class ApparentNumbers {
  private static final Pattern GROUPED =
      Pattern.compile("([-+−]?\\d{1,3}([,.'’\\h])\\d{3}(?:\\2\\d{3}){0,5})([.,]\\d+)?");
  private static final Pattern ACCOUNTING = Pattern.compile("\\(([\\d.,]+)\\)|([\\d.,]+)-");

  private ApparentNumbers() {}

  /** Returns the number, or NaN. */
  static double parse(String text) {
    double value = Decimals.parse(text);
    value = Double.isNaN(value) ? CellNumbers.lenient(text) : value;
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      String whole = grouped.group(1).replace(grouped.group(2), "");
      return CellNumbers.lenient(whole + text.substring(grouped.end(1)));
    }
    Matcher negative = ACCOUNTING.matcher(text);
    return negative.matches()
        ? -CellNumbers.lenient(negative.group(negative.group(1) == null ? 2 : 1))
        : Double.NaN;
  }
}
