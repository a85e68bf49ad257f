package org.levee.internal.result;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A box cut in two again and again, with a value for each part. Any cuts leave the parts covering
 * it.
 *
 * @param cuts the tree in preorder, lower side first; {@link Cut#NONE} ends a branch
 * @param values one for each part, in that order
 */
public record Partition<T>(List<Cut> cuts, List<T> values) {
  /** Rejects cuts that are no whole tree with one value for each part. */
  public Partition {
    cuts = List.copyOf(cuts);
    values = List.copyOf(values);
    int open = 1;
    for (Cut cut : cuts) {
      if (open == 0 || !Double.isFinite(cut.at)) {
        throw new IllegalArgumentException("a cut is spare, or is at no number");
      }
      open += cut.axis < 0 ? -1 : 1;
    }
    if (open != 0 || cuts.size() != 2 * values.size() - 1) {
      throw new IllegalArgumentException("the cuts and their parts do not match");
    }
  }

  /** A cut across an axis, at a value. */
  public record Cut(int axis, double at) {
    public static final Cut NONE = new Cut(-1, 0);

    /**
     * Returns the two sides of a box, the lower first. A cut beyond the box leaves a face of it.
     */
    public List<Box> sides(Box box) {
      Interval side = box.side(axis);
      return List.of(
          box.with(axis, new Interval(side.lower(), side.clamp(at))),
          box.with(axis, new Interval(side.clamp(at), side.upper())));
    }
  }

  /** Returns the whole box as one part. */
  public static <T> Partition<T> of(T value) {
    return new Partition<>(List.of(Cut.NONE), List.of(value));
  }

  /** Returns a box that is cut, with each side cut further. */
  public static <T> Partition<T> of(Cut cut, Partition<T> lower, Partition<T> upper) {
    return new Partition<>(
        Stream.of(List.of(cut), lower.cuts, upper.cuts).flatMap(List::stream).toList(),
        Stream.concat(lower.values.stream(), upper.values.stream()).toList());
  }

  /** Returns the parts of a box, unless a cut names an axis that it lacks. */
  public Optional<List<Box>> parts(Box whole) {
    List<Box> parts = new ArrayList<>();
    Deque<Box> open = new ArrayDeque<>(List.of(whole));
    for (Cut cut : cuts) {
      if (cut.axis >= whole.dimension()) {
        return Optional.empty();
      }
      if (cut.axis < 0) {
        parts.add(open.pop());
      } else {
        List<Box> sides = cut.sides(open.pop());
        open.push(sides.get(1));
        open.push(sides.get(0));
      }
    }
    return Optional.of(parts);
  }
}
