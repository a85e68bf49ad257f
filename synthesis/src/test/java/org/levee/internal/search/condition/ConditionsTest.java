package org.levee.internal.search.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.model.Plants;
import org.levee.internal.optimisation.FiniteDifferences;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.TestPoint;
import org.levee.spi.Horizon;

class ConditionsTest {
  private final Sketch sketch =
      Plants.controlled("x + u")
          .set("property.unsafe.x: [0.9, 1]", "input-constraints: [u <= 0.2]");
  private final ClosedLoop loop = Plants.loop(sketch, new Horizon.Infinite(), 0);
  private final StateSampler sampler =
      new StateSampler(loop.template(), new WorkingBoxes(loop.template()));
  private final SeparationCondition separation = new SeparationCondition(sampler);
  private final Conditions conditions =
      Conditions.of(sampler, new StepCondition(false), separation);
  // B = 4x² − 1, u = 0.1 − x/2 and s = ½.
  private final double[] parameters = {-1, 0, 4, 0.1, -0.5, 1};

  // g/τ = 2·(4·(x/2 + 0.1)² − 1 − (4x² − 1)/2) = −2x² + 0.8x − 0.92 peaks at x = 0.2.
  @Test
  void findsAndKeepsTheWorstStateOfTheStep() {
    assertThat(worst(Condition.Role.STEP)).isCloseTo(-0.84, within(1e-4));
    assertThat(conditions.worst().known())
        .anyMatch(point -> Math.abs(point.state()[0] - 0.2) < 0.01);
  }

  // B is at most −¾ on X₀, which is nearer 0 than the least B on Xᵤ, 2.24.
  @Test
  void findsTheNarrowestClearanceOfTheSets() {
    assertThat(worst(Condition.Role.SEPARATION) / separation.weight())
        .isCloseTo(-0.75, within(1e-6));
  }

  // u = 0.35 at the region's edge x = −½.
  @Test
  void findsAnInputConstraintBrokenInTheRegion() {
    assertThat(worst(Condition.Role.CONSTRAINT)).isPositive();
  }

  @Test
  void everyConditionsGradientMatchesFiniteDifferences() {
    List<TestPoint> points = loop.points(List.of(new double[] {0.1}, new double[] {-0.6}));

    assertThat(conditions.terms(loop, points))
        .hasSize(4)
        .allSatisfy(
            terms -> {
              for (int term : new int[] {0, 1}) {
                double[] expected =
                    FiniteDifferences.gradient(x -> terms.values(x)[term], parameters);
                assertThat(terms.gradient(parameters, term))
                    .containsExactly(expected, within(FiniteDifferences.TOLERANCE));
              }
            });
  }

  @Test
  void theReachGrowsOnlyWhereAStepLeaves() {
    sampler.boxes().fitReach(loop, new double[][] {{-0.5, 1.3}}, false);

    assertThat(sampler.boxes().reach().side(0).lower()).isEqualTo(-1);
    assertThat(sampler.boxes().reach().side(0).upper()).isGreaterThan(1.3);
  }

  @Test
  void theWorkingBoxShrinksToHoldTheRegion() {
    assertThat(sampler.boxes().shrinkAround(sampler.region(parameters, 1).stream())).isTrue();
    assertThat(sampler.box().contains(box(-0.5, 0.5))).isTrue();
    assertThat(sampler.boxes().shrinkAround(sampler.region(parameters, 1).stream())).isFalse();
  }

  private double worst(Condition.Role role) {
    return conditions.findWorst(role, loop, parameters, 20);
  }
}
