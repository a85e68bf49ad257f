package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.fixture.Shapes;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** The form must hold f as plain evaluation gives it, at points that are often on a face. */
class SlopesTest {
  private static final Box PLANE = box(-1, 1, -1, 1);

  @ParameterizedTest
  @ValueSource(
      strings = {"x^2", "x^3*y + exp(2*y)", "abs(x - y) + sin(5*x)", "if(x > 0.1, y, x^2 - 1)"})
  void theFormHoldsAboutAnAnchorInOrOutOfTheBox(String formula) {
    Sketch sketch = new Sketch().inThePlane().set("system.equations.x: " + formula);
    Problem problem = sketch.problem();
    Dynamics dynamics = sketch.dynamics();
    Random random = new Random(7);
    int bounded = 0;
    for (int trial = 0; trial < 300; trial++) {
      Box cell = Shapes.cellIn(PLANE, random);
      double[] anchor = Shapes.pointIn(trial % 2 == 0 ? cell : PLANE, random);
      double[] point = Shapes.pointIn(cell, random);
      Slopes slopes = Slopes.about(problem, dynamics, cell, anchor);
      if (slopes.isBounded()) {
        bounded++;
        Interval next = slopes.value().side(0).plus(Interval.symmetric(Visit.ROUNDING));
        for (int j = 0; j < 2; j++) {
          next = next.plus(slopes.rows().get(0).side(j).times(point[j] - anchor[j]));
        }
        assertThat(problem.system().formulas().get(0).evaluate(point))
            .isBetween(next.lower(), next.upper());
      }
    }
    assertThat(bounded).isGreaterThan(150);
  }

  // The slope of x² reaches 2k/8 on the k-th box, and the mean of those is 9/8.
  @Test
  void theSlopesAreAboutHalfAsWideAsTheJacobian() {
    assertThat(about("x^2").rows().get(0).side(0).upper()).isBetween(1.125, 1.125 + 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqrt(x + 0.9)", "1/(x - 0.95)", "0*log(x + 0.9)"})
  void thereIsNoFormWhereFHasNoValue(String formula) {
    assertThat(about(formula).isBounded()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0, 0.2, true", "0.51, 0, 0.2, false", "0.5, 0.51, 0.2, false"})
  void aSensitivityServesOnlyWithinItsBox(double end, double anchor, double seen, boolean bounded) {
    assertThat(sampled(end, anchor, seen).isBounded()).isEqualTo(bounded);
  }

  @Test
  void anObservationOutsideThatBoxSaysNothing() {
    assertThat(sampled(0.5, 0, 0.51).value().side(0).contains(1e300)).isTrue();
  }

  private static Slopes sampled(double end, double anchor, double seen) {
    Problem problem = new Sketch().problem().withSlopesWithin(box(-0.5, 0.5));
    Transition step = new Transition(new double[] {seen}, new double[] {seen / 2});
    Dynamics dynamics =
        new Continuity(problem, new Sensitivity.Lipschitz(0.5)).dynamics(point -> List.of(step));
    return Slopes.about(problem, dynamics, box(0, end), new double[] {anchor});
  }

  private static Slopes about(String formula) {
    Sketch sketch = new Sketch().set("system.equations.x: " + formula);
    return Slopes.about(sketch.problem(), sketch.dynamics(), box(-1, 1), new double[] {0});
  }
}
