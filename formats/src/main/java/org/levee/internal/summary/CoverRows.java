package org.levee.internal.summary;

import java.util.List;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.text.Figures;

/** The cells of a cover, counted by what is known on each. */
public record CoverRows(Evidence.Cover cover) implements EvidenceRows {
  @Override
  public List<List<String>> rows(Notation notation) {
    return List.of(notation.row("cells", "Cells", counts(notation)));
  }

  public String counts(Notation notation) {
    return "%s proven, %s %s, %s open"
        .formatted(
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.PROVEN)),
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.OUTSIDE)),
            notation.either("never entered", "with B ≥ λ"),
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.OPEN)));
  }
}
