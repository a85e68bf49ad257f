package org.levee.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.levee.internal.binary.StoredArray.Unusable;

/**
 * What the first bytes of an array in a .mat file say, so that it can be passed over or refused
 * before it is read.
 *
 * @param bytes its length, with its tag
 * @param className that of an object, such as "table"
 */
record MatHeading(
    long bytes, int classCode, boolean complex, double cells, String name, String className) {
  static final int TAG_BYTES = 8;
  // Room for the flags, dozens of dimensions, and three names of 63 letters.
  static final int MOST_BYTES = 512;

  // The codes of the MAT-file format.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int TEXT = 4;
  private static final int SPARSE = 5;
  private static final int DOUBLE = 6;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int CLASS_MASK = 0xFF;
  private static final int COMPLEX_FLAG = 0x800;

  /** Parses the start of an array, from its tag on. A damaged one gives an unchecked exception. */
  static MatHeading parse(ByteBuffer start) {
    start.getInt();
    long bytes = TAG_BYTES + Integer.toUnsignedLong(start.getInt());
    if (bytes == TAG_BYTES) {
      return new MatHeading(bytes, DOUBLE, false, 0, "", "");
    }
    int flags = part(start).getInt();
    int classCode = flags & CLASS_MASK;
    if (classCode == OPAQUE) {
      String name = text(part(start));
      part(start);
      return new MatHeading(bytes, classCode, false, 0, name, text(part(start)));
    }
    double cells = 1;
    for (ByteBuffer sides = part(start); sides.hasRemaining(); ) {
      cells *= (double) Integer.toUnsignedLong(sides.getInt());
    }
    return new MatHeading(
        bytes, classCode, (flags & COMPLEX_FLAG) != 0, cells, text(part(start)), "");
  }

  boolean isStruct() {
    return classCode == STRUCT;
  }

  /** Returns why the array cannot be used, unless it is a struct or holds real numbers. */
  Optional<Unusable> obstacle() {
    if (isStruct() || (classCode >= DOUBLE && classCode <= LAST_NUMERIC && !complex)) {
      return Optional.empty();
    }
    String vectors = "Save each signal as a vector of numbers.";
    return Optional.of(
        switch (classCode) {
          case CELL -> new Unusable(name, "a cell array", "Convert it with cell2mat.");
          case TEXT -> new Unusable(name, "text", vectors);
          case SPARSE -> new Unusable(name, "a sparse matrix", "Convert it with full.");
          case OPAQUE -> object();
          default ->
              complex
                  ? new Unusable(name, "complex", "Save its real and imaginary parts apart.")
                  : new Unusable(name, "an object or a function", vectors);
        });
  }

  private Unusable object() {
    return new Unusable(
        name,
        "a MATLAB " + className.replaceAll("[^\\w.]", "") + " object",
        switch (className) {
          case "table" ->
              "Save table2struct(T, 'ToScalar', true), or export it as CSV with writetable.";
          case "timetable" -> "Export it as CSV with writetimetable.";
          case "datetime" -> "Convert it with posixtime.";
          case "duration" -> "Convert it with seconds.";
          default -> "Save each of its signals as a vector of numbers.";
        });
  }

  /** Returns the content of the next tagged part. One of up to four bytes shares its tag. */
  private static ByteBuffer part(ByteBuffer buffer) {
    int shortLength = buffer.getInt() >>> Short.SIZE;
    int length = shortLength > 0 ? shortLength : buffer.getInt();
    ByteBuffer content = buffer.slice(buffer.position(), length).order(buffer.order());
    int end = buffer.position() + length;
    buffer.position(Math.min(buffer.limit(), end + Math.floorMod(-end, TAG_BYTES)));
    return content;
  }

  private static String text(ByteBuffer content) {
    return UTF_8.decode(content).toString();
  }
}
