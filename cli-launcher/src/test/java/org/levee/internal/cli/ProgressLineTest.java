package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();
  private final ProgressLine line =
      new ProgressLine(new PrintStream(shown, true, UTF_8), clock::get);

  @Test
  void extrapolatesTheTimeLeftWithinAPhase() {
    line.report("Searching", 0, 0);
    clock.set(50_000_000_000L);
    line.report("Sampling", 0, 4000);
    clock.set(60_000_000_000L);
    line.report("Sampling", 1000, 4000);

    // A quarter took 10 s.
    assertThat(shown.toString(UTF_8)).endsWith("\rSampling: 1,000 of 4,000 (25%), 30 s left\r");
  }

  @Test
  void aShortRunShowsNothing() {
    line.report("Sampling", 1, 2);
    line.erase();

    assertThat(shown.size()).isZero();
  }

  @Test
  void leavesTheLineBlank() {
    clock.set(1_000_000_000);
    line.report("Searching", 0, 0);
    line.close();
    clock.set(2_000_000_000);
    line.report("Searching", 0, 0);

    assertThat(shown.toString(UTF_8)).isEqualTo("\rSearching\r\r         \r");
  }
}
