package org.levee.internal.equations;

import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Encloses a substep on which v is Lipschitz, by the Peano–Baker series.
 *
 * <p>With J(t) in the enclosure J of ∂v/∂x on Y, the velocity of a solution obeys ẇ = J(t)·w, and
 * the difference of two solutions obeys the variational equation. So the Jacobian less the
 * identity, beside the move from a point c, lies in Σ hᵏ⁺¹/(k + 1)!·Jᵏ·[∇v(Y) v(c)]. No second
 * derivative of v is used, so kinks are allowed. The order is two, and unlimited for a linear v.
 */
final class FlowSeries {
  // Past this product h·‖J‖ the terms grow so much that a first-order enclosure is better.
  private static final double MOST_STIFFNESS = 2;
  // The series stops when its tail is this share of its first term: far below the cover's margins.
  private static final double TAIL_SHARE = 1e-5;

  private FlowSeries() {}

  /**
   * Returns [S m], where S holds the slopes of the substep's end on X, and m the move from a point
   * of X; nothing if v may jump or is too steep.
   */
  static Optional<FlowMatrix> enclose(FlowSubstep substep, double[] point) {
    FlowField field = substep.field();
    Interval length = substep.length();
    List<Dual> rates = substep.rates();
    double stiffness = length.times(field.lipschitz(rates.toArray(Dual[]::new))).upper();
    if (!(stiffness <= MOST_STIFFNESS)) {
      return Optional.empty();
    }
    Box atPoint = field.rates(Box.point(point));
    FlowMatrix first =
        new FlowMatrix(
            field.states(),
            point.length,
            (i, j) -> j < point.length ? rates.get(i).slope(j) : atPoint.side(i));
    FlowMatrix power = first;
    Interval weight = length;
    FlowMatrix sum = first.with((i, j) -> first.at(i, j).times(length));
    int order = 1;
    for (double share = stiffness / 2; share > TAIL_SHARE; share *= stiffness / (order + 1)) {
      order++;
      weight = weight.times(length).dividedBy(Interval.of(order));
      power = first.times(power);
      sum = plus(sum, weight, power);
    }
    // Each later term is J times a vector, and the bounds on those fall faster than this ratio,
    // which is at most 2/3.
    Interval ratio = Interval.of(stiffness).dividedBy(Interval.of(order + 2));
    Interval tail =
        weight.times(length).dividedBy(Interval.ONE.minus(ratio).times(Interval.of(order + 1)));
    FlowMatrix whole = plus(sum, tail, first.times(balls(field, power, point.length)));
    return Optional.of(whole.with((i, j) -> whole.at(i, j).plus(FlowMatrix.identity(i, j))));
  }

  private static FlowMatrix plus(FlowMatrix sum, Interval weight, FlowMatrix term) {
    return sum.with((i, j) -> sum.at(i, j).plus(term.at(i, j).times(weight)));
  }

  /** Replaces each column by a ball about 0, in the scaled maximum norm, that holds it. */
  private static FlowMatrix balls(FlowField field, FlowMatrix matrix, int arguments) {
    double[] radii = new double[arguments + 1];
    for (int i = 0; i < field.states(); i++) {
      Interval scale = Interval.of(field.scale(i));
      for (int j = 0; j <= arguments; j++) {
        radii[j] = Math.max(radii[j], matrix.at(i, j).dividedBy(scale).magnitude());
      }
    }
    return matrix.with((i, j) -> Interval.symmetric(radii[j]).times(field.scale(i)));
  }
}
