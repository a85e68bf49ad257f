package org.levee.internal.summary;

import java.util.List;
import java.util.Optional;
import org.levee.internal.result.Evidence;
import org.levee.internal.text.Figures;

/** The ellipsoids of a proof, and their cells. */
record EllipsoidRows(Evidence.Ellipsoids evidence) implements EvidenceRows {
  @Override
  public List<List<String>> rows(Notation notation) {
    return List.of(
        notation.row("ellipsoids", "Ellipsoids", Figures.count(count()) + ", " + arrangement()),
        notation.row("cells", "Cells", Figures.count(evidence.cells().size()) + " proven"));
  }

  @Override
  public Optional<String> barrier() {
    return Optional.of(
        count() == 1
            ? "quadratic, negative inside the ellipsoid"
            : "the least of " + Figures.count(count()) + " quadratics, one for each ellipsoid");
  }

  private int count() {
    return evidence.links().size();
  }

  private String arrangement() {
    List<Chain> chains = Chain.all(evidence);
    boolean invariant = chains.stream().allMatch(Chain::endsInvariant);
    if (invariant && count() == 1) {
      return "which is invariant";
    }
    int steps = chains.stream().mapToInt(Chain::steps).max().orElse(0);
    return (chains.size() == 1 ? "in a chain of " : "in " + chains.size() + " chains of up to ")
        + Figures.count(steps)
        + (steps == 1 ? " step" : " steps")
        + (invariant ? " into an invariant one" : "");
  }
}
