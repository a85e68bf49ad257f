package org.levee.internal.data;

import java.util.List;

/** Turns the rows of data of one layout into transitions. */
interface DataRows extends AutoCloseable {
  /** Takes a row as wide as the header. The list is reused. */
  void row(long line, List<String> cells);

  /** Hears that the header is repeated, as in logs that were joined into one file. */
  void endPart();

  /** Hears that the file has ended. */
  void finish();

  @Override
  default void close() {}
}
