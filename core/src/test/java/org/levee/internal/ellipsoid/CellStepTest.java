package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Shapes;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Multipliers;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * On |x| ≤ h, a slope in [0.4, 0.8] and noise w reach S = 0.8h + w. Cauchy–Schwarz makes the lemma
 * exact there, with β = (1, h), α = S·(0.2h + w), and 0.8hS on the bracket that bounds x.
 */
class CellStepTest {
  // Each multiplier is raised by about this share, so that the form is definite and not singular.
  private static final double LIFT = 1e-5;

  private final Sketch sketch = new Sketch();
  private final Ellipsoid unit = Ellipsoid.of(polynomial(-1, 0, 1)).orElseThrow();

  @ParameterizedTest
  @CsvSource({
    "1, 0.199, 0, true",
    "1, 0.201, 0, false",
    "0.5, 0.599, 0, true",
    "0.5, 0.601, 0, false",
    "1, 0.1, -0.189, true",
    "1, 0.1, -0.191, false"
  })
  void theLemmaProvesWhatIsTrueAndNoMore(double half, double noise, double margin, boolean proven) {
    CellStep step = step(half, noise);
    assertThat(step.isProvenBy(exact(half, noise), margin)).isEqualTo(proven);
  }

  @Test
  void noMultipliersProveAStepThatLeaves() {
    CellStep step = step(0.5, 0.601);
    Random random = new Random(8);
    for (int trial = 0; trial < 3000; trial++) {
      Multipliers any =
          new Multipliers(
              random.nextDouble(-0.2, 0.4),
              List.of(random.nextDouble(-0.2, 0.8)),
              random.doubles(2, -0.2, 2).boxed().toList(),
              List.of(random.nextDouble(0.5, 1)));
      assertThat(step.isProvenBy(any, 0)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-300, Double.NaN, Double.POSITIVE_INFINITY})
  void aMultiplierMustBeFiniteAndNotNegative(double bad) {
    Multipliers good = exact(1, 0.1);
    CellStep step = step(1, 0.1);
    assertThat(
            List.of(
                new Multipliers(bad, good.slabs(), good.sizes(), good.states()),
                new Multipliers(good.ball(), List.of(bad), good.sizes(), good.states()),
                new Multipliers(good.ball(), good.slabs(), List.of(1.0, bad), good.states()),
                new Multipliers(good.ball(), good.slabs(), good.sizes(), List.of(bad)),
                new Multipliers(good.ball(), List.of(), good.sizes(), good.states())))
        .noneMatch(multipliers -> step.isProvenBy(multipliers, 0));
  }

  @Test
  void aDisturbanceOfNoWidthDoesNotSpoilTheProof() {
    Problem problem = sketch.set("disturbances.d: [0, 0]", "system.noise: 0.1").problem();
    Multipliers plain = exact(1, 0.1);
    CellStep step = step(problem, CellArguments.whole(problem), box(0.4, 0.8, 1, 1));
    assertThat(
            step.isProvenBy(
                new Multipliers(
                    plain.ball(), List.of(0.0, LIFT), List.of(1.0, 1.0, 1.0), plain.states()),
                0))
        .isTrue();
  }

  /** The worst member of the enclosure of f, with the worst noise, must keep to the bound on p. */
  @ParameterizedTest
  @ValueSource(strings = {"-x - 2*y", "x*y - sin(4*y)", "0.4*sign(x + y) - x"})
  void theBoundOnTheRestHoldsEveryMemberOfTheEnclosure(String controller) {
    Problem problem = Visit.loop(controller).set("system.noise.x: 0.01").problem();
    Random random = new Random(9);
    for (int trial = 0; trial < 400; trial++) {
      Visit visit = Visit.draw(problem, Draws.ellipse(random), random);
      Ellipsoid target = Draws.ellipse(random);
      double[] anchor = Shapes.pointIn(visit.cell().box(), random);
      Slopes slopes =
          new Slopes(
              Shapes.cellIn(problem.stateBox(), random),
              List.of(anySlopes(random), anySlopes(random)));
      CellStep step = CellStep.of(problem, visit.cell(), anchor, slopes, target).orElseThrow();
      for (int i = 0; i < 2; i++) {
        Interval rest =
            slopes
                .value()
                .side(i)
                .plus(Interval.symmetric(problem.system().noise().get(i)))
                .plus(
                    -target.barrier().frame().centre().get(i)
                        - Section.dot(step.next()[i], visit.point()));
        double bound = step.radii()[i][0] + Visit.ROUNDING;
        for (int j = 0; j < anchor.length; j++) {
          rest = rest.plus(slopes.rows().get(i).side(j).times(visit.arguments()[j] - anchor[j]));
          bound +=
              step.radii()[i][1 + j]
                  * Math.abs(Section.dot(step.deviations()[1 + j], visit.point()));
        }
        assertThat(rest.magnitude()).isLessThanOrEqualTo(bound);
      }
      for (Interval[] slab : step.slabs()) {
        double[] side = Arrays.stream(slab).mapToDouble(Interval::midpoint).toArray();
        // A thin slab magnifies the rounding of the visit.
        assertThat(Math.abs(Section.dot(side, visit.point()))).isLessThan(1 + 1e-6);
      }
    }
  }

  private static Box anySlopes(Random random) {
    return Shapes.cellIn(Box.of(4, j -> Interval.symmetric(2)), random);
  }

  private CellStep step(double half, double noise) {
    return step(sketch.set("system.noise: " + noise).problem(), box(-half, half), box(0.4, 0.8));
  }

  private CellStep step(Problem problem, Box cell, Box slopes) {
    CellArguments arguments =
        CellArguments.of(problem, sketch.controller, unit, cell).orElseThrow();
    return CellStep.of(
            problem,
            arguments,
            new double[slopes.dimension()],
            new Slopes(Box.point(0), List.of(slopes)),
            unit)
        .orElseThrow();
  }

  private static Multipliers exact(double half, double noise) {
    double reach = 0.8 * half + noise;
    double weight = 0.8 * half * reach * (1 + 2 * LIFT);
    return new Multipliers(
        half == 1 ? weight : 0,
        List.of(half == 1 ? 0 : weight),
        List.of(1.0, half),
        List.of(reach * (0.2 * half + noise) * (1 + LIFT)));
  }
}
