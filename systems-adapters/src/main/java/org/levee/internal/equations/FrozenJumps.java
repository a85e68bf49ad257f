package org.levee.internal.equations;

import java.util.List;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Jumps;
import org.levee.internal.interval.Rounding;

/**
 * A tape on a cell, where each term that may jump is frozen: it is a constant, known only to lie in
 * its range on the cell. Each choice of those constants gives a map without jumps, and the
 * enclosures hold all these maps. At each point of the cell, one of them agrees with the tape.
 */
final class FrozenJumps {
  private final Tape tape;
  private final Dual[] onCell;

  FrozenJumps(Tape tape, Dual[] arguments) {
    this.tape = tape;
    this.onCell =
        tape.enclose(
            arguments,
            Rounding.NONE,
            (number, duals) ->
                isFrozen(tape.node(number), duals)
                    ? Dual.constant(duals[number].value())
                    : duals[number]);
  }

  /** Returns the enclosures of the nodes on the cell. */
  Dual[] onCell() {
    return onCell.clone();
  }

  /** Encloses the nodes of the same maps on a part of the cell, such as its centre. */
  Dual[] onPart(Dual[] arguments) {
    return tape.enclose(
        arguments,
        Rounding.NONE,
        (number, duals) -> {
          Node node = tape.node(number);
          if (isFrozen(node, onCell)) {
            return onCell[number];
          }
          return node instanceof Node.Choice choice
              ? duals[choice.taken(onCell[choice.test()].value().lower())]
              : duals[number];
        });
  }

  /**
   * Returns whether a node is frozen, given the enclosures of its operands on the cell. So is a
   * choice whose one branch has no bounded slope, as if(x ≥ 0, √x, 0) on [0, 1].
   */
  static boolean isFrozen(Node node, Dual[] duals) {
    if (node instanceof Node.Choice choice) {
      List<Integer> taken = choice.taken(duals[choice.test()].value());
      return taken.size() > 1 || !duals[taken.get(0)].isBounded();
    }
    return node.mayJump()
        && (!(node instanceof Node.Binary angle)
            || Jumps.angleMayJump(duals[angle.left()].value(), duals[angle.right()].value()));
  }
}
