package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.expression.Expression;
import org.levee.internal.fixture.Sketch;

/** Each set is placed by hand against the disc of radius 0.5 about (0.25, 0). */
class QuadraticConditionTest {
  private final Ellipsoid disc = Draws.disc(0.25, 0, 0.5);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (x - 1)^2 + y^2 <= 0.24^2         | true
      (x - 1)^2 + y^2 <= 0.25^2         | false
      -(x - 1)*(1 - x)/4 + y*y/4 <= 0.0144 | true
      -(x - 1)*(1 - x)/4 + y*y/4 <= 0.0169 | false
      3*x + 4*y >= 3.3                  | true
      3*x + 4*y >= 3.2                  | false
      (x - 0.25)*y >= 0.13              | true
      (x - 0.25)*y >= 0.12              | false
      """)
  void aSetIsMissedOnlyIfItIsApart(String condition, boolean missed) {
    assertThat(QuadraticCondition.proves(read(condition), disc, 1, 0)).isEqualTo(missed);
  }

  // On the disc of radius r about the origin, the greatest B is (0.25 + r)²/0.25 − 1.
  @ParameterizedTest
  @CsvSource({"0.24, 0, true", "0.26, 0, false", "0.15, -0.34, true", "0.15, -0.37, false"})
  void aSetIsHeldOnlyBelowTheLevel(double radius, double level, boolean held) {
    assertThat(QuadraticCondition.proves(read("x^2 + y^2 <= " + radius + "^2"), disc, -1, level))
        .isEqualTo(held);
  }

  // Each meets the disc, and would miss it without the terms beyond the second degree.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^3 >= 0.4",
        "x*x*x >= 0.4",
        "(x^2)^2 >= 0.3",
        "1/(x + 1) >= 1.2",
        "exp(x) >= 2",
        "x/0 >= 1",
        "0*x <= 0"
      })
  void otherFormulasProveNothing(String condition) {
    assertThat(QuadraticCondition.proves(read(condition), disc, 1, 0)).isFalse();
  }

  // The two sides of the test are the same double, so the term is 1. Intervals cannot tell that.
  @Test
  void aConstantMayHaveABranchThatNamesAState() {
    assertThat(QuadraticCondition.proves(read("x >= 1 + if(sin(1) < sin(1), y, 1)"), disc, 1, 0))
        .isTrue();
  }

  private static Expression read(String condition) {
    return new Sketch()
        .inThePlane()
        .set("property.unsafe.where: " + condition)
        .problem()
        .unsafe()
        .get(0)
        .conditions()
        .get(0);
  }
}
