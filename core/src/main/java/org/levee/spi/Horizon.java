package org.levee.spi;

import java.io.Serializable;

/** How long a system stays safe. */
public sealed interface Horizon extends Serializable {
  /** For ever. */
  record Infinite() implements Horizon {}

  /**
   * At the steps 0, 1, …, {@code count}.
   *
   * @param count at least 1
   */
  record Steps(int count) implements Horizon {
    /** Rejects a count below 1. */
    public Steps {
      if (count < 1) {
        throw new IllegalArgumentException("a horizon has at least one step, not " + count);
      }
    }
  }
}
