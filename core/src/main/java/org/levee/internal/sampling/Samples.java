package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.levee.internal.obligation.Domain;
import org.levee.internal.obligation.Successor;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;

/** A numbered sequence of independent, identically distributed transitions. */
public sealed interface Samples extends Serializable {
  /** Returns a reader for one thread, for blocks up to a capacity. */
  Reader open(DynamicalSystem system, int capacity);

  /** Reads samples into blocks. */
  interface Reader {
    /** Fills a block, to its size, from sample number {@code first} on. */
    void read(long first, SampleBlock block);
  }

  /**
   * Points uniform on a domain's box, or on the part that its constraints leave, and their steps.
   */
  record Drawn(RandomStream stream, Domain domain, Successor successor) implements Samples {
    @Override
    public Reader open(DynamicalSystem system, int capacity) {
      RandomStream.Scratch scratch = new RandomStream.Scratch(capacity);
      Box box = domain.box();
      Box inputs = domain.box(Domain.Role.INPUT);
      BiConsumer<SampleBlock, List<double[]>> arguments = successor.onBlocks(capacity);
      int[] places = domain.axes().stream().mapToInt(Domain.Axis::argument).toArray();
      List<double[]> others =
          Arrays.stream(places)
              .filter(place -> place < 0)
              .mapToObj(place -> new double[capacity])
              .toList();
      return (first, block) -> {
        for (int axis = 0, other = 0; axis < places.length; axis++) {
          double[] column =
              places[axis] < 0 ? others.get(other++) : Transition.column(block, places[axis]);
          stream.branch(axis).fill(first, block.size(), box.side(axis), column, scratch);
        }
        for (int k = 0; !domain.constraints().isEmpty() && k < block.size(); k++) {
          redrawUntilAllowed(first + k, block.inputs(), k, inputs);
        }
        arguments.accept(block, others);
        new GuardedSystem(system).step(block);
      };
    }

    private void redrawUntilAllowed(long sample, double[][] columns, int k, Box inputs) {
      double[] input = new double[inputs.dimension()];
      for (long draw = 1; ; draw++) {
        Arrays.setAll(input, j -> columns[j][k]);
        if (InputConstraint.allHold(domain.constraints(), input)) {
          return;
        }
        for (int j = 0; j < input.length; j++) {
          columns[j][k] = stream.branch(-draw).branch(j).uniform(sample, inputs.side(j));
        }
      }
    }
  }

  /** The rows of a log, from one on. */
  record Logged(long firstRow) implements Samples {
    @Override
    public Reader open(DynamicalSystem system, int capacity) {
      return (first, block) -> ((RecordedSystem) system).read(firstRow + first, block);
    }
  }
}
