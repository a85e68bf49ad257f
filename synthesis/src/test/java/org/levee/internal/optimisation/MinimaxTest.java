package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class MinimaxTest {
  @Test
  void reachesAThinFeasibleSet() {
    assertThat(descend(-0.01)[1]).isStrictlyBetween(1.99, 2.01);
  }

  @Test
  void stopsAtTheLeastViolationWhereNothingIsFeasible() {
    assertThat(descend(1)[1]).isCloseTo(2, within(0.01));
  }

  /** Lowers |θ₁ − 2θ₀| + offset from (1, 0) with θ₀ held, which is least at θ₁ = 2. */
  private static double[] descend(double offset) {
    double[] start = {1, 0};
    Terms terms = Terms.linear(List.of(new double[] {-2, 1}, new double[] {2, -1}), offset);
    var descent =
        new LevenbergMarquardt(
            new double[] {1, 0}, start, MatrixUtils.createRealIdentityMatrix(2), 0);
    return new Minimax(List.of(terms), descent).makeNegative(start);
  }
}
