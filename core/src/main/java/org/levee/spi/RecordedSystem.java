package org.levee.spi;

import java.util.List;
import java.util.Optional;

/** A system known only by logged transitions, all of them inside X × the input box. */
public interface RecordedSystem extends DynamicalSystem {
  /** Returns the number of transitions. */
  long size();

  /** Fills a block, to its size, with the transitions from number {@code first} on. */
  void read(long first, SampleBlock block);

  /** Returns what the user should know about the reading, such as how many rows were not used. */
  List<String> notes();

  /** Returns the time that each transition takes, if the log has time stamps. */
  default Optional<Clock> clock() {
    return Optional.empty();
  }

  /** Returns where a transition came from, such as {@code log.csv, line 17}. */
  String origin(long index);

  /** Always throws: a log cannot be asked. */
  @Override
  default double[] step(double[] state, double[] input) {
    throw new UnsupportedOperationException("logged data cannot be asked for new points");
  }
}
