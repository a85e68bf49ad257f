package org.levee.internal.equations;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.interval.Dual;

/**
 * Where an enclosure of a tape loses its bound.
 *
 * @param axes those on which the node depends, or a test that leads to it
 */
record LostBound(int node, BitSet axes) {
  /** Follows unbounded operands back from an output, given {@link FrozenJumps#onCell}. */
  static Optional<LostBound> find(Tape tape, Dual[] duals) {
    BitSet axes = new BitSet();
    boolean slopesMatter = true;
    int source = -1;
    Optional<Integer> earlier =
        unbounded(IntStream.range(0, tape.states()).mapToObj(tape::output).toList(), duals, true);
    while (earlier.isPresent()) {
      source = earlier.get();
      Node node = tape.node(source);
      List<Integer> operands = node.operands();
      if (node instanceof Node.Choice choice) {
        axes.or(tape.axes(choice.test()));
        operands = choice.taken(duals[choice.test()].value());
      }
      slopesMatter = slopesMatter && !FrozenJumps.isFrozen(node, duals);
      earlier = unbounded(operands, duals, slopesMatter);
    }
    if (source < 0) {
      return Optional.empty();
    }
    axes.or(tape.axes(source));
    return Optional.of(new LostBound(source, axes));
  }

  private static Optional<Integer> unbounded(
      List<Integer> nodes, Dual[] duals, boolean slopesMatter) {
    return nodes.stream()
        .filter(node -> !(slopesMatter ? duals[node].isBounded() : duals[node].value().isBounded()))
        .findFirst();
  }
}
