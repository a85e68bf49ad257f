package org.levee.internal.equations;

import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * An immutable interval matrix [A B r], with a row for each state. It stands for all affine maps
 * (x, p) ↦ Ax + Bp + r whose coefficients it holds.
 */
final class FlowMatrix {
  /** Gives the entries of a matrix. */
  interface Entries {
    Interval at(int row, int column);
  }

  private final Interval[][] rows;

  /** Makes a matrix with a column for each argument, and then one for r. */
  FlowMatrix(int states, int arguments, Entries entries) {
    rows = new Interval[states][arguments + 1];
    for (int row = 0; row < states; row++) {
      for (int column = 0; column <= arguments; column++) {
        rows[row][column] = entries.at(row, column);
      }
    }
  }

  /** Returns an entry of [I 0 0]. */
  static Interval identity(int row, int column) {
    return row == column ? Interval.ONE : Interval.ZERO;
  }

  Interval at(int row, int column) {
    return rows[row][column];
  }

  /** Returns a component of r. */
  Interval offset(int row) {
    return rows[row][arguments()];
  }

  /** Returns another matrix of the same shape. */
  FlowMatrix with(Entries entries) {
    return new FlowMatrix(rows.length, arguments(), entries);
  }

  /** Encloses the product of A and another matrix. */
  FlowMatrix times(FlowMatrix other) {
    return with((row, column) -> product(row, other, column));
  }

  /** Encloses this map applied to the result of an earlier one, with the same p. */
  FlowMatrix after(FlowMatrix earlier) {
    return with(
        (row, column) ->
            column < rows.length
                ? product(row, earlier, column)
                : product(row, earlier, column).plus(at(row, column)));
  }

  /** Encloses one component of the map at z − origin, for all z in a box. */
  Interval image(int row, Box box, double[] origin) {
    Interval sum = offset(row);
    for (int axis = 0; axis < origin.length; axis++) {
      sum = sum.plus(at(row, axis).times(box.side(axis).plus(-origin[axis])));
    }
    return sum;
  }

  private int arguments() {
    return rows[0].length - 1;
  }

  private Interval product(int row, FlowMatrix other, int column) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < rows.length; k++) {
      // Most plants have sparse Jacobians.
      if (at(row, k).lower() != 0 || at(row, k).upper() != 0) {
        sum = sum.plus(at(row, k).times(other.at(k, column)));
      }
    }
    return sum;
  }
}
