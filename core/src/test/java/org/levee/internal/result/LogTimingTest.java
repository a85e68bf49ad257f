package org.levee.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.levee.internal.problem.LogStep;
import org.levee.spi.Clock;

/** These words are part of the certificate's format. */
class LogTimingTest {
  @Test
  void statesTheLengthOfAWholeStep() {
    LogTiming timed = new LogTiming(Optional.of(new Clock(2, "s", 0)));
    assertThat(timed.clause(LogStep.ONE_ROW)).isEqualTo("a step is the log's period of 2 s");
    assertThat(timed.clause(new LogStep(20, Optional.empty())))
        .isEqualTo("a step is 20 rows of the log, or 2 s");
  }

  @Test
  void aStatedPeriodLeavesTheAssumptionListed() {
    LogTiming untimed = new LogTiming(Optional.empty());
    assertThat(untimed.clause(LogStep.ONE_ROW))
        .isEqualTo("the log has no clock, so a step is whatever time its transitions take");
    assertThat(untimed.clause(new LogStep(3, Optional.empty())))
        .isEqualTo("the log has no clock, so a step is whatever time 3 of its rows take");
    assertThat(untimed.clause(new LogStep(1, Optional.of(0.1))))
        .isEqualTo("a step is the stated period of 0.1 s");
    assertThat(untimed.clause(new LogStep(3, Optional.of(0.1))))
        .isEqualTo("a step is 3 rows of the log at the stated period of 0.1 s, or 0.3 s");
    assertThat(untimed.assumption().orElseThrow()).contains("takes the same time");
  }
}
