package org.levee.internal.result;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The text of a bisection, in preorder. The letters {@code a}, {@code b}, … halve a cell along its
 * first, second, … axis, and its lower half follows first. Any other node is a {@link Status}.
 */
public final class CellTree {
  /** No cell lies deeper, which bounds the memory that a walk needs. */
  public static final int MOST_DEPTH = 400;

  private CellTree() {}

  /** What is known on a cell that is not halved. */
  public enum Status {
    /** The step from it is proven safe. */
    PROVEN('+'),
    /** B ≥ λ throughout, so no run enters it. */
    OUTSIDE('.'),
    /** Not proven. */
    OPEN('?');

    private final char letter;

    Status(char letter) {
      this.letter = letter;
    }

    public char letter() {
      return letter;
    }
  }

  /** Returns the letter that halves a cell along an axis. */
  public static char split(int axis) {
    return (char) ('a' + axis);
  }

  public static Box lowerHalf(Box cell, int axis) {
    return cell.with(axis, new Interval(cell.side(axis).lower(), cell.side(axis).midpoint()));
  }

  public static Box upperHalf(Box cell, int axis) {
    return cell.with(axis, new Interval(cell.side(axis).midpoint(), cell.side(axis).upper()));
  }

  /** Returns the number of cells with a status. */
  public static long count(String tree, Status status) {
    return tree.chars().filter(letter -> letter == status.letter).count();
  }

  /**
   * Visits the cells in order. Their union is the root.
   *
   * @throws IllegalArgumentException unless the text is exactly one whole tree
   */
  public static void walk(String tree, Box root, BiConsumer<Box, Status> visitor) {
    Deque<Box> waiting = new ArrayDeque<>(List.of(root));
    for (int position = 0; position < tree.length(); position++) {
      if (waiting.isEmpty() || waiting.size() > MOST_DEPTH) {
        throw new IllegalArgumentException("the cells are not one bisection, at node " + position);
      }
      Box cell = waiting.pop();
      int axis = tree.charAt(position) - 'a';
      if (axis >= 0 && axis < root.dimension()) {
        waiting.push(upperHalf(cell, axis));
        waiting.push(lowerHalf(cell, axis));
      } else {
        visitor.accept(cell, status(tree.charAt(position)));
      }
    }
    if (!waiting.isEmpty()) {
      throw new IllegalArgumentException("the cells leave part of the box out");
    }
  }

  private static Status status(char letter) {
    for (Status status : Status.values()) {
      if (status.letter == letter) {
        return status;
      }
    }
    throw new IllegalArgumentException("the cells hold an unknown letter");
  }
}
