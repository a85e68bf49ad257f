package org.levee.internal.report;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.levee.internal.result.CellTree;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The cells of a cover as one panel shows them. While they are too many to draw, the smallest are
 * merged into the blocks that hold them, so the memory and the page stay small for any cover.
 */
final class Tiles {
  private static final int FINEST = 1 << 12;

  private final Slice slice;
  private final Box root;
  private final int most;
  private Set<Tile> tiles = new LinkedHashSet<>();
  private int grain = 1;

  /** A rectangle, in parts of the root's sides. */
  private record Tile(int left, int right, int bottom, int top, CellTree.Status status) {
    Tile widened(int grain) {
      return new Tile(
          left / grain * grain,
          (right + grain - 1) / grain * grain,
          bottom / grain * grain,
          (top + grain - 1) / grain * grain,
          status);
    }
  }

  Tiles(Slice slice, Box root, int most) {
    this.slice = slice;
    this.root = root;
    this.most = most;
  }

  /** Adds a cell if the slice passes through it. Of two that share a face, the upper one counts. */
  void addIfCut(Box cell, CellTree.Status status) {
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double fixed = slice.through().side(axis).lower();
      Interval side = cell.side(axis);
      if (!slice.moves(axis)
          && (!side.contains(fixed)
              || (fixed == side.upper() && fixed < root.side(axis).upper()))) {
        return;
      }
    }
    add(cell, status);
  }

  /** Adds the shadow of an open cell, wherever the slice lies. */
  void addShadowIfOpen(Box cell, CellTree.Status status) {
    if (status == CellTree.Status.OPEN) {
      add(cell, status);
    }
  }

  private void add(Box cell, CellTree.Status status) {
    int left = start(cell, slice.across());
    int bottom = start(cell, slice.up());
    int right = end(cell, slice.across(), left);
    int top = end(cell, slice.up(), bottom);
    tiles.add(new Tile(left, right, bottom, top, status).widened(grain));
    while (tiles.size() > most) {
      grain *= 2;
      tiles =
          tiles.stream()
              .map(tile -> tile.widened(grain))
              .collect(Collectors.toCollection(LinkedHashSet::new));
    }
  }

  boolean isMerged() {
    return grain > 1;
  }

  /** Draws the open cells last, so that merging never hides one. */
  void draw(Panel panel) {
    panel.drawUnion(path(CellTree.Status.OUTSIDE, panel), Style.OUTSIDE_CELL, "cell with B ≥ λ");
    panel.drawUnion(path(CellTree.Status.PROVEN, panel), Style.PROVEN_CELL, "proven cell");
    panel.drawUnion(path(CellTree.Status.OPEN, panel), Style.OPEN_CELL, "open cell");
  }

  private String path(CellTree.Status status, Panel panel) {
    return tiles.stream()
        .filter(tile -> tile.status == status)
        .map(
            tile ->
                panel.rectangle(
                    side(slice.across(), tile.left, tile.right),
                    side(slice.up(), tile.bottom, tile.top)))
        .collect(Collectors.joining());
  }

  private Interval side(int axis, int from, int to) {
    return axis == Slice.NONE
        ? Interval.symmetric(0.6)
        : new Interval(
            Scatter.at(root.side(axis), (double) from / FINEST),
            Scatter.at(root.side(axis), (double) to / FINEST));
  }

  private int start(Box cell, int axis) {
    return axis == Slice.NONE ? 0 : Math.min(FINEST - 1, part(cell.side(axis).lower(), axis));
  }

  private int end(Box cell, int axis, int start) {
    return axis == Slice.NONE ? FINEST : Math.max(start + 1, part(cell.side(axis).upper(), axis));
  }

  private int part(double value, int axis) {
    Interval side = root.side(axis);
    return (int) Math.round(FINEST * (value - side.lower()) / (side.upper() - side.lower()));
  }
}
