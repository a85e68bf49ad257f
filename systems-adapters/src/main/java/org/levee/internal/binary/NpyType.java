package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.levee.internal.binary.StoredArray.Unusable;

/**
 * The type of one NumPy value, such as {@code <f8}.
 *
 * @param kind NumPy's letter for it
 * @param unit what a date or a duration counts, or the empty text
 */
record NpyType(ByteOrder order, char kind, int bytes, String unit) {
  private static final Pattern DESCRIPTION =
      Pattern.compile("([<>|=])([biufcmMSUVO])(\\d{0,8})(?:\\[(\\w+)])?");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "ns", ChronoUnit.NANOS,
          "us", ChronoUnit.MICROS,
          "ms", ChronoUnit.MILLIS,
          "s", ChronoUnit.SECONDS,
          "m", ChronoUnit.MINUTES,
          "h", ChronoUnit.HOURS,
          "D", ChronoUnit.DAYS);
  private static final long NOT_A_TIME = Long.MIN_VALUE;
  private static final int HALF_FRACTION_BITS = 10;
  private static final int HALF_EXPONENTS = 31;
  private static final int HALF_BIAS = 15;

  static NpyType parse(String description) throws IOException {
    Matcher parts = DESCRIPTION.matcher(description);
    if (!parts.matches()) {
      throw PythonLiteral.malformed();
    }
    char kind = parts.group(2).charAt(0);
    int size = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
    return new NpyType(
        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        kind,
        kind == 'U' ? size * Integer.BYTES : size,
        Objects.requireNonNullElse(parts.group(4), ""));
  }

  /** Python objects are stored as a pickle, and to load one is to run it. */
  boolean isPickled() {
    return kind == 'O';
  }

  /** Returns why an array of this type cannot be used, if it cannot. */
  Optional<Unusable> obstacle(String name) {
    boolean usable =
        switch (kind) {
          case 'b', 'i', 'u' -> Integer.bitCount(bytes) == 1 && bytes <= Long.BYTES;
          case 'f' -> bytes == Short.BYTES || bytes == Float.BYTES || bytes == Double.BYTES;
          case 'm', 'M' -> bytes == Long.BYTES && UNITS.containsKey(unit);
          case 'S', 'U' -> true;
          default -> false;
        };
    if (usable) {
      return Optional.empty();
    }
    String convert = "Convert it with astype(float).";
    return Optional.of(
        switch (kind) {
          case 'O' -> new Unusable(name, "pickled Python objects, which are never loaded", convert);
          case 'c' -> new Unusable(name, "complex", "Save its real and imaginary parts apart.");
          case 'f' -> new Unusable(name, "of long doubles, which differ by machine", convert);
          case 'm', 'M' ->
              new Unusable(name, "times in an unusual unit", "Convert it to a unit from ns to D.");
          default -> new Unusable(name, "raw bytes", convert);
        });
  }

  /** Spells the value at an offset of a buffer that has this type's byte order. */
  String text(ByteBuffer buffer, int offset) {
    return switch (kind) {
      case 'b' -> buffer.get(offset) == 0 ? "0" : "1";
      case 'i' -> Long.toString(whole(buffer, offset));
      case 'u' ->
          Long.toUnsignedString(whole(buffer, offset) & (-1L >>> (Long.SIZE - Byte.SIZE * bytes)));
      case 'f' -> Double.toString(real(buffer, offset));
      case 'm', 'M' -> time(buffer.getLong(offset));
      default -> characters(buffer, offset);
    };
  }

  private long whole(ByteBuffer buffer, int offset) {
    return switch (bytes) {
      case Byte.BYTES -> buffer.get(offset);
      case Short.BYTES -> buffer.getShort(offset);
      case Integer.BYTES -> buffer.getInt(offset);
      default -> buffer.getLong(offset);
    };
  }

  private double real(ByteBuffer buffer, int offset) {
    return switch (bytes) {
      case Short.BYTES -> half(buffer.getShort(offset));
      case Float.BYTES -> buffer.getFloat(offset);
      default -> buffer.getDouble(offset);
    };
  }

  private static double half(short bits) {
    int leadingOne = 1 << HALF_FRACTION_BITS;
    int exponent = (bits >> HALF_FRACTION_BITS) & HALF_EXPONENTS;
    int fraction = bits & (leadingOne - 1);
    double size =
        exponent == HALF_EXPONENTS
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : leadingOne + fraction),
                Math.max(exponent, 1) - HALF_BIAS - HALF_FRACTION_BITS);
    return bits < 0 ? -size : size;
  }

  private String time(long count) {
    if (count == NOT_A_TIME) {
      return "";
    }
    try {
      Duration length = Duration.of(count, Objects.requireNonNull(UNITS.get(unit)));
      return kind == 'm'
          ? TimeText.seconds(length)
          : TimeText.date(LocalDateTime.ofInstant(Instant.EPOCH.plus(length), ZoneOffset.UTC));
    } catch (ArithmeticException | DateTimeException outOfRange) {
      return count + " [" + unit + "]";
    }
  }

  private String characters(ByteBuffer buffer, int offset) {
    byte[] content = new byte[bytes];
    buffer.get(offset, content);
    Charset charset =
        kind == 'S'
            ? UTF_8
            : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    // Short texts are padded with zeros.
    return new String(content, charset).replace("\0", "").strip();
  }
}
