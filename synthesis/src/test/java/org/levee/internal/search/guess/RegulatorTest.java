package org.levee.internal.search.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.model.Plants;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.spi.Horizon;

class RegulatorTest {
  // For x⁺ = ax + bu, Riccati's equation is b²p² + (r − a²r − b²)p − r = 0, with the gain
  // −abp/(r + b²p). The tolerance is that of the Jacobian's central differences.
  @ParameterizedTest
  @CsvSource({"1, 1", "1.5, 0.5", "1, 0.001"})
  void solvesTheScalarRiccatiEquation(double a, double b) {
    Regulator regulator = near(Plants.controlled(a + "*x + " + b + "*u")).get(0);
    double linear = 1 - a * a - b * b;
    double p = (Math.sqrt(linear * linear + 4 * b * b) - linear) / (2 * b * b);

    assertThat(regulator.form().getEntry(0, 0)).isCloseTo(p, within(1e-6 * p));
    assertThat(regulator.gain().get(0).getEntry(0))
        .isCloseTo(-a * b * p / (1 + b * b * p), within(1e-6));
  }

  // x⁺ = x/2 + 0.1 rests at 0.2, and Lyapunov's equation p = 1 + p/4 gives 4/3.
  @Test
  void aGivenControllerGetsTheLyapunovFormAboutItsEquilibrium() {
    List<Regulator> found = near(Plants.controlled("x + u").set("controller.u: 0.1 - x/2"));

    assertThat(found).hasSize(1);
    assertThat(found.get(0).state().getEntry(0)).isCloseTo(0.2, within(1e-6));
    assertThat(found.get(0).form().getEntry(0, 0)).isCloseTo(4.0 / 3, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x + 2 + u", "2*x"})
  void withNoEquilibriumOrNoAuthorityTheGuessesAreBalls(String next) {
    ClosedLoop loop = Plants.loop(Plants.controlled(next), new Horizon.Infinite(), 0);

    assertThat(FirstGuess.all(loop.template(), loop.model()))
        .isNotEmpty()
        .noneMatch(FirstGuess::aboutEquilibrium);
  }

  private static List<Regulator> near(Sketch sketch) {
    ClosedLoop loop = Plants.loop(sketch, new Horizon.Infinite(), 0);
    return Regulator.near(loop.template(), loop.model(), loop.template().initialStates());
  }
}
