package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.spi.Sensitivity;

/** What a refutation rests on is in §6 of docs/guarantees.md. CheckerTest has the claims. */
class AssumptionsTest {
  @Test
  void aRefutationNamesTheSensitivityOnlyIfItRuledOutOtherInputs() {
    assertThat(Assumptions.ofRefutation(false)).singleElement().asString().contains("rounding");
    assertThat(Assumptions.ofRefutation(true)).hasSize(2).last().asString().contains("sensitivity");
  }

  // At 15 digits the end would read 0.5, and the proof could use more than is assumed.
  @Test
  void theBoxOfASensitivityIsStatedInFull() {
    Knowledge estimate =
        new Knowledge.Sampled(
            new Sensitivity.Lipschitz(1),
            true,
            List.of(),
            Optional.of(box(-0.1, Math.nextUp(0.5))));
    assertThat(
            Assumptions.of(
                    new Sketch().problem(),
                    new Evidence.Cover("+", List.of(), -1),
                    estimate,
                    Optional.empty())
                .get(0))
        .endsWith("within the smaller box x in [-0.1, 0.5000000000000001].");
  }
}
