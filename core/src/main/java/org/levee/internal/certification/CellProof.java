package org.levee.internal.certification;

import java.util.List;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.obligation.Step;
import org.levee.spi.Box;

/** Proves every obligation of a solution on one cell of their domain. */
public record CellProof(Obligations obligations) {
  /**
   * How one cell fared.
   *
   * @param bound an upper bound on g over the cell; +∞ if another obligation may fail
   * @param form the part of g that varies over the cell
   * @param nextOfCentre an enclosure of the centre's next state, the noise included
   * @param doubtful whether the centre alone cannot be proven, so that halving will not help
   */
  public record Attempt(double bound, MeanValueForm form, Box nextOfCentre, boolean doubtful) {
    public boolean isProven() {
      return bound < 0;
    }
  }

  /** Returns whether a cell needs no proof because no run enters it. */
  public boolean isOutside(Box cell) {
    return obligations.domain().excludes(cell);
  }

  public Attempt attempt(Box cell, Dynamics dynamics) {
    Step step = obligations.successor().over(cell, dynamics);
    List<Inequality.Enclosure> parts =
        obligations.all().stream().map(each -> each.inequality().over(step)).toList();
    double bound = parts.stream().mapToDouble(Inequality.Enclosure::upper).max().orElseThrow();
    return new Attempt(
        Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound,
        parts.get(0).form(),
        step.landingOfCentre(),
        !parts.stream().allMatch(part -> part.atCentre().upper() < 0)
            && !isOutside(Box.point(cell.centre())));
  }
}
