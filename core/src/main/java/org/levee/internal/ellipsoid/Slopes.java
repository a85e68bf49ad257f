package org.levee.internal.ellipsoid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * An enclosure f(z) ∈ value + slopes·(z − a) on a box that holds the anchor a.
 *
 * @param rows for each state, its slopes
 */
public record Slopes(Box value, List<Box> rows) {
  // The mean of this many nested Jacobians is 9/16 as wide as the last; their limit is a half.
  private static final int PARTS = 8;

  public Slopes {
    rows = List.copyOf(rows);
  }

  /**
   * f(z) − f(a) is the mean of the Jacobian along the segment, times z − a. The k-th part of that
   * segment lies in the box shrunk about a by k/N. Across a jump only the whole box's form holds.
   */
  public static Slopes about(Problem problem, Dynamics dynamics, Box box, double[] anchor) {
    Box point = Box.point(anchor);
    Box whole = box.hull(point);
    if (problem.mayJump()) {
      SymbolicSystem.Linearised form = dynamics.about(Dual.variables(whole), point);
      return new Slopes(
          form.atCentre(), form.onCell().stream().map(next -> row(next, whole)).toList());
    }
    Box[] sums = new Box[problem.states().size()];
    Arrays.fill(sums, Box.of(whole.dimension(), j -> Interval.ZERO));
    for (int part = 1; part <= PARTS; part++) {
      double share = (double) part / PARTS;
      Dual[] next =
          dynamics.through(
              Dual.variables(
                  Box.of(
                      whole.dimension(),
                      j ->
                          whole
                              .side(j)
                              .plus(-anchor[j])
                              .times(share)
                              .plus(anchor[j])
                              .intersect(whole.side(j)))));
      Arrays.setAll(
          sums,
          i -> {
            Box row = row(next[i], whole);
            return Box.of(
                whole.dimension(), j -> sums[i].side(j).plus(row.side(j).times(1.0 / PARTS)));
          });
    }
    return new Slopes(dynamics.at(point), List.of(sums));
  }

  public boolean isBounded() {
    return Stream.concat(Stream.of(value), rows.stream())
        .flatMap(row -> row.sides().stream())
        .allMatch(Interval::isBounded);
  }

  /** Slopes say nothing where the function itself may have no value. */
  private static Box row(Dual next, Box whole) {
    return Box.of(
        whole.dimension(), j -> next.value().isBounded() ? next.slope(j) : Interval.UNDEFINED);
  }
}
