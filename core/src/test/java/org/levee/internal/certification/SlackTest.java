package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.sampling.Workers;

/** Expected values follow by hand from §5 of docs/guarantees.md. */
class SlackTest {
  private final Sketch sketch = new Sketch();
  private double optimum = -99;

  @Test
  void aFiniteHorizonNeedsTheWholeBox() {
    // g = −¾x², so L = 1.5 and t = L·w·ε.
    sketch.forSteps(3, 0).unsafeLevel = 0.04;
    assertThat(at(0.001).slack()).isBetween(0.003, 0.0033);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.007, 0.05, 0.2, 0.26, 0.6, 1})
  void forEverTheSlopeHoldsAsFarAsTheViolationsMayLie(double epsilon) {
    // |g′| = |x|/2. From the edge of the region |x| < 0.2, a set of probability ε reaches ε
    // further.
    sketch.unsafeLevel = 0.04;
    Slack.Value value = at(epsilon);
    double slope = value.lipschitz().get(0);

    assertThat(slope).isBetween(Math.min(1, 0.2 + epsilon) / 2, epsilon < 0.01 ? 0.13 : 0.55);
    assertThat(value.slack()).isBetween(slope * epsilon, 2.001 * slope * epsilon);
  }

  // The region is the disc of radius ½, and κ = 1/128: a face within about 0.012 of it is near.
  @ParameterizedTest(name = "[{0}, {1}] × [{2}, {3}]")
  @CsvSource({
    "-1, 1, -1, 1, 2",
    "-0.52, 1, -1, 0.52, 2",
    "-0.51, 1, -1, 1, 1",
    "-1, 0.51, -1, 1, 1",
    "-1, 1, -0.51, 1, 1",
    "-1, 1, -1, 0.51, 1",
    "-0.505, 0.505, -0.505, 0.505, 1",
    "-0.3, 1, -1, 0.3, 0",
    "-1, 0.3, -1, 0.3, 0",
    "-0.3, 1, -0.3, 1, 0"
  })
  void eachAxisWithRoomOnBothSidesHalvesEpsilon(
      double left, double right, double bottom, double top, int twoSided) {
    sketch.inThePlane().workingBox = box(left, right, bottom, top);
    sketch.unsafeLevel = 0.25;
    Slack.Value value = at(1e-6);

    double product =
        value.lipschitz().get(0) * (right - left) * value.lipschitz().get(1) * (top - bottom);
    assertThat(value.slack())
        .isCloseTo(Math.sqrt(2 * 1e-6 / (1 << twoSided) * product), withinPercentage(1e-6));
  }

  @Test
  void theOpenLoopTakesTheBoxRuleUnlessConstraintsCutTheBox() {
    // g = −¾x² + u, so the spans are 1.5·2 and 1·4.
    sketch.set("inputs.u: [0, 4]").inTheOpenLoop(polynomial(0)).unsafeLevel = 0.04;
    assertThat(at(1e-4).slack()).isBetween(Math.sqrt(24e-4), 1.05 * Math.sqrt(24e-4));

    sketch.set("input-constraints: u <= 3", "method.constraint-lipschitz: 2");
    assertThat(at(1e-4).slack()).isBetween(0.07, 0.074);
    assertThat(at(1e-4).note().orElseThrow()).contains("needs a ball");
  }

  @Test
  void aGivenConstantServesOnlyFromTheProvenNormUp() {
    // The slopes of g = −¾x² + u have the norm √3.25 = 1.803.
    sketch.set("inputs.u: [0, 4]").inTheOpenLoop(polynomial(0));
    double proven = at(1e-4).slack();

    sketch.set("method.constraint-lipschitz: 1.8");
    assertThat(at(1e-4).slack()).isEqualTo(proven);
    assertThat(at(1e-4).note().orElseThrow()).contains("below the proven");

    sketch.set("method.constraint-lipschitz: 2");
    assertThat(at(1e-4).slack()).isCloseTo(2 * Math.sqrt(32e-4 / Math.PI), withinPercentage(1e-6));
    assertThat(at(1e-4).note()).isEmpty();
    assertThat(at(0.9).note().orElseThrow()).contains("needs a ball");
  }

  @Test
  void roundingCoversTheSimulatorAndTheSampledPoint() {
    // A next state of magnitude 100 may be off by 10⁻⁸, where B′ = 200.
    sketch.reach = box(-1, 100);
    assertThat(rounding(0)).isBetween(2e-6, 1e-5);
    sketch.workingBox = box(-0.125, 0.125);
    assertThat(rounding(1e15)).isBetween(1e15 * Math.ulp(0.125), 1.0);
  }

  @Test
  void roundingCoversEveryLargeTermOfTheConstraint() {
    // Each has one term of 10¹², and a sum of a thousand such terms may lose a thousand ulps.
    List<Consumer<Sketch>> large =
        List.of(
            s -> s.barrier = polynomial(-1e12, 0, 1),
            s -> s.unsafeLevel = -1e12,
            s -> s.allowance = 1e12,
            s -> {
              s.workingBox = box(-1e3, 1e3);
              s.barrier = polynomial(0, 0, 0, 0, 1);
            },
            s -> s.multiplier = polynomial(0, -1e12),
            s -> {
              s.multiplier = polynomial(1e6);
              s.unsafeLevel = 1e6;
            },
            s -> s.set("inputs.u: [0, 1]").inTheOpenLoop(polynomial(1e12, -1e12)),
            s -> s.set("inputs.u: [-1e12, 0]").inTheOpenLoop(polynomial(0)));
    for (Consumer<Sketch> change : large) {
      Sketch changed = new Sketch();
      change.accept(changed);
      double rounding = with(changed, slack -> slack.rounding(List.of()));
      assertThat(rounding).as("%s", changed.solution()).isBetween(1000 * Math.ulp(1e12), 10.0);
    }
  }

  @Test
  void theMarginIsTheSumRoundedUp() {
    assertThat(Slack.margin(-1, 0.5, 0.25, 0.125)).isEqualTo(-0.125);
    assertThat(Slack.margin(-1, 1e-30, 0, 0)).isGreaterThan(-1);
    assertThat(Slack.margin(-1, 0, Double.NaN, 0)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource({"0.0049, 0.225", "0.09, 0.5"})
  void inThePlaneTheRegionWidensByMoreThanTheRootOfEpsilon(double epsilon, double slope) {
    // κ is a power of 2 above √ε: ⅛, so that |x|/2 reaches (0.2 + 2κ)/2, and then ½.
    sketch.inThePlane().unsafeLevel = 0.04;
    assertThat(at(epsilon).lipschitz()).allMatch(bound -> bound >= slope);
  }

  @Test
  void aTinyEpsilonNeedsSlopesOnlyAboveTheOptimumAndOnlyInTheClosedLoop() {
    // g = −(x² + 1)/4 is at least K for |x| ≤ 0.2, where |g′| ≤ 0.1.
    optimum = -0.26;
    assertThat(at(1e-7).lipschitz().get(0)).isBetween(0.1, 0.15);
    assertThat(at(1e-7).slack()).isBetween(1e-8, 1.5e-8);

    // g = −¾x² + u is at least K all the way to |x| = 1, though −¾x² is not.
    sketch.set("inputs.u: [0, 4]").inTheOpenLoop(polynomial(0));
    assertThat(at(1e-7).lipschitz().get(0)).isBetween(1.5, 1.6);
  }

  private Slack.Value at(double epsilon) {
    return with(sketch, slack -> slack.at(epsilon));
  }

  private double rounding(double slope) {
    return with(sketch, slack -> slack.rounding(List.of(slope)));
  }

  private <T> T with(Sketch sketch, Function<Slack, T> question) {
    try (Workers workers = new Workers(1)) {
      return question.apply(
          new Slack(sketch.problem(), sketch.solution(), optimum, sketch.dynamics(), workers));
    }
  }
}
