package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.List;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.result.Controller;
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

  /** States uniform on a box, with u = C(x). */
  record ClosedLoop(RandomStream stream, Box stateBox, Controller controller, Box inputBox)
      implements Samples {
    @Override
    public Reader open(DynamicalSystem system, int capacity) {
      RandomStream.Scratch scratch = new RandomStream.Scratch(capacity);
      BlockController inputs = new BlockController(controller, stateBox.dimension(), capacity);
      return (first, block) -> {
        draw(stream, 0, stateBox, first, block.size(), block.states(), scratch);
        inputs.apply(block, inputBox);
        new GuardedSystem(system).step(block);
      };
    }
  }

  /**
   * States uniform on a box, and inputs uniform on U: those of the input box that meet the
   * constraints.
   */
  record OpenLoop(
      RandomStream stream, Box stateBox, Box inputBox, List<InputConstraint> constraints)
      implements Samples {
    public OpenLoop {
      constraints = List.copyOf(constraints);
    }

    @Override
    public Reader open(DynamicalSystem system, int capacity) {
      RandomStream.Scratch scratch = new RandomStream.Scratch(capacity);
      double[] input = new double[inputBox.dimension()];
      return (first, block) -> {
        draw(stream, 0, stateBox, first, block.size(), block.states(), scratch);
        draw(stream, stateBox.dimension(), inputBox, first, block.size(), block.inputs(), scratch);
        for (int k = 0; !constraints.isEmpty() && k < block.size(); k++) {
          redrawUntilAllowed(first + k, block.inputs(), k, input);
        }
        new GuardedSystem(system).step(block);
      };
    }

    private void redrawUntilAllowed(long sample, double[][] inputs, int k, double[] input) {
      for (long draw = 1; ; draw++) {
        for (int j = 0; j < input.length; j++) {
          input[j] = inputs[j][k];
        }
        if (InputConstraint.allHold(constraints, input)) {
          return;
        }
        for (int j = 0; j < input.length; j++) {
          inputs[j][k] = stream.branch(-draw).branch(j).uniform(sample, inputBox.side(j));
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

  private static void draw(
      RandomStream stream,
      int firstAxis,
      Box box,
      long first,
      int count,
      double[][] columns,
      RandomStream.Scratch scratch) {
    for (int axis = 0; axis < box.dimension(); axis++) {
      stream.branch(firstAxis + axis).fill(first, count, box.side(axis), columns[axis], scratch);
    }
  }
}
