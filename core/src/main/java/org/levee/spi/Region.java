package org.levee.spi;

import java.io.Serializable;
import java.util.List;

/**
 * The states of a box at which some inequalities all hold. A strict inequality is read as its
 * closure, which only makes the claim stronger.
 *
 * @param box one side for each state
 * @param where inequalities in the names of the states, such as {@code gap <= 1.8*speed}
 */
public record Region(Box box, List<String> where) implements Serializable {
  /** Copies the inequalities. */
  public Region {
    where = List.copyOf(where);
  }

  /** Returns the whole box with these sides. */
  public static Region of(Interval... sides) {
    return new Region(Box.of(sides), List.of());
  }
}
