package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevenbergMarquardtTest {
  // By Lagrange, |θ − (3, 1)|² + pull·|θ|² with θ₀ + θ₁ = 0 is least at (1, −1)/(1 + pull).
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0.5", "3, 0.25"})
  void findsTheConstrainedMinimumOfAQuadratic(double pull, double expected) {
    double[] origin = {0, 0};
    var descent =
        new LevenbergMarquardt(
            new double[] {1, 1}, origin, MatrixUtils.createRealIdentityMatrix(2), pull);

    double[] found = descent.minimise(at -> new Bowl(at[0] - 3, at[1] - 1), origin, 1, 50);

    // It stops at gains of 0.003, and the gain is quadratic in the error.
    assertThat(found).containsExactly(new double[] {expected, -expected}, within(0.01));
    assertThat(found[0] + found[1]).isCloseTo(0, within(1e-12));
  }

  private record Bowl(double x, double y) implements LevenbergMarquardt.Local {
    @Override
    public double value() {
      return x * x + y * y;
    }

    @Override
    public double[] linearise(double[][] curvature, double factor) {
      curvature[0][0] += 2 * factor;
      curvature[1][1] += 2 * factor;
      return new double[] {2 * x, 2 * y};
    }
  }
}
