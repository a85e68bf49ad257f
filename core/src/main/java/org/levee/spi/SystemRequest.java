package org.levee.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a problem says about its system.
 *
 * @param states the states, in order
 * @param inputs the inputs, in order, and then the disturbances, which a system takes likewise
 * @param parameters the mapping {@code system.parameters}, which may be empty
 * @param directory the folder against which relative paths are resolved
 */
public record SystemRequest(
    List<Variable> states, List<Variable> inputs, Settings parameters, Path directory) {
  /** Copies the variables. */
  public SystemRequest {
    states = List.copyOf(states);
    inputs = List.copyOf(inputs);
  }

  /** Returns X × the input box. */
  public Box domain() {
    return new Box(Stream.concat(states.stream(), inputs.stream()).map(Variable::range).toList());
  }

  /**
   * Checks the numbers of states and inputs.
   *
   * @throws InputException if the problem has other numbers
   */
  public void requireShape(int stateCount, int inputCount) {
    if (states.size() != stateCount || inputs.size() != inputCount) {
      throw new InputException(
          "system.plugin",
          "this system has %d state(s) and %d input(s), but the problem lists %d and %d"
              .formatted(stateCount, inputCount, states.size(), inputs.size()),
          "List the system's own states and inputs, in its order.");
    }
  }
}
