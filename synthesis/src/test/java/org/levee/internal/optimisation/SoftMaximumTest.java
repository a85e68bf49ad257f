package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoftMaximumTest {
  private final List<Terms> coordinates =
      List.of(Terms.linear(List.of(new double[] {1, 0}, new double[] {0, 1}), 0));

  // By the definition: μ·log(2·exp(3/μ)) = 3 + μ·log 2.
  @Test
  void twoEqualTermsExceedTheirMaximumByTemperatureTimesLogTwo() {
    SoftMaximum soft = new SoftMaximum(coordinates, new double[] {3, -3}, 0.5, true);

    assertThat(soft.greatest()).isEqualTo(3);
    assertThat(soft.value()).isCloseTo(3 + 0.5 * Math.log(2), within(1e-15));
  }

  // The Hessian of log-sum-exp is (diag p − ppᵀ)/μ, here with p = (½, ½).
  @Test
  void curvatureOfLinearTermsIsTheHessian() {
    double[][] curvature = new double[2][2];
    new SoftMaximum(coordinates, new double[] {1, 1}, 0.5, false).linearise(curvature, 1);

    assertThat(curvature).isDeepEqualTo(new double[][] {{0.5, 0}, {-0.5, 0.5}});
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gradientMatchesFiniteDifferences(boolean absolute) {
    double[] at = {0.3, -0.4};
    double[] expected =
        FiniteDifferences.gradient(x -> new SoftMaximum(coordinates, x, 0.5, absolute).value(), at);

    assertThat(new SoftMaximum(coordinates, at, 0.5, absolute).linearise(new double[2][2], 1))
        .containsExactly(expected, within(FiniteDifferences.TOLERANCE));
  }
}
