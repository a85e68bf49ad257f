package org.levee.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes numbers for people, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** Returns a number to four significant digits. */
  public static String brief(double value) {
    return rounded(value, 4);
  }

  /** Returns a number to some significant digits, with no trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal number =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? number.toPlainString()
        : number.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a number rounded to some significant digits, in a direction. */
  public static double directed(double value, int digits, RoundingMode direction) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits, direction)).doubleValue()
        : value;
  }

  /** Returns a count with commas between thousands. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a point as {@code angle = 0.1, rate = -2}. Spare names or values are left out. */
  public static String point(List<String> names, double[] values) {
    return IntStream.range(0, Math.min(names.size(), values.length))
        .mapToObj(i -> names.get(i) + " = " + rounded(values[i], 7))
        .collect(Collectors.joining(", "));
  }
}
