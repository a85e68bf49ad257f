package org.levee.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Verdict;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;

/** The cells of the cover, by what is known on each. */
final class CoverFigure {
  /** The rectangles that one figure may hold; each takes about 25 bytes. */
  static final int MOST_TILES = 12_000;

  private CoverFigure() {}

  static Figure of(Levels levels, Evidence.Cover cover) {
    Scene scene = levels.scene();
    Box root = levels.solution().workingBox();
    List<Slice> slices = scene.slices();
    List<Tiles> tiles =
        slices.stream().map(slice -> new Tiles(slice, root, MOST_TILES / slices.size())).toList();
    Tiles.walk(cover, root, (cell, status) -> tiles.forEach(each -> each.addIfCut(cell, status)));
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < slices.size(); k++) {
      Slice slice = slices.get(k);
      Panel panel = slice.panel(scene.problem().names(), root, Panel.Size.ofMaps(slices.size()));
      tiles.get(k).draw(panel);
      levels.drawUnsafeLevel(levels.barrier(slice, panel), panel);
      panels.add(panel);
    }
    return new Figure(
        "The cover",
        "The states are halved into cells until the step from each is proven on the whole cell, so"
            + " cells are small where the proof is tight."
            + (CellTree.count(cover.tree(), CellTree.Status.OUTSIDE) > 0
                ? " A cell with B ≥ λ throughout needs no proof."
                : "")
            + (scene.result().verdict() instanceof Verdict.Conditional
                ? " These proofs rest on the estimated sensitivity."
                : "")
            + " In all: "
            + counts(cover)
            + "."
            + (tiles.stream().anyMatch(Tiles::isMerged)
                ? " The smallest cells are merged for drawing; a block with an open cell is drawn open."
                : "")
            + scene.slicing(),
        panels);
  }

  static String counts(Evidence.Cover cover) {
    return "%s proven, %s with B ≥ λ, %s open"
        .formatted(
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.PROVEN)),
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.OUTSIDE)),
            Figures.count(CellTree.count(cover.tree(), CellTree.Status.OPEN)));
  }
}
