package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** A cell must hold each {@link Visit}. The other values are those of lines on a disc, by hand. */
class CellArgumentsTest {
  @ParameterizedTest
  @ValueSource(strings = {"-x - 2*y", "x*y - sin(4*y)", "0.4*sign(x + y) - x", "abs(y) - 0.2"})
  void eachQuantityKeepsToItsFormAndItsRange(String controller) {
    Problem problem = Visit.loop(controller).problem();
    Random random = new Random(6);
    for (int trial = 0; trial < 400; trial++) {
      Visit visit = Visit.draw(problem, Draws.ellipse(random), random);
      for (int k = 0; k < visit.coordinates().length; k++) {
        Section.Slab slab = visit.cell().slabs().get(k);
        requireHeld(slab.quantity(), slab.range(), visit, visit.coordinates()[k]);
      }
      for (int j = 0; j < visit.arguments().length; j++) {
        requireHeld(
            visit.cell().arguments().get(j),
            visit.cell().box().side(j),
            visit,
            visit.arguments()[j]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.399, -Infinity, true",
    "0.401, -Infinity, false",
    "0, 2.49, true",
    "0, 2.51, false"
  })
  void aCellIsEmptyOnlyBeyondTheDisc(double leastY, double leastInput, boolean present) {
    Problem problem = steered("3*x + 4*y").problem();
    assertThat(
            on(problem, box(0.3, 1, leastY, 1, leastInput, Double.POSITIVE_INFINITY)).isPresent())
        .isEqualTo(present);
  }

  // u + v = 0.6x + 0.8y reaches 0.5, where the ranges of u and v alone would allow 0.7.
  @ParameterizedTest
  @CsvSource({"0.501, true", "0.499, false"})
  void theInputsMeetAConstraintTogether(double most, boolean met) {
    Problem problem =
        steered("0.6*x")
            .set("inputs.v: [-1, 1]", "controller.v: 0.8*y", "input-constraints: u + v <= " + most)
            .problem();
    assertThat(on(problem, CellArguments.whole(problem)).orElseThrow().meets(problem))
        .isEqualTo(met);
  }

  @Test
  void aControllerWithoutAValueLeavesTheCellOpen() {
    Problem problem = steered("sqrt(x)").problem();
    assertThat(
            problem
                .domain()
                .contains(on(problem, CellArguments.whole(problem)).orElseThrow().box()))
        .isFalse();
  }

  private static Sketch steered(String controller) {
    return new Sketch().inThePlane().set("inputs.u: [-1, 1]", "controller.u: " + controller);
  }

  private static Optional<CellArguments> on(Problem problem, Box cell) {
    return CellArguments.of(
        problem, new Controller.Given(problem.controller()), Draws.disc(0, 0, 0.5), cell);
  }

  private static void requireHeld(Affine form, Interval range, Visit visit, double value) {
    assertThat(value)
        .isBetween(range.lower() - Visit.ROUNDING, range.upper() + Visit.ROUNDING)
        .isCloseTo(
            Section.dot(form.coefficients(), visit.point()), within(form.error() + Visit.ROUNDING));
  }
}
