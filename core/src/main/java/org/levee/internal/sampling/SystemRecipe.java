package org.levee.internal.sampling;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.levee.internal.problem.Problem;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** All that any process needs to open a problem's system. */
public record SystemRecipe(
    String factory,
    List<Variable> states,
    List<Variable> inputs,
    Settings parameters,
    String directory)
    implements Serializable {
  public SystemRecipe {
    states = List.copyOf(states);
    inputs = List.copyOf(inputs);
  }

  public static SystemRecipe of(Problem problem, Path directory) {
    return new SystemRecipe(
        problem.system().factory(),
        problem.states(),
        problem.inputs(),
        problem.system().parameters(),
        directory.toString());
  }

  public SystemRequest request() {
    return new SystemRequest(states, inputs, parameters, Path.of(directory));
  }
}
