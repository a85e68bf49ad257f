package org.levee.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.summary.Numerals;
import org.levee.spi.Interval;

/** A range of values along one side of a panel, with its title. */
record Axis(String name, Interval range, Kind kind) {
  private static final int MOST_LABEL_DIGITS = 5;

  /** How values are spaced and marked. */
  enum Kind {
    LINEAR,
    /** Linear, with marks at whole numbers only. */
    COUNT,
    LOGARITHMIC
  }

  record Tick(double value, String label) {}

  /**
   * The marks of an axis.
   *
   * @param offset what the labels have had taken off, as the title shows it
   * @param unit the power of ten that they have then been divided by, as the title shows it
   */
  record Ticks(List<Tick> all, String offset, String unit) {
    /** Returns a title such as {@code (T − 293.15) / 10⁻⁶}. Only the name is ever cut short. */
    String title(String name, int width) {
      String shown = Markup.fitted(name, width - Markup.width(offset + unit));
      return offset.isEmpty() || unit.isEmpty()
          ? shown + offset + unit
          : "(" + shown + offset + ")" + unit;
    }

    int labelWidth() {
      return all.stream().mapToInt(tick -> Markup.width(tick.label())).max().orElse(0);
    }
  }

  /** Returns a linear axis. A range that is unbounded or has no width is replaced. */
  static Axis of(String name, Interval range) {
    if (!(range.magnitude() < 1e300)) {
      return new Axis(name, Interval.symmetric(1), Kind.LINEAR);
    }
    if (range.width() > 1e-12 * range.magnitude() + 1e-290) {
      return new Axis(name, range, Kind.LINEAR);
    }
    double room = range.magnitude() > 1e-280 ? range.magnitude() / 10 : 1;
    return new Axis(name, new Interval(range.lower() - room, range.upper() + room), Kind.LINEAR);
  }

  static Axis count(String name, int last) {
    return new Axis(name, padded(new Interval(0, Math.max(1, last)), 0.03), Kind.COUNT);
  }

  /** Returns the whole decades round some positive values. */
  static Axis logarithmic(String name, double least, double most) {
    return new Axis(
        name,
        new Interval(
            Math.pow(10, Math.floor(Math.log10(Math.max(least, 1e-300)) - 0.05)),
            Math.pow(10, Math.ceil(Math.log10(Math.max(most, 1e-300))))),
        Kind.LOGARITHMIC);
  }

  /** Returns a range with a share of its width added at each end. */
  static Interval padded(Interval range, double share) {
    double room = share * (range.upper() - range.lower());
    return new Interval(range.lower() - room, range.upper() + room);
  }

  /** Returns the least of 1, 2 and 5 times a power of ten that is no less than a length. */
  static BigDecimal roundStep(double length) {
    BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(length)));
    return IntStream.of(1, 2, 5, 10, 20)
        .mapToObj(factor -> decade.multiply(BigDecimal.valueOf(factor)))
        .filter(step -> step.doubleValue() >= length * (1 - 1e-9))
        .findFirst()
        .orElseThrow();
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return kind == Kind.LOGARITHMIC
        ? Math.log(value / range.lower()) / Math.log(range.upper() / range.lower())
        : (value - range.lower()) / (range.upper() - range.lower());
  }

  /** Returns round marks that cut the axis into at most so many parts. */
  Ticks ticks(double parts) {
    if (kind == Kind.LOGARITHMIC) {
      return decades(parts);
    }
    double length = (range.upper() - range.lower()) / parts;
    return every(roundStep(kind == Kind.COUNT ? Math.max(1, length) : length));
  }

  /** Returns marks at the multiples of a step. They are decimal, so no label shows rounding. */
  Ticks every(BigDecimal step) {
    BigDecimal lower = BigDecimal.valueOf(range.lower());
    BigDecimal upper = BigDecimal.valueOf(range.upper());
    BigDecimal offset =
        exponent(lower.abs().max(upper.abs())) - exponent(step) < MOST_LABEL_DIGITS
            ? BigDecimal.ZERO
            : roundest(lower, upper);
    int size = exponent(lower.subtract(offset).abs().max(upper.subtract(offset).abs()));
    int power = size >= -2 && size < MOST_LABEL_DIGITS ? 0 : 3 * Math.floorDiv(size + 1, 3);
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value = lower.divide(step, 0, RoundingMode.CEILING).multiply(step);
        value.compareTo(upper) <= 0;
        value = value.add(step)) {
      ticks.add(
          new Tick(
              value.doubleValue(),
              Numerals.plain(value.subtract(offset).scaleByPowerOfTen(-power))));
    }
    return new Ticks(
        ticks,
        offset.signum() == 0
            ? ""
            : (offset.signum() > 0 ? " − " : " + ")
                + Numerals.rounded(offset.abs().doubleValue(), 15),
        power == 0 ? "" : " / " + Numerals.powerOfTen(power));
  }

  private Ticks decades(double parts) {
    int first = (int) Math.round(Math.log10(range.lower()));
    int last = (int) Math.round(Math.log10(range.upper()));
    int stride = (int) Math.max(1, Math.ceil((last - first) / parts));
    return new Ticks(
        IntStream.rangeClosed(first, last)
            .filter(power -> power % stride == 0)
            .mapToObj(
                power ->
                    new Tick(Math.pow(10, power), power == 0 ? "1" : Numerals.powerOfTen(power)))
            .toList(),
        "",
        "");
  }

  /** Returns the number with the fewest digits in a range. */
  private static BigDecimal roundest(BigDecimal lower, BigDecimal upper) {
    for (int scale = -exponent(lower.abs().max(upper.abs())); ; scale++) {
      BigDecimal candidate = lower.setScale(scale, RoundingMode.CEILING);
      if (candidate.compareTo(upper) <= 0) {
        return candidate;
      }
    }
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
