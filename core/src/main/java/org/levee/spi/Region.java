package org.levee.spi;

import java.io.Serializable;
import java.util.List;

/**
 * The states of a box at which some conditions all hold. A condition is written as in a problem
 * file: inequalities, which {@code and}, {@code or} and {@code not} may join. Each {@code not} is
 * pushed into the inequalities. A strict one is then read as its closure, which enlarges an initial
 * or unsafe set and so only makes the claim stronger. In a problem that has been read, each
 * alternative of an {@code or} is a region of its own.
 *
 * @param box one side for each state
 * @param where conditions in the names of the states, such as {@code gap <= 1.8*speed}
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
