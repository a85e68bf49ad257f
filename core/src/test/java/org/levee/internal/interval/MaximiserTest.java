package org.levee.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.spi.Box;
import org.levee.spi.Settings;

/** The maxima are worked by hand. */
class MaximiserTest {
  private static final double HAIR = 1e-7;
  private static final Box BOX = box(-1, 2, -2, 1.5);

  @ParameterizedTest(name = "{0} where {1} ≤ 0")
  @CsvSource(
      delimiter = ';',
      value = {
        "x - 2*y;                          -1;                  6;    2;    -2",
        "y - x;                            -1;                  2.5;  -1;   1.5",
        "1 - (x - 0.3)^2 - (y + 0.7)^2;    -1;                  1;    0.3;  -0.7",
        "y - abs(x - 0.3);                 -1;                  1.5;  0.3;  1.5",
        "exp(-1e6*(x - 1.234)^2) - y^2;    -1;                  1;    1.234; 0",
        "-sqrt(x + 1) - y^2;               -1;                  0;    -1;   0",
        "3*x + 4*y;                        x^2 + y^2 - 1;       5;    0.6;  0.8",
        "-x^2 - y^2;                       2 - x - y;           -2;   1;    1",
        "x + 2*y;                          x + y;               1;    -1;   1",
        "-x^2 - y^2;                       x^2 + y^2 - 1;       0;    0;    0",
        "x;                                (x - 0.1)^2 + y^2 - 1e-4; 0.11; 0.11; 0"
      })
  void decidesALevelAHairFromTheMaximum(
      String objective, String constraint, double maximum, double x, double y) {
    Maximiser maximiser = maximiser(objective, constraint);

    for (int cells : new int[] {1, 3, 9, 40, 200}) {
      assertThat(maximiser.search(Double.NEGATIVE_INFINITY, 0, cells).upper())
          .isGreaterThanOrEqualTo(maximum - 1e-15);
    }
    assertThat(maximiser.exceeds(maximum + HAIR)).isEmpty();
    assertThat(maximiser.exceeds(maximum - HAIR).orElseThrow().centre())
        .containsExactly(new double[] {x, y}, within(0.01));
  }

  @Test
  void stopsWithinItsTolerance() {
    assertThat(
            maximiser("x*(1 - x) - y*y", "-1").search(Double.NEGATIVE_INFINITY, 1e-4, 9999).upper())
        .isBetween(0.25, 0.2501);
  }

  @Test
  void aLevelThatIsOnlyReachedIsNotExceeded() {
    assertThat(maximiser("x", "-1").exceeds(2)).isEmpty();
    assertThat(maximiser("x", "-1").exceeds(Math.nextDown(2.0))).isPresent();
  }

  @Test
  void aSetThatOnlyTouchesTheBoxIsNotEmpty() {
    assertThat(maximiser("x", "2 - x").search(0, 0, 99).upper()).isEqualTo(2);
    assertThat(maximiser("x", "2.000001 - x").search(0, 0, 99).upper()).isNegative().isInfinite();
  }

  @Test
  void allConstraintsHoldTogether() {
    Maximiser wedge = maximiser("y", "y - x", "y + x - 1");
    assertThat(wedge.exceeds(0.5 + HAIR)).isEmpty();
    assertThat(wedge.exceeds(0.5 - HAIR)).isPresent();
  }

  @Test
  void whatIsUndefinedIsNeverProven() {
    assertThat(maximiser("log(x)", "-1").search(9, 0, 99).upper()).isPositive().isInfinite();
    assertThat(maximiser("1/(x - 0.3)", "-1").search(9, 0, 99).upper()).isPositive().isInfinite();
    assertThat(maximiser("-x", "1 + sqrt(x)").search(0, 0, 99).upper()).isGreaterThanOrEqualTo(1);
  }

  @Test
  void sidesAreComparedByTheirShareOfTheBox() {
    assertThat(Maximiser.share(box(0, 1), box(0, 4), 0)).isEqualTo(0.25);
    assertThat(Maximiser.widestAxis(box(0, 0, 0, 9, 0, 1), box(0, 0, 0, 99, 0, 2))).isEqualTo(2);
  }

  @Test
  void aMonotoneFunctionNeedsOneCell() {
    assertThat(maximiser("x - x^2/8", "-1").search(0, 0, 1).upper()).isBetween(1.5, 1.5 + 1e-12);
  }

  private static Maximiser maximiser(String objective, String... constraints) {
    return new Maximiser(
        BOX, function(objective), Arrays.stream(constraints).map(MaximiserTest::function).toList());
  }

  private static Function<Box, Dual> function(String text) {
    Expression formula = new Scope(List.of("x", "y"), Map.of()).formula(Settings.of("", text));
    return cell -> formula.enclose(Dual.variables(cell));
  }
}
