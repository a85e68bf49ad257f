package org.levee.internal.certification;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligation;
import org.levee.internal.result.CellTree;
import org.levee.internal.sampling.Workers;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Proves Lⱼ ≥ |∂g/∂zⱼ| for one solution, cell by cell so that the terms of ∇g can cancel.
 *
 * @param level the bounds need not hold where g is at most this, which may be −∞
 */
record ConstraintSlopes(
    Obligation obligation, Box sampled, Dynamics dynamics, Workers workers, double level) {
  // About a second of work; fewer axes get fewer cells.
  private static final int MOST_CELLS = 24_000;
  // A bound this near to a slope that is attained is not worth refining.
  private static final double PRECISION = 1.04;
  // A cell this near to the steepest is halved along with it.
  private static final double AMONG_STEEPEST = 0.85;
  // The centre of a cell below this share of the box speaks for the cell.
  private static final double SMALL_CELL = 0.04;
  // An axis with this share of the slack is not worth refining.
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * Returns bounds that hold within a distance of the region B < λ. They may be infinite.
   *
   * @param share that distance along each axis, as a share of its width; 1 means everywhere
   * @param goal refining stops once the Euclidean norm of the bounds is below it
   */
  List<Double> near(double share, double goal) {
    int dimension = sampled.dimension();
    List<Cell> cells = bound(List.of(sampled), share);
    double[] attained = new double[dimension];
    double budget = budget();
    for (int count = 1;
        count < budget
            && !(Math.sqrt(greatest(cells).stream().mapToDouble(slope -> slope * slope).sum())
                < 0.99 * goal); ) {
      double[] threshold = thresholds(cells, attained);
      List<Cell> kept = new ArrayList<>();
      List<Box> halves = new ArrayList<>();
      for (Cell cell : cells) {
        int axis = Maximiser.widestAxis(cell.box, sampled);
        if (count + halves.size() < budget
            && cell.exceeds(threshold)
            && Maximiser.share(cell.box, sampled, axis) > 1e-9) {
          halves.add(CellTree.lowerHalf(cell.box, axis));
          halves.add(CellTree.upperHalf(cell.box, axis));
        } else {
          kept.add(cell);
        }
      }
      if (halves.isEmpty()) {
        break;
      }
      count += halves.size();
      kept.addAll(bound(halves, share));
      cells = kept;
    }
    return greatest(cells);
  }

  /** Tries to prove given bounds, by halving only the cells on which one is not yet shown. */
  boolean confirms(double share, List<Double> bounds) {
    double[] limits = bounds.stream().mapToDouble(Double::doubleValue).toArray();
    List<Box> boxes = List.of(sampled);
    // These cells are among those that found the bounds; twice the budget allows for rounding.
    for (int count = 0; !boxes.isEmpty() && count < 2 * budget(); ) {
      count += boxes.size();
      boxes =
          bound(boxes, share).stream()
              .filter(cell -> cell.exceeds(limits))
              .flatMap(
                  cell -> {
                    int axis = Maximiser.widestAxis(cell.box, sampled);
                    return Stream.of(
                        CellTree.lowerHalf(cell.box, axis), CellTree.upperHalf(cell.box, axis));
                  })
              .toList();
    }
    return boxes.isEmpty();
  }

  private double budget() {
    return Math.min(MOST_CELLS, 100 * Math.pow(6, sampled.dimension()))
        * (Double.isFinite(level) ? 3 : 0.6);
  }

  private List<Double> greatest(List<Cell> cells) {
    return IntStream.range(0, sampled.dimension())
        .mapToObj(k -> cells.stream().mapToDouble(cell -> cell.slopes[k]).max().orElse(0))
        .toList();
  }

  /** A cell is worth halving if it is among the steepest, and steeper than any point seen. */
  private double[] thresholds(List<Cell> cells, double[] attained) {
    double[] threshold = new double[attained.length];
    double total = 0;
    for (int axis = 0; axis < threshold.length && !cells.isEmpty(); axis++) {
      int k = axis;
      Cell steepest = Collections.max(cells, Comparator.comparingDouble(cell -> cell.slopes[k]));
      threshold[k] = Math.min(Double.MAX_VALUE, AMONG_STEEPEST * steepest.slopes[k]);
      double atPoint = slopes(Box.point(steepest.box.centre()))[k];
      // The centre of a large cell may lie far from the region.
      if (Maximiser.share(steepest.box, sampled, Maximiser.widestAxis(steepest.box, sampled))
              < SMALL_CELL
          && Double.isFinite(atPoint)) {
        attained[k] = Math.max(attained[k], atPoint);
      }
      total += attained[k] * sampled.side(k).width();
    }
    for (int k = 0; k < threshold.length; k++) {
      threshold[k] =
          Math.max(
              threshold[k], PRECISION * attained[k] + NEGLIGIBLE * total / sampled.side(k).width());
    }
    return threshold;
  }

  private List<Cell> bound(List<Box> boxes, double share) {
    return workers
        .map(
            boxes,
            box ->
                isFar(box, share)
                    ? Optional.<Cell>empty()
                    : Optional.of(new Cell(box, slopes(box))))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private boolean isFar(Box cell, double share) {
    if (share >= 1) {
      return false;
    }
    Box widened =
        Box.of(
            cell.dimension(),
            k ->
                cell.side(k)
                    .plus(Interval.symmetric(sampled.side(k).width()).times(share))
                    .intersect(sampled.side(k)));
    return obligation.domain().excludes(widened);
  }

  private double[] slopes(Box cell) {
    Inequality.Enclosure enclosure =
        obligation.inequality().over(obligation.successor().over(cell, dynamics));
    if (enclosure.upper() < level) {
      return new double[cell.dimension()];
    }
    Dual constraint = enclosure.form().onCell();
    double[] slopes = new double[cell.dimension()];
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] =
          constraint.slope(k).isBounded()
              ? constraint.slope(k).magnitude()
              : Double.POSITIVE_INFINITY;
    }
    return slopes;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cell(Box box, double[] slopes) {

    boolean exceeds(double[] threshold) {
      return IntStream.range(0, slopes.length).anyMatch(k -> slopes[k] > threshold[k]);
    }
  }
}
