package org.levee.internal.polynomial;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The scaled coordinates ξⱼ = (xⱼ − centreⱼ) / scaleⱼ.
 *
 * @param centre finite
 * @param scale finite and positive
 */
public record Frame(List<Double> centre, List<Double> scale) implements Serializable {
  public Frame {
    centre = List.copyOf(centre);
    scale = List.copyOf(scale);
    if (centre.size() != scale.size()
        || !centre.stream().allMatch(Double::isFinite)
        || !scale.stream().allMatch(value -> value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("each axis needs a finite centre and a positive scale");
    }
  }

  /** Returns the frame in which a box is [−1, 1] on every axis that has a width. */
  public static Frame of(Box box) {
    return new Frame(
        box.sides().stream().map(Interval::midpoint).toList(),
        box.sides().stream().map(side -> side.width() > 0 ? side.width() / 2 : 1).toList());
  }

  public int dimension() {
    return centre.size();
  }

  public double scaled(int axis, double x) {
    return (x - centre.get(axis)) / scale.get(axis);
  }

  public double unscaled(int axis, double scaled) {
    return centre.get(axis) + scale.get(axis) * scaled;
  }

  /** Returns ξ for a point x. Coordinates past the last axis are ignored. */
  public double[] scaled(double[] x) {
    double[] scaled = new double[dimension()];
    Arrays.setAll(scaled, axis -> scaled(axis, x[axis]));
    return scaled;
  }

  public double[] unscaled(double[] scaled) {
    double[] x = new double[dimension()];
    Arrays.setAll(x, axis -> unscaled(axis, scaled[axis]));
    return x;
  }

  /** Writes ξ for the first {@code count} points of some columns. */
  public void scale(double[][] columns, int count, double[][] scaled) {
    for (int axis = 0; axis < dimension(); axis++) {
      double shift = centre.get(axis);
      double factor = 1 / scale.get(axis);
      double[] from = columns[axis];
      double[] to = scaled[axis];
      for (int k = 0; k < count; k++) {
        to[k] = (from[k] - shift) * factor;
      }
    }
  }

  /** Encloses ξ on one axis. */
  Interval enclose(int axis, Interval x) {
    return x.plus(-centre.get(axis)).dividedBy(Interval.of(scale.get(axis)));
  }
}
