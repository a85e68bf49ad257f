package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLogTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();
  private final ProgressLog log = new ProgressLog(new PrintStream(shown, true, UTF_8), clock::get);

  @Test
  void speaksOnlyWhenRemindedAndUntilClosed() {
    log.report("Searching", 0, 0);
    log.report("Covering", 1, 4);
    clock.set(30_000_000_000L);
    log.remind();
    log.close();
    log.remind();

    assertThat(shown.toString(UTF_8).lines())
        .containsExactly("levee: still running after 30 s. Covering: 25%.");
  }
}
