package org.levee.internal.summary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.levee.internal.result.Evidence;

/**
 * The ellipsoids that the runs from one piece of the initial set pass through.
 *
 * @param links their numbers, step by step, each once
 * @param again the number of the one that follows the last, unless the horizon ends there
 */
public record Chain(List<Integer> links, Optional<Integer> again) {
  public Chain {
    links = List.copyOf(links);
  }

  /** Returns a chain for each ellipsoid in which runs start. */
  public static List<Chain> all(Evidence.Ellipsoids evidence) {
    return evidence.starts().stream()
        .flatMap(pieces -> pieces.values().stream())
        .distinct()
        .map(first -> from(first, evidence))
        .toList();
  }

  /** Returns the steps from the first ellipsoid to the last. */
  public int steps() {
    return links.size() - 1;
  }

  /**
   * Returns the number of the ellipsoid that holds the runs at a step, if the chain goes so far.
   */
  public Optional<Integer> at(int step) {
    return step < links.size()
        ? Optional.of(links.get(step))
        : again
            .map(links::indexOf)
            .map(first -> links.get(first + (step - first) % (links.size() - first)));
  }

  /** Returns whether no run leaves the last ellipsoid. */
  public boolean endsInvariant() {
    return again.equals(Optional.of(links.get(steps())));
  }

  private static Chain from(int first, Evidence.Ellipsoids evidence) {
    Set<Integer> links = new LinkedHashSet<>();
    Optional<Integer> next = Optional.of(first);
    while (next.isPresent() && links.add(next.get())) {
      next = evidence.links().get(next.get()).step().map(Evidence.Ellipsoids.Step::next);
    }
    return new Chain(List.copyOf(links), next);
  }
}
