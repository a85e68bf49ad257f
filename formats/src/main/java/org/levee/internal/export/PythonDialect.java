package org.levee.internal.export;

import java.util.Map;

/** Python 3, which raises exceptions where IEEE 754 gives an infinity or NaN. */
final class PythonDialect extends Dialect {
  private static final Map<String, String> HELPERS =
      Map.of(
          "sin", periodic("sin"),
          "cos", periodic("cos"),
          "tan", periodic("tan"),
          "exp",
              """
              def _exp(a):
                  try:
                      return math.exp(a)
                  except OverflowError:
                      return math.inf
              """,
          "log",
              """
              def _log(a):
                  return math.log(a) if a > 0 else -math.inf if a == 0 else math.nan
              """,
          "sqrt",
              """
              def _sqrt(a):
                  return math.sqrt(a) if a >= 0 else math.nan
              """,
          "divide",
              """
              def _divide(a, b):
                  return a / b if b != 0 else a * math.copysign(math.inf, b)
              """,
          "pow",
              """
              def _pow(a, b):
                  if math.isnan(b) or (abs(a) == 1 and math.isinf(b)):
                      return math.nan
                  if -math.inf < a < 0 and math.isfinite(b) and b != math.floor(b):
                      return math.nan
                  try:
                      return math.pow(a, b)
                  except (OverflowError, ValueError):  # too large, or a negative power of 0
                      return math.copysign(math.inf, a) if abs(b) % 2 == 1 else math.inf
              """,
          "min",
              """
              def _min(a, b):  # keeps NaN, and puts -0 below 0
                  return -(-a - b) if a == b == 0 else a if a < b or math.isnan(a) else b
              """,
          "max",
              """
              def _max(a, b):  # keeps NaN, and puts -0 below 0
                  return a + b if a == b == 0 else a if a > b or math.isnan(a) else b
              """);

  PythonDialect() {
    super(
        "_",
        HELPERS,
        "controller(x) returns the list of inputs, and barrier(x) returns B - lambda.",
        NOT_FINITE);
  }

  @Override
  String comment(String text) {
    return "# " + text;
  }

  @Override
  String builtIn(String function) {
    return function.equals("abs") ? function : "math." + function;
  }

  @Override
  String assign(String variable, String value) {
    return variable + " = " + value;
  }

  @Override
  String code(Program program) {
    // Integers and NumPy's numbers have an arithmetic of their own.
    String guard =
        ("    x = [float(x[i]) for i in range(" + program.states() + ")]\n")
            + "    if not all(map(math.isfinite, x)):\n";
    StringBuilder code = new StringBuilder("import math\n\n\ndef controller(x):\n");
    code.append(guard + "        return [math.nan] * " + program.inputs().size() + "\n")
        .append("    return [\n")
        .append(indented(program.inputs().stream().map(input -> input + ",").toList(), 8))
        .append("    ]\n\n\ndef barrier(x):\n")
        .append(guard + "        return math.nan\n    return " + program.barrier() + "\n");
    for (Routine routine : program.routines()) {
      code.append("\n\n" + routine.purpose() + "\ndef " + routine.name() + "(x):\n")
          .append(indented(routine.statements(), 4))
          .append("    return " + routine.value() + "\n");
    }
    program.helpers().forEach(helper -> code.append("\n\n" + helper));
    return code.toString();
  }

  private static String periodic(String function) {
    return """
        def _%1$s(a):
            return math.%1$s(a) if math.isfinite(a) else math.nan
        """
        .formatted(function);
  }
}
