package org.levee.spi;

/** A simulator or a solver failed. The command line answers it with exit code 3. */
public final class BackendException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Describes the failure in whole sentences, with the request that caused it. */
  public BackendException(String message) {
    super(message);
  }

  /** Describes the failure, and keeps its cause. */
  public BackendException(String message, Throwable cause) {
    super(message, cause);
  }
}
