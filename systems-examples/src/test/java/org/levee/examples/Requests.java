package org.levee.examples;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** Requests for tests. */
final class Requests {
  private Requests() {}

  /** Returns a request whose states share one range and whose inputs lie in [0, 1]. */
  static SystemRequest of(int states, int inputs, Interval range, Map<String, ?> parameters) {
    return new SystemRequest(
        IntStream.range(0, states).mapToObj(i -> new Variable("x" + i, range)).toList(),
        IntStream.range(0, inputs)
            .mapToObj(j -> new Variable("u" + j, new Interval(0, 1)))
            .toList(),
        Settings.of("system.parameters", parameters),
        Path.of(""));
  }
}
