package org.levee.internal.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.levee.internal.sampling.Progress;
import org.levee.internal.summary.Overviews;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Progress as whole lines: each new phase in the log, and now and then a word on a long run. */
final class ProgressLog implements Progress {
  private static final Logger LOG = LoggerFactory.getLogger(ProgressLog.class);
  // The first wait is longer than a usual run. Later ones double, so that hours fill no screen.
  private static final long FIRST_WAIT_MILLIS = 10_000;
  private static final long LONGEST_WAIT_MILLIS = 60_000;

  private final PrintStream errors;
  private final LongSupplier nanoClock;
  private final long start;
  private String phase = "Starting";
  private long done;
  private long total;
  private volatile boolean closed;

  ProgressLog(PrintStream errors, LongSupplier nanoClock) {
    this.errors = errors;
    this.nanoClock = nanoClock;
    start = nanoClock.getAsLong();
  }

  @Override
  public synchronized void report(String name, long part, long whole) {
    if (!name.equals(phase)) {
      LOG.info("{}", name);
    }
    phase = name;
    done = part;
    total = whole;
  }

  /**
   * Speaks now and then until closed, on its own thread, since a step may report nothing for long.
   */
  void startReminding() {
    Thread timer = new Thread(this::keepReminding, "levee-progress");
    timer.setDaemon(true);
    timer.start();
  }

  /** Says what the run is doing. */
  synchronized void remind() {
    if (!closed) {
      errors.println(
          "levee: still running after %s. %s%s."
              .formatted(
                  Overviews.duration((double) (nanoClock.getAsLong() - start) / 1e9),
                  phase,
                  total > 0 ? ": " + (int) (100.0 * (double) done / (double) total) + "%" : ""));
    }
  }

  synchronized void close() {
    closed = true;
  }

  private void keepReminding() {
    try {
      for (long wait = FIRST_WAIT_MILLIS; !closed; wait = Math.min(LONGEST_WAIT_MILLIS, 2 * wait)) {
        Thread.sleep(wait);
        remind();
      }
    } catch (InterruptedException shuttingDown) {
      Thread.currentThread().interrupt();
    }
  }
}
