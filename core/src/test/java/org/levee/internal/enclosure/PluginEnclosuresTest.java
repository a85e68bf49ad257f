package org.levee.internal.enclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Enclosure;
import org.levee.spi.Sensitivity;

/** The plugin encloses x⁺ = x/2 exactly. */
class PluginEnclosuresTest {
  @ParameterizedTest
  @CsvSource({"0.4, true", "0.41, false"})
  void theyAreTestedOutsideTheBoxOfADeclaredSensitivityToo(double next, boolean held) {
    PluginEnclosures plugin =
        new PluginEnclosures(
            new Halving(), new Sketch().problem().withSlopesWithin(box(-0.5, 0.5)));
    assertThat(
            plugin.holds(
                new Transition(new double[] {0}, new double[] {0}),
                new Transition(new double[] {0.8}, new double[] {next})))
        .isEqualTo(held);
  }

  private static final class Halving implements DynamicalSystem {
    @Override
    public double[] step(double[] state, double[] input) {
      return new double[] {state[0] / 2};
    }

    @Override
    public Optional<Enclosure> enclosure(Box points) {
      return Optional.of(
          new Enclosure(
              Box.of(points.side(0).times(0.5)),
              new Sensitivity.Jacobian(List.of(Box.point(0.5)))));
    }
  }
}
