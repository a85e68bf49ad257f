package org.levee.internal.export;

import java.util.List;
import java.util.Set;

/** C99. */
final class CDialect implements Dialect {
  @Override
  public List<String> usage() {
    return List.of(
        "levee_controller(x, u) writes the inputs to u, and levee_barrier(x) returns B - lambda.",
        "This is C99. It needs 64-bit doubles, and no option such as -ffast-math.");
  }

  @Override
  public String comment(String text) {
    // The trigraph ??/ would join the next line to the comment.
    return "// " + text.replaceAll("\\?(?=\\?)", "? ");
  }

  @Override
  public String call(String function, String arguments) {
    return (Set.of("abs", "min", "max").contains(function) ? "f" : "")
        + (function + "(" + arguments + ")");
  }

  @Override
  public String declare(String variable, String value) {
    return "double " + assign(variable, value);
  }

  @Override
  public String privateName(String name) {
    return "levee_" + name;
  }

  @Override
  public String program(List<String> inputs, String barrier, List<Routine> routines) {
    StringBuilder code = new StringBuilder();
    if (routines.stream().anyMatch(routine -> routine.value().contains("("))) {
      code.append("#include <math.h>\n\n");
    }
    code.append("void levee_controller(const double x[], double u[]);\n")
        .append("double levee_barrier(const double x[]);\n\n");
    if (!inputs.isEmpty()) {
      code.append("static double levee_clip(double value, double low, double high) {\n")
          .append("  return value < low ? low : value > high ? high : value;\n}\n\n");
    }
    for (Routine routine : routines) {
      boolean constant = !(routine.statements() + routine.value()).matches("(?s).*\\bx\\b.*");
      code.append(
              routine.purpose() + "\nstatic double " + routine.name() + "(const double x[]) {\n")
          .append(constant ? "  (void) x;\n" : "")
          .append(Dialect.indented(routine.statements(), 2))
          .append("  return " + routine.value() + ";\n}\n\n");
    }
    code.append("void levee_controller(const double x[], double u[]) {\n")
        .append(inputs.isEmpty() ? "  (void) x;\n  (void) u;\n" : "");
    for (int j = 0; j < inputs.size(); j++) {
      code.append("  " + assign(element("u", j), inputs.get(j)) + "\n");
    }
    return code + "}\n\ndouble levee_barrier(const double x[]) {\n  return " + barrier + ";\n}\n";
  }
}
