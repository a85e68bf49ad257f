package org.levee.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.expression.Condition.Comparison;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Region;

/**
 * One part of a union of sets, which still knows which of its bounds are strict.
 *
 * @param faces the faces of the box that do not belong to it
 * @param where the comparisons in the user's words
 */
record Piece(Box box, List<Face> faces, List<Comparison> comparisons, List<String> where) {
  /** The states with one value on one axis. */
  record Face(int axis, double value) {}

  static Piece of(Box box) {
    return new Piece(box, List.of(), List.of(), List.of());
  }

  /** Returns the common part, unless the boxes share no state. */
  Optional<Piece> intersect(Piece other) {
    List<Face> excluded = joined(faces, other.faces);
    return box.intersect(other.box)
        .filter(
            common ->
                excluded.stream()
                    .noneMatch(face -> common.side(face.axis).equals(Interval.of(face.value))))
        .map(
            common ->
                new Piece(
                    common,
                    excluded,
                    joined(comparisons, other.comparisons),
                    joined(where, other.where)));
  }

  /** Returns whether it is proven empty, although its closed form may hold a face or a seam. */
  boolean isSurelyEmpty() {
    Dual[] states = Dual.constants(box);
    return IntStream.range(0, comparisons.size())
        .anyMatch(
            k -> {
              Comparison test = comparisons.get(k);
              double least = test.excess().enclose(states).value().lower();
              return (test.strict() ? least >= 0 : least > 0)
                  || comparisons.subList(0, k).stream().anyMatch(test::contradicts);
            });
  }

  /** Returns the set with every bound closed, which holds this piece. */
  StateSet closed() {
    return new StateSet(box, comparisons.stream().map(Comparison::excess).toList());
  }

  Region region() {
    return new Region(box, where);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
