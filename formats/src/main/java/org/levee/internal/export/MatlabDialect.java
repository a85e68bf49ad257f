package org.levee.internal.export;

import java.util.List;

/** One function file, for MATLAB and Octave alike. */
final class MatlabDialect implements Dialect {
  @Override
  public List<String> usage() {
    return List.of(
        "Save this as levee_controller.m. [u, b] = levee_controller(x) returns the column of"
            + " inputs u, and b = B - lambda.");
  }

  @Override
  public String comment(String text) {
    return "% " + text;
  }

  @Override
  public String element(String array, int index) {
    return array + "(" + (index + 1) + ")";
  }

  @Override
  public String call(String function, String arguments) {
    return (function.equals("pow") ? "power" : function) + "(" + arguments + ")";
  }

  @Override
  public String declare(String variable, String value) {
    return assign(variable, value);
  }

  @Override
  public String privateName(String name) {
    return "levee_" + name;
  }

  @Override
  public String program(List<String> inputs, String barrier, List<Routine> routines) {
    StringBuilder code = new StringBuilder("function [u, b] = levee_controller(x)\n");
    code.append("  u = zeros(" + inputs.size() + ", 1);\n");
    for (int j = 0; j < inputs.size(); j++) {
      code.append("  " + assign(element("u", j), inputs.get(j)) + "\n");
    }
    code.append("  b = " + barrier + ";\nend\n");
    if (!inputs.isEmpty()) {
      code.append("\nfunction value = levee_clip(value, low, high)\n")
          .append("  value(value < low) = low;\n  value(value > high) = high;\nend\n");
    }
    for (Routine routine : routines) {
      code.append("\n" + routine.purpose() + "\nfunction value = " + routine.name() + "(x)\n")
          .append(Dialect.indented(routine.statements(), 2))
          .append("  value = " + routine.value() + ";\nend\n");
    }
    return code.toString();
  }
}
