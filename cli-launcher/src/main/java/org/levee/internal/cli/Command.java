package org.levee.internal.cli;

import org.levee.spi.InputException;

/** One thing that {@code levee} does. */
interface Command {
  /** Returns its name, its help and its options. */
  Syntax syntax();

  /**
   * Does it, and returns the exit code.
   *
   * @throws InputException for bad input
   */
  int run(Invocation invocation);
}
