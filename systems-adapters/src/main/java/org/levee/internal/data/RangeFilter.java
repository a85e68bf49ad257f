package org.levee.internal.data;

import java.util.List;
import org.levee.spi.Box;
import org.levee.spi.Variable;

/**
 * Tells which transitions start within the ranges of the states and inputs, and counts the rest.
 */
final class RangeFilter {
  private final List<Variable> variables;
  private final Box domain;
  private long outside;
  private String firstOutside = "";

  RangeFilter(List<Variable> variables, Box domain) {
    this.variables = variables;
    this.domain = domain;
  }

  /** The source and the line name the place, as in {@code log.csv, line} and 17. */
  boolean admits(double[] transition, String source, long line) {
    boolean inside = domain.contains(transition);
    if (!inside && outside++ == 0) {
      firstOutside = source + " " + line + " has " + excess(transition);
    }
    return inside;
  }

  long outside() {
    return outside;
  }

  /** Returns where the first transition that was left out is, and by which value. */
  String firstOutside() {
    return firstOutside;
  }

  private String excess(double[] point) {
    int axis = 0;
    while (domain.side(axis).contains(point[axis])) {
      axis++;
    }
    return variables.get(axis).name() + " = " + point[axis] + ", outside " + domain.side(axis);
  }
}
