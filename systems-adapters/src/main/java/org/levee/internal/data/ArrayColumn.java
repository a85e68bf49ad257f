package org.levee.internal.data;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.binary.StoredArray;
import org.levee.internal.binary.StoredArray.Unusable;
import org.levee.internal.binary.StoredArray.Values;

/**
 * A vector, or one column of a matrix.
 *
 * @param array the array, with one sample a row
 * @param index counted from 0
 */
record ArrayColumn(Values array, int index) {
  static final String SINGLE_NUMBER = "a single number";

  // A log has many times more samples than variables. Nearer to square, a row could be either.
  private static final int LEAST_SAMPLES_A_VARIABLE = 4;
  private static final Pattern NEXT = Pattern.compile("(?i)next_(.+)|(.+?)_?next");

  /** Returns an array with one sample a row, or why it gives no columns. */
  static StoredArray upright(StoredArray stored) {
    if (!(stored instanceof Values array) || array.oriented()) {
      return stored;
    }
    if (array.rows() == 1 && array.columns() == 1) {
      return new Unusable(array.name(), SINGLE_NUMBER, "Save one value for each sample.");
    }
    if (array.rows() > array.columns()) {
      return array;
    }
    if (array.isVector() || array.columns() / array.rows() >= LEAST_SAMPLES_A_VARIABLE) {
      return array.transposed();
    }
    return new Unusable(
        array.name(),
        "a matrix of %s x %s, whose rows may be samples or variables"
            .formatted(array.rows(), array.columns()),
        "Save it with one sample a row and more rows than columns, or as named vectors.");
  }

  static Stream<ArrayColumn> of(Values upright) {
    return IntStream.range(0, upright.columns()).mapToObj(i -> new ArrayColumn(upright, i));
  }

  int length() {
    return array.rows();
  }

  /** Returns the cell of a row that is counted from 0, or the empty text past the end. */
  String cell(int row) {
    return row < length() ? array.cells().text(row, index) : "";
  }

  /** Returns the struct that it lies in, with its dot, or the empty text. */
  String struct() {
    return structOf(array.name());
  }

  /** A NumPy name may have a dot of its own, as in "approx. speed". */
  static String structOf(String name) {
    int field = name.lastIndexOf('.') + 1;
    boolean named = field < name.length() && Character.isLetter(name.charAt(field));
    return named ? name.substring(0, field) : "";
  }

  /** Returns the names by which a problem may call it, with its struct, the usual one first. */
  List<String> fullNames() {
    return shortNames().stream().map(name -> struct() + name).toList();
  }

  /** Returns its names within its struct. Those of X_next pair with those of X. */
  List<String> shortNames() {
    String name = array.name().substring(struct().length());
    if (array.columns() == 1) {
      return List.of(name);
    }
    int number = index + 1;
    Matcher next = NEXT.matcher(name);
    if (!next.matches()) {
      return List.of(name + "_" + number, name + number);
    }
    String state = next.group(1) == null ? next.group(2) : next.group(1);
    return List.of(state + "_" + number + "_next", state + number + "_next", name + "_" + number);
  }
}
