package org.levee.internal.spark;

import java.io.Serializable;
import org.apache.spark.util.ShutdownHookManager;
import org.levee.spi.BackendException;
import org.levee.spi.InputException;

/**
 * What went wrong on an executor. It travels as a value, since Spark would run a failed task again
 * and wrap its exception, and as text, since a plugin's exception need not be serialisable.
 */
sealed interface Failure extends Serializable {
  /** Returns the exception that the driver throws. */
  RuntimeException exception();

  /** Describes what a task caught, unless the cause may be that its executor is ending. */
  static Failure of(Throwable thrown) {
    if (ShutdownHookManager.inShutdown()) {
      // Spark gives the task to another executor.
      throw new IllegalStateException("the executor is ending", thrown);
    }
    if (thrown instanceof InputException mistake) {
      return new Input(mistake.place(), mistake.fault(), mistake.remedy());
    }
    return new Backend(
        thrown instanceof BackendException
            ? String.valueOf(thrown.getMessage())
            : "An executor failed with " + thrown + ".");
  }

  /** Describes a failure of Spark itself, whose messages go on with a stack trace. */
  static BackendException ofSpark(String what, Throwable thrown) {
    String reason = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
    return new BackendException(what + ": " + reason, thrown);
  }

  /** An {@link InputException}. */
  record Input(String place, String fault, String remedy) implements Failure {
    @Override
    public RuntimeException exception() {
      return new InputException(place, fault, remedy);
    }
  }

  /** Anything else. */
  record Backend(String message) implements Failure {
    @Override
    public RuntimeException exception() {
      return new BackendException(message);
    }
  }
}
