package org.levee.internal.files;

import java.util.List;
import org.levee.internal.text.Figures;
import org.levee.spi.InputException;

/** A part of a problem file as it was parsed. An alias shares its anchor's node. */
sealed interface Node {
  /** The deepest nesting of lists and mappings. */
  int MOST_DEPTH = 32;

  /** The most keys and values, with each alias counted as all that it stands for. */
  int MOST_VALUES = 50_000;

  /** Returns the line on which it starts, counted from 1. */
  int line();

  /**
   * A single value.
   *
   * @param isNull whether it was left empty or written as null, without quotes
   */
  record Scalar(String text, boolean isNull, int line) implements Node {}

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
