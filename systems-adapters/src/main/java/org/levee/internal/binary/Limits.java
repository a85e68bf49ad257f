package org.levee.internal.binary;

import java.nio.file.Path;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/** What one binary file has used of its limits. Readers ask before they spend the memory. */
final class Limits {
  // Twice the ten million rows of five doubles that are known to load, and within one buffer.
  static final long MOST_BYTES = 1_000_000_000;
  // Narrow types and empty cells cost time, though they take few bytes.
  static final long MOST_CELLS = 100_000_000;
  // Each array is an object on the heap.
  static final long MOST_ARRAYS = 1_000_000;
  static final String REMEDY =
      "Save only the signals that the problem needs, split the log into several files, or save it"
          + " as CSV, which has no limit.";

  private final Path file;
  private long bytes;
  private long cells;
  private long arrays;

  Limits(Path file) {
    this.file = file;
  }

  static void requireFileBytes(Path file, long size) {
    if (size > MOST_BYTES) {
      throw exceeded(file, "has " + Figures.count(size) + " bytes, more than", MOST_BYTES, "");
    }
  }

  void addUnpackedBytes(long count) {
    if (count < 0 || count > MOST_BYTES - bytes) {
      throw exceeded(file, "unpacks to more than", MOST_BYTES, " bytes");
    }
    bytes += count;
  }

  /** Takes a double, since the product of a shape may overflow a long. */
  void addCells(double count) {
    if (count > (double) (MOST_CELLS - cells)) {
      throw exceeded(file, "has more than", MOST_CELLS, " cells");
    }
    cells += (long) count;
  }

  void addArrays(double count) {
    if (count > (double) (MOST_ARRAYS - arrays)) {
      throw exceeded(file, "has more than", MOST_ARRAYS, " variables and fields");
    }
    arrays += (long) count;
  }

  /** Returns the error for a file that cannot be parsed, for the caller to throw. */
  static InputException damaged(String place, String detail) {
    return new InputException(
        place, "the file is cut short or damaged (" + detail + ")", "Save or copy it again.");
  }

  private static InputException exceeded(Path file, String verb, long limit, String unit) {
    return new InputException(
        file.toString(),
        "the file " + verb + " the limit of " + Figures.count(limit) + unit,
        REMEDY);
  }
}
