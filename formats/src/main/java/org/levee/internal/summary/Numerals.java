package org.levee.internal.summary;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/** Numbers as a page sets them: with a true minus sign, and powers of ten raised. */
public final class Numerals {
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Numerals() {}

  public static String brief(double value) {
    return rounded(value, 4);
  }

  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
    }
    String[] parts = Figures.rounded(value, digits).split("e", -1);
    return parts[0].replace('-', '−')
        + (parts.length == 1 ? "" : "×" + powerOfTen(Integer.parseInt(parts[1])));
  }

  public static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString().replace('-', '−');
  }

  public static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(exponent)).chars().forEach(c -> text.append(RAISED.charAt(c - '0')));
    return text.toString();
  }

  /** Returns a value with the digits that tell it from others in its range. */
  public static String within(Interval range, double value) {
    double lost = range.width() > 0 ? Math.log10(range.magnitude() / range.width()) : 0;
    return rounded(value, 5 + (int) Math.max(0, Math.min(12, Math.ceil(lost))));
  }

  /** Returns a value briefly, but not so briefly that it reads as another. */
  public static String apartFrom(double other, double value) {
    int digits = 4;
    while (digits < 17 && value != other && rounded(value, digits).equals(rounded(other, digits))) {
      digits++;
    }
    return rounded(value, digits);
  }

  public static String range(Interval side) {
    return "[" + within(side, side.lower()) + ", " + within(side, side.upper()) + "]";
  }

  /** Rounds outward, so that bounds copied from a page claim no more than these. */
  public static Interval outward(Interval range, int digits) {
    return new Interval(
        Figures.directed(range.lower(), digits, RoundingMode.FLOOR),
        Figures.directed(range.upper(), digits, RoundingMode.CEILING));
  }
}
