package org.levee.internal.spark;

import org.apache.spark.util.ShutdownHookManager;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;

/**
 * Words what goes wrong on a cluster. A task's failure travels as a value, since Spark would run a
 * failed task again and wrap its exception.
 */
final class Failures {
  private Failures() {}

  /**
   * Returns the exception that the driver throws for what a task caught, unless the cause may be
   * that its executor is ending. Only the text is kept, since a plugin's exception need not be
   * serialisable.
   */
  static RuntimeException ofTask(Throwable thrown) {
    if (ShutdownHookManager.inShutdown()) {
      // Spark gives the task to another executor.
      throw new IllegalStateException("the executor is ending", thrown);
    }
    if (thrown instanceof InputException mistake) {
      return new InputException(mistake.place(), mistake.fault(), mistake.remedy());
    }
    return new BackendException(
        thrown instanceof BackendException
            ? String.valueOf(thrown.getMessage())
            : "An executor failed with " + thrown + ".");
  }

  /** Describes a failure of Spark itself, whose messages go on with a stack trace. */
  static BackendException ofSpark(String what, Throwable thrown) {
    String reason = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
    return new BackendException(what + ": " + reason, thrown);
  }
}
