package org.levee.internal.result;

import java.util.List;
import java.util.stream.Stream;

/**
 * The multipliers of the lemma that maps a cell of one ellipsoid into another.
 *
 * @param ball τ
 * @param slabs μ, for each coordinate of the cell
 * @param sizes β, for the constant and each argument of f
 * @param states α, for each state
 */
public record Multipliers(
    double ball, List<Double> slabs, List<Double> sizes, List<Double> states) {
  public Multipliers {
    slabs = List.copyOf(slabs);
    sizes = List.copyOf(sizes);
    states = List.copyOf(states);
  }

  /** Returns whether they have these numbers of entries, and the signs that the lemma needs. */
  public boolean fit(int slabCount, int sizeCount, int stateCount) {
    return slabs.size() == slabCount
        && sizes.size() == sizeCount
        && states.size() == stateCount
        && sizes.stream().allMatch(size -> size > 0)
        && Stream.of(List.of(ball), slabs, sizes, states)
            .flatMap(List::stream)
            .allMatch(value -> value >= 0 && Double.isFinite(value));
  }
}
