package org.levee.spi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A product of closed intervals.
 *
 * @param sides one interval for each axis
 */
public record Box(List<Interval> sides) implements Serializable {
  /** Copies the sides. */
  public Box {
    sides = List.copyOf(sides);
  }

  /** Returns the box with these sides. */
  public static Box of(Interval... sides) {
    return new Box(List.of(sides));
  }

  /** Returns the box whose side on each axis is given by a function. */
  public static Box of(int dimension, IntFunction<Interval> side) {
    Interval[] sides = new Interval[dimension];
    Arrays.setAll(sides, side);
    return of(sides);
  }

  /** Returns the box that holds one point. */
  public static Box point(double... coordinates) {
    return of(coordinates.length, axis -> Interval.of(coordinates[axis]));
  }

  /** Returns the number of axes. */
  public int dimension() {
    return sides.size();
  }

  /** Returns the side on an axis, counted from 0. */
  public Interval side(int axis) {
    return sides.get(axis);
  }

  /** Returns a point of the box near its middle. */
  public double[] centre() {
    double[] centre = new double[dimension()];
    Arrays.setAll(centre, axis -> side(axis).midpoint());
    return centre;
  }

  /** Returns this box with one side replaced. */
  public Box with(int axis, Interval side) {
    return of(dimension(), other -> other == axis ? side : side(other));
  }

  /** Returns the Cartesian product: the axes of this box, then those of the other. */
  public Box times(Box other) {
    int own = dimension();
    return of(own + other.dimension(), axis -> axis < own ? side(axis) : other.side(axis - own));
  }

  /** Returns the least box that holds both. */
  public Box hull(Box other) {
    return of(dimension(), axis -> side(axis).hull(other.side(axis)));
  }

  /** Returns the common part, if there is one. Boxes that touch have one. */
  public Optional<Box> intersect(Box other) {
    Box common = of(dimension(), axis -> side(axis).intersect(other.side(axis)));
    return common.sides.contains(Interval.UNDEFINED) ? Optional.empty() : Optional.of(common);
  }

  /** Returns whether the other box lies in this one. */
  public boolean contains(Box other) {
    for (int axis = 0; axis < dimension(); axis++) {
      if (!side(axis).contains(other.side(axis))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the point lies in this box. Coordinates past the last axis are ignored. */
  public boolean contains(double[] point) {
    for (int axis = 0; axis < dimension(); axis++) {
      if (!side(axis).contains(point[axis])) {
        return false;
      }
    }
    return true;
  }
}
