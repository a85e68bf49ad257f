package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.Requests.randomBlock;
import static org.levee.internal.Requests.row;
import static org.levee.internal.Requests.variable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.Requests;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;

class DerivativesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aLinearPlantFollowsTheStabilityPolynomial(int substeps) {
    // On ẋ = −2(x − u), a classical step multiplies x − u by 1 + z + z²/2 + z³/6 + z⁴/24, z = −2h.
    double z = -2 * 0.5 / substeps;
    double factor = Math.pow(1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24, substeps);
    SymbolicSystem system = system("-2*(x - u)", "1", "1/2", substeps);
    assertThat(system.step(new double[] {1, 0}, new double[] {0.25}))
        .containsExactly(new double[] {0.25 + 0.75 * factor, 0.5}, within(1e-14));
    Dual next = system.enclose(Dual.variables(cube(1)))[0];
    assertThat(next.slope(0).upper()).isCloseTo(factor, within(1e-13));
    assertThat(next.slope(2).lower()).isCloseTo(1 - factor, within(1e-13));
  }

  @Test
  void anOscillatorTurnsByItsPeriod() {
    // The exact flow is a rotation; the error of 100 steps is about h⁴/120.
    assertThat(system("y", "-x", "1", 100).step(new double[] {1, 0}, new double[1]))
        .containsExactly(new double[] {Math.cos(1), -Math.sin(1)}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 100", "3, 100", "3, 2500"})
  void blocksEqualTheOnePointStepAndLieInTheEnclosure(int substeps, int size) {
    SymbolicSystem system = system("y", "9.81*sin(x) - y*abs(y) + u", "0.1", substeps);
    SampleBlock block = randomBlock(2, 1, size, 3);
    system.step(block);
    assertThat(block.states()).isDeepEqualTo(randomBlock(2, 1, size, 3).states());
    Box range = Dual.values(system.enclose(Dual.constants(cube(1))));
    for (int k = 0; k < size; k++) {
      assertThat(row(block.next(), k))
          .containsExactly(system.step(row(block.states(), k), row(block.inputs(), k)));
      assertThat(range.contains(row(block.next(), k))).isTrue();
    }
  }

  @Test
  void theEnclosureOfAStiffPlantContracts() {
    // x decays by e⁻⁵⁰; plain intervals would grow by about e⁵⁰.
    SymbolicSystem system = system("-500*x - x^3", "-y", "0.1", 100);
    Dual next = system.enclose(Dual.variables(cube(1)))[0];
    assertThat(next.value().magnitude()).isLessThan(1e-12);
    assertThat(next.slope(0).magnitude()).isLessThan(1e-12);
  }

  @Test
  void aStageThatLeavesTheDomainOfATermIsNamed() {
    Box states = Box.of(2, axis -> Interval.symmetric(1));
    assertThatThrownBy(
            () -> system("-1 - sqrt(x + 1.01)", "0", "0.5", 2).regularStates(states, states))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("system.derivatives.x: the term 'sqrt(x + 1.01)' gives NaN");
  }

  @Test
  void refusesABadPeriodOrCount() {
    assertThatThrownBy(() -> system("x", "y", "-0.1", 1))
        .hasMessageContaining("system.period: '-0.1' is not a positive time");
    assertThatThrownBy(() -> system("x", "y", "0.1", 0)).hasMessageContaining("system.substeps");
  }

  private static Box cube(double radius) {
    return Box.of(3, axis -> Interval.symmetric(radius));
  }

  private static SymbolicSystem system(String first, String second, String period, int substeps) {
    return (SymbolicSystem)
        Requests.create(
            "derivatives",
            List.of(variable("x", -1, 1), variable("y", -1, 1)),
            List.of(variable("u", -1, 1)),
            Map.of(
                "derivatives", Map.of("x", first, "y", second),
                "period", period,
                "substeps", substeps),
            Path.of(""));
  }
}
