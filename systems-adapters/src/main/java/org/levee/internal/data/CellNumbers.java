package org.levee.internal.data;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.levee.internal.numbers.Decimals;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;

/** Reads the numbers of one file, which may use decimal points or decimal commas but not both. */
final class CellNumbers {
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-+]?(nan|inf|infinity)|na|n/a|<na>|null|none|missing|#[\\w/]+[!?]|#n/a|##+");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?\\d{1,3}([,.'’\\h]\\d{3}){1,6}([.,]\\d+)?");

  private record Cell(long line, long column, String text) {}

  private final TableFile file;
  private @Nullable Cell firstPoint;
  private @Nullable Cell firstComma;
  private boolean commaIsDecimal;

  /** Semicolons separate cells where the comma is the decimal mark. */
  CellNumbers(TableFile file, char separator) {
    this.file = file;
    this.commaIsDecimal = separator == ';';
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(lenient(text));
  }

  /** Returns whether the text stands for a number that is lacking, such as NaN or #N/A. */
  static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** Returns whether a cell is empty or missing. Most cells are spared the slow match. */
  static boolean isLacking(String text) {
    int first = text.length() > 1 && text.charAt(0) == '-' ? 1 : 0;
    return text.isEmpty() || (!Character.isDigit(text.charAt(first)) && isMissing(text));
  }

  /**
   * Returns the finite number in a cell.
   *
   * @param column counted from 0
   * @param heading the name of the column, or empty
   */
  double read(String text, long line, long column, String heading) {
    double value = Decimals.parse(text);
    if (Double.isNaN(value)) {
      value = lenient(text);
      if (Double.isNaN(value)) {
        String label = heading.isEmpty() ? "" : " (" + Spelling.quote(heading) + ")";
        throw notANumber(file.place(line, column) + label, text);
      }
      if (text.indexOf(',') >= 0) {
        firstComma = firstComma == null ? new Cell(line, column, text) : firstComma;
        commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(text).matches();
      }
    }
    if (firstPoint == null && text.indexOf('.') >= 0) {
      firstPoint = new Cell(line, column, text);
    }
    if (firstPoint != null && firstComma != null) {
      throw new InputException(
          file.place(firstComma.line, firstComma.column),
          "%s has a comma but %s on line %s has a point, so one may separate thousands"
              .formatted(
                  Spelling.quote(firstComma.text),
                  Spelling.quote(firstPoint.text),
                  firstPoint.line),
          "Save the file with one decimal mark and no thousands separators.");
    }
    return value;
  }

  /** Checks, at the end of the file, that its commas could be read in only one way. */
  void finish() {
    if (firstComma != null && !commaIsDecimal) {
      throw new InputException(
          file.place(firstComma.line, firstComma.column),
          "the comma in " + Spelling.quote(firstComma.text) + " may mark decimals or thousands",
          "Save the file with decimal points and no thousands separators.");
    }
  }

  /** Returns the number or NaN, admitting a decimal comma, a typeset minus and Fortran's D. */
  static double lenient(String text) {
    return Decimals.parse(
        text.replace(',', '.').replace('−', '-').replace("D+", "E+").replace("D-", "E-"));
  }

  private static InputException notANumber(String place, String text) {
    String quoted = Spelling.quote(text);
    if (text.startsWith("=")) {
      return new InputException(
          place,
          quoted + " is not a number",
          "Open the file in a spreadsheet and save it again, so that each formula has its value.");
    }
    if (GROUPED.matcher(text).matches()) {
      return new InputException(
          place, quoted + " has a thousands separator", "Save the numbers without them.");
    }
    return new InputException(
        place,
        text.isEmpty() ? "the cell is empty" : quoted + " is not a finite number",
        "Write a plain number, or remove the sample; in a log of time steps, a new run must then"
            + " start after it.");
  }
}
