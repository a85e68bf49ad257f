package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.function.LongConsumer;

/** Runs passes, on this machine or on others. */
public interface Engine extends AutoCloseable {
  /**
   * Runs a pass over the numbers below {@code count}, which is at least 1.
   *
   * @param done told the length of each range as it ends, from any thread
   */
  <R extends Serializable> R run(Pass<R> pass, long count, LongConsumer done);

  @Override
  void close();
}
