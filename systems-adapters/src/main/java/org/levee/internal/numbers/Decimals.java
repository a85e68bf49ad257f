package org.levee.internal.numbers;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads decimal numbers, correctly rounded and the same in every locale. */
public final class Decimals {
  private Decimals() {}

  /** Returns the number, or NaN unless the whole text is one finite decimal number. */
  public static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Java's own syntax is wider: it has 1f, 0x1p3 and Infinity.
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      double value = JavaDoubleParser.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
