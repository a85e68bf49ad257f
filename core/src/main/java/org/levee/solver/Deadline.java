package org.levee.solver;

import java.time.Duration;

/** The moment at which a solver gives up. Interrupting its thread brings that moment forward. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  Deadline(Duration limit) {
    this.limit = limit;
  }

  /** Returns the time left, which is negative once the limit has passed. */
  public Duration remaining() {
    return limit.minusNanos(System.nanoTime() - start);
  }

  /** Returns whether it is time to give up. */
  public boolean hasPassed() {
    return remaining().compareTo(Duration.ZERO) <= 0 || Thread.currentThread().isInterrupted();
  }
}
