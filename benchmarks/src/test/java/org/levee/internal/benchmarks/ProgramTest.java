package org.levee.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private static final Program SHELL = new Program(List.of("sh", "-c"));

  @Test
  void readsTheFiguresThatAProgramPrints() {
    Run run = SHELL.with("echo '{\"verdict\": \"certified\", \"optimum\": -3.5E-1}'").median(3);

    assertThat(run.field("verdict")).contains("certified");
    assertThat(run.number("optimum")).isEqualTo(-0.35);
    assertThat(run.number("slack")).isNaN();
  }

  @Test
  void aFailedRunKeepsItsReasonAndGivesNoRatio() {
    Run run = SHELL.with("echo 'out of memory' >&2; exit 1").median(3);

    assertThat(run.time()).startsWith("failed").endsWith("out of memory");
    assertThat(Table.figure(100 / run.score())).isEqualTo("none");
  }

  @Test
  void aProgramThatIsMissingOrNeverEndsIsAFailedRun() {
    assertThat(new Program(List.of("./no-such-program")).run().time()).contains("no-such-program");
    assertThat(SHELL.with("sleep 600").within(Duration.ofMillis(50)).run().time())
        .endsWith("out of time");
  }
}
