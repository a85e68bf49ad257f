package org.levee.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The cases that random formulas do not reach. Expected values are derived by hand. */
class DualTest {
  private static final Interval UNIT = Interval.symmetric(1);

  @Test
  void aKinkHasTheSlopesOfBothSidesEvenAtTheEdgeOfTheBox() {
    assertThat(variable(-1, 2).abs().slope(0)).isEqualTo(UNIT);
    assertThat(variable(0, 2).abs().slope(0)).isEqualTo(UNIT);
    assertThat(variable(-3, -2).abs().slope(0)).isEqualTo(Interval.of(-1));
    assertThat(variable(1, 2).clip(UNIT).slope(0)).isEqualTo(new Interval(0, 1));
    assertThat(variable(2, 3).clip(UNIT).slope(0)).isEqualTo(Interval.ZERO);
    assertThat(variable(-0.5, 0.5).clip(UNIT).slope(0)).isEqualTo(Interval.ONE);
    assertThat(variable(-3, 0.5).clip(UNIT).value()).isEqualTo(new Interval(-1, 0.5));
  }

  @Test
  void aRootAtZeroHasAValueButNoSlope() {
    Dual root = variable(0, 4).sqrt();
    assertThat(root.value().contains(new Interval(0, 2))).isTrue();
    assertThat(root.isBounded()).isFalse();
    assertThat(variable(0, 4).power(Dual.constant(Interval.of(1.5))).isBounded()).isTrue();
  }

  @Test
  void nothingMakesAnUndefinedValueDefined() {
    Dual undefined = variable(-1, 1).log();
    Dual zero = Dual.constant(Interval.ZERO);
    assertThat(
            List.of(
                undefined.times(zero),
                undefined.power(zero),
                undefined.clip(UNIT),
                undefined.tanh(),
                zero.hypot(undefined)))
        .allMatch(dual -> dual.value().equals(Interval.UNDEFINED));
  }

  @Test
  void aNormIsLipschitzAtTheOrigin() {
    Dual[] x = Dual.variables(Box.of(new Interval(0, 3), new Interval(-4, 0)));
    Dual norm = x[0].hypot(x[1]);
    assertThat(norm.value().upper()).isBetween(5.0, 5 + 1e-13);
    assertThat(List.of(norm.slope(0), norm.slope(1))).containsOnly(UNIT);
  }

  @Test
  void compositionFollowsTheChainRule() {
    // (a, b) ↦ ab after (x + y, x − y) is x² − y², with the gradient (6, −2) at (3, 1).
    Dual[] x = Dual.variables(Box.point(3, 1));
    Dual[] inner = {x[0].plus(x[1]), x[0].minus(x[1])};
    Dual[] outer = Dual.variables(Dual.values(inner));
    Dual composed = outer[0].times(outer[1]).after(inner);
    assertThat(composed.value().contains(8)).isTrue();
    assertThat(composed.slope(0)).isEqualTo(Interval.of(6));
    assertThat(composed.slope(1)).isEqualTo(Interval.of(-2));
  }

  private static Dual variable(double lower, double upper) {
    return Dual.variables(Box.of(new Interval(lower, upper)))[0];
  }
}
