package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What a refutation rests on is in §6 of docs/guarantees.md. CheckerTest has the claims. */
class AssumptionsTest {
  @Test
  void aRefutationNamesTheSensitivityOnlyIfItRuledOutOtherInputs() {
    assertThat(Assumptions.ofRefutation(false)).singleElement().asString().contains("rounding");
    assertThat(Assumptions.ofRefutation(true)).hasSize(2).last().asString().contains("sensitivity");
  }
}
