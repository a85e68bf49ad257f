package org.levee.internal.interruption;

import org.levee.spi.BackendException;

/** Lets a long loop end when its thread is interrupted, as it is at a run's time limit. */
public final class Interruption {
  private Interruption() {}

  /**
   * Returns at once, unless this thread is interrupted. It leaves the thread so.
   *
   * @throws BackendException if it is
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new BackendException("Levee was interrupted.");
    }
  }
}
