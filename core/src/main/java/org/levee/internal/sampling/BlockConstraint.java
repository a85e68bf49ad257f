package org.levee.internal.sampling;

import java.util.List;
import org.levee.internal.polynomial.BlockPolynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.spi.SampleBlock;

/** Evaluates a solution's g on the samples of a block. Each thread needs its own. */
final class BlockConstraint {
  private final Solution solution;
  private final BlockPolynomial barrier;
  private final BlockPolynomial multiplier;
  private final List<BlockPolynomial> openLoopInputs;
  private final double[] values;
  private final double[] first;
  private final double[] second;

  BlockConstraint(Solution solution, int capacity) {
    this.solution = solution;
    barrier = new BlockPolynomial(solution.barrier(), capacity);
    multiplier = new BlockPolynomial(solution.multiplier(), capacity);
    openLoopInputs =
        solution.formulation() == Formulation.OPEN_LOOP
                && solution.controller() instanceof Controller.Synthesised found
            ? found.polynomials().stream()
                .map(input -> new BlockPolynomial(input, capacity))
                .toList()
            : List.of();
    values = new double[capacity];
    first = new double[capacity];
    second = new double[capacity];
  }

  /**
   * Returns g for each sample, in an array that the next call reuses. It is NaN if f is not finite.
   */
  double[] evaluate(SampleBlock block) {
    int count = block.size();
    barrier.evaluate(block.next(), count, values);
    barrier.evaluate(block.states(), count, first);
    multiplier.evaluate(block.states(), count, second);
    subtractProduct(values, first, second, count, solution.unsafeLevel(), solution.allowance());
    for (int j = 0; j < openLoopInputs.size(); j++) {
      openLoopInputs.get(j).evaluate(block.states(), count, first);
      addDifference(values, block.inputs()[j], first, count);
    }
    for (double[] next : block.next()) {
      // y − y is 0, or NaN when y is not finite; B alone need not show that.
      addDifference(values, next, next, count);
    }
    return values;
  }

  private static void subtractProduct(
      double[] values,
      double[] before,
      double[] multiplier,
      int count,
      double level,
      double allowance) {
    for (int k = 0; k < count; k++) {
      values[k] = (values[k] - level) - multiplier[k] * (before[k] - level) - allowance;
    }
  }

  private static void addDifference(double[] values, double[] plus, double[] minus, int count) {
    for (int k = 0; k < count; k++) {
      values[k] += plus[k] - minus[k];
    }
  }
}
