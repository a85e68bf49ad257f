package org.levee.internal.export;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One class, for Java 8 and later. */
final class JavaDialect extends Dialect {
  private static final String GREEK = "GREEK SMALL LETTER ";
  private static final Map<Character, String> SIGNS =
      Map.of('−', "-", '×', "x", '·', "*", '≤', "<=", '≥', ">=", '±', "+-", '‖', "||");
  private static final Map<String, String> HELPERS =
      Map.of(
          "sinc",
          """
          private static double sinc(double a) {
            return a == 0 ? 1.0 : Math.sin(a) / a;
          }
          """,
          "atan2",
          """
          // Takes -0 as 0.
          private static double atan2(double a, double b) {
            return Math.atan2(a + 0.0, b + 0.0);
          }
          """,
          "ifNegative",
          """
          private static double ifNegative(double test, double a, double b) {
            return test < 0 ? a : test >= 0 ? b : test;
          }
          """,
          "ifNotPositive",
          """
          private static double ifNotPositive(double test, double a, double b) {
            return test <= 0 ? a : test > 0 ? b : test;
          }
          """);

  JavaDialect() {
    super(
        "",
        HELPERS,
        "Save this as LeveeController.java. controller(x) returns the inputs, and barrier(x)"
            + " returns B - lambda.",
        NOT_FINITE);
  }

  /** Keeps to ASCII, since javac before version 18 reads sources in the machine's own encoding. */
  @Override
  String comment(String text) {
    StringBuilder line = new StringBuilder("// ");
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    for (int i = 0; i < plain.length(); i++) {
      char letter = plain.charAt(i);
      String name = letter < 128 ? "" : String.valueOf(Character.getName(letter));
      if (letter < 128) {
        // Normalising turns some signs into a backslash.
        line.append(letter == '\\' ? '/' : letter);
      } else if (name.startsWith(GREEK)) {
        line.append(
            name.substring(GREEK.length()).toLowerCase(Locale.ROOT).replace("lamda", "lambda"));
      } else {
        line.append(
            SIGNS.getOrDefault(letter, String.format(Locale.ROOT, "\\u%04x", (int) letter)));
      }
    }
    return line.toString();
  }

  @Override
  String builtIn(String function) {
    return "Math." + (function.equals("sign") ? "signum" : function);
  }

  @Override
  String declare(String variable, String value) {
    return "double " + assign(variable, value);
  }

  @Override
  String code(Program program) {
    List<String> inputs =
        program.inputs().stream().map(input -> "valid ? " + input + " : Double.NaN,").toList();
    StringBuilder code = new StringBuilder("public final class LeveeController {\n");
    code.append("  private LeveeController() {}\n\n")
        .append("  public static double[] controller(double[] x) {\n")
        .append(inputs.isEmpty() ? "" : "    boolean valid = finite(x);\n")
        .append("    return new double[] {\n" + indented(inputs, 6))
        .append("    };\n  }\n\n  public static double barrier(double[] x) {\n")
        .append("    return finite(x) ? " + program.barrier() + " : Double.NaN;\n  }\n\n")
        .append("  private static boolean finite(double[] x) {\n")
        .append("    for (int i = 0; i < " + program.states() + "; i++) {\n")
        .append("      if (!Double.isFinite(x[i])) {\n        return false;\n      }\n    }\n")
        .append("    return true;\n  }\n");
    for (Routine routine : program.routines()) {
      code.append("\n" + routine.purpose().indent(2))
          .append("  private static double " + routine.name() + "(double[] x) {\n")
          .append(indented(routine.statements(), 4))
          .append("    return " + routine.value() + ";\n  }\n");
    }
    program.helpers().forEach(helper -> code.append("\n" + helper.indent(2)));
    return code + "}\n";
  }
}
