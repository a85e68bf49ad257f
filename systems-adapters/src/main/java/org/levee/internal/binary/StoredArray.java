package org.levee.internal.binary;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A variable of a .mat or NumPy file, or a field of one. */
public sealed interface StoredArray {
  /** Returns its name, such as {@code log.angle}. That of an .npy file is empty. */
  String name();

  /** Spells the values of an array. Rows and columns count from 0. */
  interface Cells {
    String text(int row, int column);
  }

  /**
   * A vector or a matrix.
   *
   * @param oriented whether a row is known to be a sample, as in an array of records
   */
  record Values(String name, int rows, int columns, boolean oriented, Cells cells)
      implements StoredArray {
    public boolean isVector() {
      return columns == 1 || (rows == 1 && !oriented);
    }

    public Values transposed() {
      return new Values(name, columns, rows, true, (row, column) -> cells.text(column, row));
    }
  }

  /**
   * Something that is no obstacle unless a problem needs it.
   *
   * @param kind what it is, such as "a sparse matrix"
   */
  record Unusable(String name, String kind, String remedy) implements StoredArray {}

  /** Returns an array of any shape, whose cells are spelled by their position in storage. */
  static StoredArray of(String name, int[] shape, boolean columnMajor, Elements elements) {
    // Simulink keeps a signal as 1 × 1 × N, so only the longer sides count.
    int[] sides = shape.length > 2 ? Arrays.stream(shape).filter(n -> n != 1).toArray() : shape;
    if (Arrays.stream(shape).anyMatch(side -> side == 0)) {
      return new Unusable(name, "empty", "Save it with one value for each sample.");
    }
    if (sides.length > 2) {
      return new Unusable(
          name,
          Arrays.stream(shape)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(" x ", "an array of ", " values")),
          "Reshape it to one sample a row, and add a vector 'run' that tells the runs apart.");
    }
    int rows = sides.length > 0 ? sides[0] : 1;
    int columns = sides.length > 1 ? sides[1] : 1;
    return new Values(
        name,
        rows,
        columns,
        /* oriented= */ false,
        (row, column) -> elements.text(columnMajor ? column * rows + row : row * columns + column));
  }

  /** Spells the values of an array in the order of its storage. */
  interface Elements {
    String text(int index);
  }
}
