package org.levee.internal.export;

import java.util.List;
import java.util.Set;

/** Python 3. */
final class PythonDialect implements Dialect {
  @Override
  public List<String> usage() {
    return List.of("controller(x) returns the list of inputs, and barrier(x) returns B - lambda.");
  }

  @Override
  public String comment(String text) {
    return "# " + text;
  }

  @Override
  public String call(String function, String arguments) {
    return (Set.of("abs", "min", "max").contains(function) ? "" : "math.")
        + (function + "(" + arguments + ")");
  }

  @Override
  public String declare(String variable, String value) {
    return assign(variable, value);
  }

  @Override
  public String assign(String variable, String value) {
    return variable + " = " + value;
  }

  @Override
  public String privateName(String name) {
    return "_" + name;
  }

  @Override
  public String program(List<String> inputs, String barrier, List<Routine> routines) {
    StringBuilder code = new StringBuilder();
    if (routines.stream().anyMatch(routine -> routine.value().contains("math."))) {
      code.append("import math\n\n");
    }
    code.append("\ndef controller(x):\n    return [\n")
        .append(Dialect.indented(inputs.stream().map(input -> input + ",").toList(), 8))
        .append("    ]\n\n\ndef barrier(x):\n    return " + barrier + "\n");
    if (!inputs.isEmpty()) {
      code.append("\n\ndef _clip(value, low, high):\n")
          .append("    return low if value < low else high if value > high else value\n");
    }
    for (Routine routine : routines) {
      code.append("\n\n" + routine.purpose() + "\ndef " + routine.name() + "(x):\n")
          .append(Dialect.indented(routine.statements(), 4))
          .append("    return " + routine.value() + "\n");
    }
    return code.toString();
  }
}
