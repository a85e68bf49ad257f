package org.levee.internal.summary;

import java.util.List;
import org.levee.internal.result.Evidence;
import org.levee.internal.text.Figures;

/** The ellipsoids of a proof, and their cells. */
record EllipsoidRows(Evidence.Ellipsoids chain) implements EvidenceRows {
  @Override
  public List<List<String>> rows(Notation notation) {
    int count = chain.links().size();
    return List.of(
        notation.row(
            "ellipsoids",
            "Ellipsoids",
            (count == 1
                    ? "1, which runs never leave"
                    : Figures.count(count) + ", which runs pass through")
                + ", in "
                + Figures.count(chain.cells().size())
                + " cell(s)"));
  }
}
