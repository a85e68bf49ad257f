package org.levee.internal.cover;

import java.util.List;
import org.levee.internal.result.CellTree;

/** One cell of a growing bisection. */
final class CellNode {
  private final int depth;
  private char letter = CellTree.Status.OPEN.letter();
  private List<CellNode> halves = List.of();
  private List<Integer> witnesses = List.of();

  CellNode(int depth) {
    this.depth = depth;
  }

  int depth() {
    return depth;
  }

  /** Returns the lower and the upper half. */
  List<CellNode> split(int axis) {
    letter = CellTree.split(axis);
    halves = List.of(new CellNode(depth + 1), new CellNode(depth + 1));
    return halves;
  }

  void settle(CellTree.Status status, List<Integer> used) {
    letter = status.letter();
    witnesses = used;
  }

  /** Appends the letters in preorder, and the witnesses of each proven cell. */
  void write(StringBuilder tree, List<List<Integer>> used) {
    tree.append(letter);
    if (letter == CellTree.Status.PROVEN.letter()) {
      used.add(witnesses);
    }
    halves.forEach(half -> half.write(tree, used));
  }
}
