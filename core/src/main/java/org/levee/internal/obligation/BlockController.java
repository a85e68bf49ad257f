package org.levee.internal.obligation;

import java.util.List;
import org.levee.internal.polynomial.BlockPolynomial;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.SampleBlock;

/** Applies a controller to the states of a block. Each thread needs its own. */
final class BlockController {
  private final Controller controller;
  private final List<BlockPolynomial> polynomials;
  private final double[] state;

  BlockController(Controller controller, int states, int capacity) {
    this.controller = controller;
    this.state = new double[states];
    polynomials =
        controller instanceof Controller.Synthesised found
            ? found.polynomials().stream()
                .map(input -> new BlockPolynomial(input, capacity))
                .toList()
            : List.of();
  }

  /** Writes the inputs for some columns of readings. */
  void apply(double[][] readings, SampleBlock block, Box inputBox) {
    for (int j = 0; j < inputBox.dimension(); j++) {
      double[] column = block.inputs()[j];
      if (polynomials.isEmpty()) {
        for (int k = 0; k < block.size(); k++) {
          for (int i = 0; i < state.length; i++) {
            state[i] = readings[i][k];
          }
          column[k] = controller.unclipped(j, state);
        }
      } else {
        polynomials.get(j).evaluate(readings, block.size(), column);
      }
      clip(column, block.size(), inputBox.side(j).lower(), inputBox.side(j).upper());
    }
  }

  private static void clip(double[] column, int count, double lower, double upper) {
    for (int k = 0; k < count; k++) {
      column[k] = Math.max(lower, Math.min(upper, column[k]));
    }
  }
}
