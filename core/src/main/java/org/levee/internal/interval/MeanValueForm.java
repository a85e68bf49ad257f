package org.levee.internal.interval;

import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A function on a cell: p(x) ∈ p(c) + ∇p(cell)·(x − c), where c is the cell's centre.
 *
 * @param onCell enclosures of p and ∇p on the cell
 * @param atCentre an enclosure of p(c)
 */
public record MeanValueForm(Box cell, Dual onCell, Interval atCentre) {
  /** The range of a function about which only the gradient is known. */
  public static final Interval ANY = Interval.symmetric(Double.MAX_VALUE);

  /** Encloses the values by both forms; by the plain one alone where the gradient is unbounded. */
  public Interval range() {
    Interval sum = atCentre;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      sum = sum.plus(onCell.slope(axis).times(offset(cell, axis)));
    }
    return sum.isBounded() ? sum.intersect(onCell.value()) : onCell.value();
  }

  /** Returns the form of p − μ·w. */
  public MeanValueForm minus(double multiplier, MeanValueForm other) {
    return new MeanValueForm(
        cell,
        onCell.minus(other.onCell.times(Interval.of(multiplier))),
        atCentre.minus(other.atCentre.times(multiplier)));
  }

  /**
   * Returns a μ ≥ 0 that makes the bound on p − μ·w small. To first order that bound is convex and
   * piecewise linear in μ, so it is least where the slope along some axis cancels.
   */
  public double bestMultiplier(MeanValueForm other) {
    double best = 0;
    double least = firstOrderBound(0, other);
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double multiplier = onCell.slope(axis).midpoint() / other.onCell.slope(axis).midpoint();
      if (multiplier > 0
          && Double.isFinite(multiplier)
          && firstOrderBound(multiplier, other) < least) {
        best = multiplier;
        least = firstOrderBound(multiplier, other);
      }
    }
    return best;
  }

  /** Returns the axis that adds most to the range, unless the cell is already thin along it. */
  public int costliestAxis(Box whole) {
    int widest = Maximiser.widestAxis(cell, whole);
    int costliest = widest;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      costliest = cost(axis) > cost(costliest) ? axis : costliest;
    }
    return Maximiser.share(cell, whole, costliest) * 4096 < Maximiser.share(cell, whole, widest)
        ? widest
        : costliest;
  }

  /** Encloses x − c along one axis of a cell. */
  public static Interval offset(Box cell, int axis) {
    return cell.side(axis).plus(-cell.side(axis).midpoint());
  }

  private double cost(int axis) {
    return onCell.slope(axis).magnitude() * cell.side(axis).width();
  }

  private double firstOrderBound(double multiplier, MeanValueForm other) {
    double bound = atCentre.midpoint() - multiplier * other.atCentre.midpoint();
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double slope =
          onCell.slope(axis).midpoint() - multiplier * other.onCell.slope(axis).midpoint();
      bound += Math.abs(slope) * cell.side(axis).width() / 2;
    }
    return bound;
  }
}
