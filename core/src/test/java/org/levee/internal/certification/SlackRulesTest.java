package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.levee.internal.fixture.Shapes.box;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are volumes of balls, simplices and cut boxes, worked by hand. */
class SlackRulesTest {
  @Test
  void theBallGivesThePapersSlack() {
    // The room of arXiv:2304.00729 has U(r) = πr²/16; L = 11.63 and ε = 7.492·10⁻⁶ give 0.07.
    assertThat(SlackRules.ball(7.492e-6, 11.63, box(22.5, 26.5, 0, 1)).orElseThrow())
        .isCloseTo(0.07, within(0.005))
        .isCloseTo(11.63 * Math.sqrt(16 * 7.492e-6 / Math.PI), withinPercentage(1e-7));
  }

  @Test
  void theBallRoundsUpAndMustFitEverySide() {
    // An octant of the ball of radius ½ has the volume π/48.
    assertThat(SlackRules.ball(Math.PI / 48 / 6, 4, box(0, 1, 0, 2, 0, 3)).orElseThrow())
        .isBetween(2 + 1e-13, 2 + 1e-9);
    assertThat(SlackRules.ball(Math.PI / 48 / 6, 4, box(0, 1, 0, 12, 0, 0.5))).isEmpty();
  }

  @ParameterizedTest(name = "ε = {0}, spans {1}")
  @CsvSource({
    "0.125, 4, 0.5",
    "0.03125, 2 8, 1", // a triangle: t²/(2ab)
    "0.03125, 0 8 0 2, 1",
    "0.25, 8 2, 3", // a trapezium: (t − a/2)/b
    "0.96875, 2 8, 9", // all but a triangle
    "0.5, 1 2 4, 3.5", // by symmetry
    "0.5, 1 1 1 1 1 1 1 1, 4",
    "0.25, 1 1 10, 3.5", // (t − 1)/10
    "1e-300, 1 2, 2e-150",
    "1, 1 2 4, 7",
    "0.5, 0 0, 0"
  })
  void theBoxRuleIsTheQuantileRoundedUp(double epsilon, String spans, double slack) {
    double[] values = Arrays.stream(spans.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(SlackRules.box(epsilon, values)).isBetween(slack, slack * (1 + 2e-6));
  }

  @Test
  void manyAxesNeverGetLessThanTheQuantile() {
    double[] spans = DoubleStream.generate(() -> 1).limit(10).toArray();
    assertThat(SlackRules.box(0.5, spans)).isBetween(5.0, 10.0);
    // The unit simplex in ten dimensions has the volume 1/10!.
    assertThat(SlackRules.box(1 / 3628800.0 / 1024, spans)).isBetween(0.5 + 1e-13, 0.5 + 1e-9);
  }

  @Test
  void aConvexSetShrinksByTheRootOfEpsilon() {
    assertThat(SlackRules.convex(0.125, new double[] {1, 2, 5})).isBetween(4 + 1e-13, 4 + 1e-9);
  }

  @Test
  void anUnboundedSlopeGivesNoFiniteSlack() {
    assertThat(SlackRules.box(0.01, new double[] {1, Double.POSITIVE_INFINITY})).isInfinite();
    assertThat(SlackRules.box(0.01, new double[] {1, Double.NaN})).isNotFinite();
  }
}
