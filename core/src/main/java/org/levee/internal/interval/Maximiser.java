package org.levee.internal.interval;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.levee.internal.interruption.Interruption;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Bounds a function from above on the part of a box where some constraints are ≤ 0, by best-first
 * bisection with the mean-value form. The bound is rigorous wherever the search stops.
 */
public final class Maximiser {
  /** The cells after which a proof gives up. */
  public static final int PROOF_CELLS = 200_000;

  private final Box box;
  private final Function<Box, Dual> objective;
  private final List<Function<Box, Dual>> constraints;

  /** Each function encloses its values and its gradient on a cell. */
  public Maximiser(Box box, Function<Box, Dual> objective, List<Function<Box, Dual>> constraints) {
    this.box = box;
    this.objective = objective;
    this.constraints = List.copyOf(constraints);
  }

  /**
   * The outcome of a search.
   *
   * @param upper no value exceeds it; −∞ if the set is empty
   * @param place a point near where the greatest values are
   */
  public record Maximum(double upper, Box place) {}

  /** Tries to prove that no value exceeds a level, and returns the place where that fails. */
  public Optional<Box> exceeds(double level) {
    return exceeds(level, PROOF_CELLS);
  }

  /** Tries the same within so many cells. */
  public Optional<Box> exceeds(double level, int mostCells) {
    Maximum maximum = search(level, 0, mostCells);
    return maximum.upper <= level ? Optional.empty() : Optional.of(maximum.place);
  }

  /**
   * Bisects until the bound is at most the goal, is known to within the tolerance or to a twentieth
   * of its excess over the goal, or the cells run out.
   */
  public Maximum search(double goal, double tolerance, int mostCells) {
    PriorityQueue<Cell> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Cell::upper).thenComparingInt(Cell::number).reversed());
    bound(box, 0).ifPresent(queue::add);
    for (int count = 1; !queue.isEmpty(); count += 2) {
      Interruption.check();
      Cell top = queue.remove();
      boolean settled =
          top.spread <= Math.max(tolerance, Double.isFinite(goal) ? (top.upper - goal) / 20 : 0)
              && Double.isFinite(top.upper);
      Interval side = top.box.side(top.axis);
      if (top.upper <= goal
          || settled
          || count >= mostCells
          || side.midpoint() == side.lower()
          || side.midpoint() == side.upper()) {
        return new Maximum(top.upper, Box.point(top.box.centre()));
      }
      bound(top.box.with(top.axis, new Interval(side.lower(), side.midpoint())), count)
          .ifPresent(queue::add);
      bound(top.box.with(top.axis, new Interval(side.midpoint(), side.upper())), count + 1)
          .ifPresent(queue::add);
    }
    return new Maximum(Double.NEGATIVE_INFINITY, Box.point(box.centre()));
  }

  /** The spread is how far the bound may lie above a value that is attained. */
  private record Cell(Box box, int number, double upper, double spread, int axis) {}

  private Optional<Cell> bound(Box cell, int number) {
    Box middle = Box.point(cell.centre());
    List<MeanValueForm> undecided = new ArrayList<>();
    for (Function<Box, Dual> constraint : constraints) {
      MeanValueForm form =
          new MeanValueForm(cell, constraint.apply(cell), constraint.apply(middle).value());
      if (form.range().lower() > 0) {
        return Optional.empty();
      }
      if (!(form.range().upper() <= 0)) {
        undecided.add(form);
      }
    }
    Dual enclosure = objective.apply(cell);
    Box face = undecided.isEmpty() ? uphillFace(cell, enclosure) : cell;
    if (!face.equals(cell)) {
      return bound(face, number);
    }
    MeanValueForm form = new MeanValueForm(cell, enclosure, objective.apply(middle).value());
    double upper = form.range().upper();
    for (MeanValueForm constraint : undecided) {
      // Where w ≤ 0, p ≤ p − μw for any μ ≥ 0. The right μ cancels the slope across the edge.
      double relaxed = form.minus(form.bestMultiplier(constraint), constraint).range().upper();
      upper = relaxed < upper ? relaxed : upper;
    }
    upper = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
    int widest = widestAxis(cell, box);
    boolean attained =
        undecided.stream().allMatch(constraint -> constraint.atCentre().upper() <= 0);
    double spread =
        attained || share(cell, box, widest) < 1e-6
            ? Math.abs(upper - form.atCentre().upper())
            : Double.POSITIVE_INFINITY;
    return Optional.of(
        new Cell(
            cell, number, upper, spread, undecided.isEmpty() ? form.costliestAxis(box) : widest));
  }

  /** Along an axis on which the function is monotone, its greatest value lies at one end. */
  private static Box uphillFace(Box cell, Dual enclosure) {
    if (!enclosure.isBounded()) {
      return cell;
    }
    return Box.of(
        cell.dimension(),
        axis -> {
          Interval side = cell.side(axis);
          Interval slope = enclosure.slope(axis);
          return slope.lower() >= 0
              ? Interval.of(side.upper())
              : slope.upper() <= 0 ? Interval.of(side.lower()) : side;
        });
  }

  /** Returns the axis on which a cell takes the greatest share of a box. */
  public static int widestAxis(Box cell, Box whole) {
    int widest = 0;
    for (int axis = 1; axis < cell.dimension(); axis++) {
      widest = share(cell, whole, axis) > 1.001 * share(cell, whole, widest) ? axis : widest;
    }
    return widest;
  }

  /** Returns a cell's share of a box along one axis. */
  public static double share(Box cell, Box whole, int axis) {
    return whole.side(axis).width() > 0 ? cell.side(axis).width() / whole.side(axis).width() : 0;
  }
}
