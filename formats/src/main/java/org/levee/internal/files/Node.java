package org.levee.internal.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/** A part of a YAML or JSON file as it was parsed. An alias shares its anchor's node. */
sealed interface Node {
  /** The deepest nesting of lists and mappings. */
  int MOST_DEPTH = 32;

  /** The most keys and values of a problem, with each alias counted as all that it stands for. */
  int MOST_VALUES = 50_000;

  /** Returns the line on which it starts, counted from 1. */
  int line();

  /**
   * A single value.
   *
   * @param text as it was written
   * @param value its text, number or truth value; null if it was left empty or written as null
   */
  record Scalar(String text, @Nullable Object value, int line) implements Node {
    boolean isNull() {
      return value == null;
    }
  }

  /** A list of numbers in a certificate. It is held as an array, since there may be millions. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(double[] numbers, int line) implements Node {}

  record Sequence(List<Node> items, int line) implements Node {}

  record Mapping(List<Entry> entries, int line) implements Node {}

  /** A key, the line on which it stands, and its value. */
  record Entry(String key, int line, Node value) {}

  /** Refuses a value that is nested too deep or is one too many. */
  static void requireWithinLimits(int depth, int values, String place) {
    if (depth > MOST_DEPTH) {
      throw new InputException(
          place,
          "lists and mappings are nested more than " + MOST_DEPTH + " deep",
          "Check the brackets and the indentation.");
    }
    if (values > MOST_VALUES) {
      throw new InputException(
          place,
          "the problem holds more than " + Figures.count(MOST_VALUES) + " values",
          "Shorten it. An alias counts as all that it stands for.");
    }
  }
}
