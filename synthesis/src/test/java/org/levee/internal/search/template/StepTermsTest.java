package org.levee.internal.search.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.model.Plants;
import org.levee.internal.optimisation.FiniteDifferences;
import org.levee.internal.optimisation.Terms;
import org.levee.spi.Horizon;

class StepTermsTest {
  // B = x² − 1, u = −x/2 and a = 0.6, so s = 1 − τ·a = 0.7; or else cT = 0.6.
  private final double[] parameters = {-1, 0, 1, 0, -0.5, 0.6};

  // By hand: 0.8 steps to 0.4, or at worst to 0.5. For ever, g/τ = (B⁺ + 0.7·0.36)/τ.
  @ParameterizedTest
  @CsvSource({"true, 0, -1.176", "true, 0.1, -0.996", "false, 0, -1.56"})
  void valueIsTheStepConditionOverTheTimeScale(
      boolean forever, double disturbance, double expected) {
    ClosedLoop loop = Plants.loop(Plants.controlled("x + u"), horizon(forever), disturbance);
    Terms terms = new StepTerms(loop, 0, loop.points(List.of(new double[] {0.8})));

    assertThat(terms.values(parameters)[0]).isCloseTo(expected, within(1e-10));
  }

  // The states meet a clipped input and a discounted B, and neither.
  @ParameterizedTest
  @CsvSource({"true, 0", "true, 0.05", "false, 0.05"})
  void gradientMatchesFiniteDifferences(boolean forever, double disturbance) {
    ClosedLoop loop =
        Plants.loop(Plants.controlled("x + x*u/3 - u^2/5"), horizon(forever), disturbance);
    Terms terms =
        new StepTerms(loop, 1, loop.points(List.of(new double[] {0.3}, new double[] {-0.9})));
    double[] at = {-1, 0.2, 4, 0.1, -1.5, 0.6};

    for (int term : new int[] {0, 1}) {
      double[] expected = FiniteDifferences.gradient(x -> terms.values(x)[term], at);
      assertThat(terms.gradient(at, term))
          .containsExactly(expected, within(FiniteDifferences.TOLERANCE));
    }
  }

  private static Horizon horizon(boolean forever) {
    return forever ? new Horizon.Infinite() : new Horizon.Steps(2);
  }
}
