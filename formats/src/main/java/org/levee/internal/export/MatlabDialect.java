package org.levee.internal.export;

import java.util.List;
import java.util.Map;

/**
 * One function file, for MATLAB and Octave alike. Their logarithms, sqrt, asin, acos and power can
 * give complex numbers, and their min and max drop NaN.
 */
final class MatlabDialect extends Dialect {
  private static final Map<String, String> HELPERS =
      Map.ofEntries(
          Map.entry("log", real("log", "a >= 0")),
          Map.entry("sqrt", real("sqrt", "a >= 0")),
          Map.entry(
              "pow",
              """
              function value = levee_pow(a, b)
                whole = b == fix(b);
                if b == 0
                  value = 1;
                elseif isnan(b) || (abs(a) == 1 && isinf(b)) || (a < 0 && isfinite(a) && ~whole)
                  value = NaN;
                elseif (a < 0 || 1 / a < 0) && whole && b / 2 ~= fix(b / 2)
                  value = -power(abs(a), b);
                else
                  value = power(abs(a), b);
                end
              end
              """),
          Map.entry(
              "min",
              """
              % Keeps NaN, and puts -0 below 0.
              function value = levee_min(a, b)
                if a < b || isnan(a) || (a == b && 1 / a < 0)
                  value = a;
                else
                  value = b;
                end
              end
              """),
          Map.entry(
              "max",
              """
              % Keeps NaN, and puts -0 below 0.
              function value = levee_max(a, b)
                if a > b || isnan(a) || (a == b && 1 / b < 0)
                  value = a;
                else
                  value = b;
                end
              end
              """),
          Map.entry("log10", real("log10", "a >= 0")),
          Map.entry("asin", real("asin", "abs(a) <= 1")),
          Map.entry("acos", real("acos", "abs(a) <= 1")),
          Map.entry("ifNegative", choice("ifNegative", "<")),
          Map.entry("ifNotPositive", choice("ifNotPositive", "<=")),
          Map.entry(
              "sign",
              """
          % Keeps -0.
          function value = levee_sign(a)
            if a == 0
              value = a;
            else
              value = sign(a);
            end
          end
          """),
          Map.entry(
              "sinc",
              """
          function value = levee_sinc(a)
            if a == 0
              value = 1;
            else
              value = sin(a) / a;
            end
          end
          """),
          Map.entry(
              "hypot",
              """
          function value = levee_hypot(a, b)
            if isinf(a) || isinf(b)
              value = Inf;
            else
              value = hypot(a, b);
            end
          end
          """),
          Map.entry(
              "atan2",
              """
          % Takes -0 as 0.
          function value = levee_atan2(a, b)
            a(a == 0) = 0;
            b(b == 0) = 0;
            value = atan2(a, b);
          end
          """));

  MatlabDialect() {
    super(
        "levee_",
        HELPERS,
        "Save this as levee_controller.m. [u, b] = levee_controller(x) returns the column of"
            + " inputs u, and b = B - lambda.",
        NOT_FINITE);
  }

  @Override
  String comment(String text) {
    return "% " + text;
  }

  @Override
  String element(String array, int index) {
    return array + "(" + (index + 1) + ")";
  }

  @Override
  String builtIn(String function) {
    return function;
  }

  @Override
  String code(Program program) {
    List<String> inputs = program.inputs();
    StringBuilder code = new StringBuilder("function [u, b] = levee_controller(x)\n");
    // One integer or single operand would make the whole formula round to its type.
    code.append("  x = double(x(1:" + program.states() + "));\n")
        .append("  u = NaN(" + inputs.size() + ", 1);\n  b = NaN;\n  if all(isfinite(x))\n");
    for (int j = 0; j < inputs.size(); j++) {
      code.append("    " + assign(element("u", j), inputs.get(j)) + "\n");
    }
    code.append("    b = " + program.barrier() + ";\n  end\nend\n");
    for (Routine routine : program.routines()) {
      code.append("\n" + routine.purpose() + "\nfunction value = " + routine.name() + "(x)\n")
          .append(indented(routine.statements(), 2))
          .append("  value = " + routine.value() + ";\nend\n");
    }
    program.helpers().forEach(helper -> code.append("\n" + helper));
    return code.toString();
  }

  private static String choice(String name, String comparison) {
    return """
        function value = levee_%s(test, a, b)
          if isnan(test)
            value = NaN;
          elseif test %s 0
            value = a;
          else
            value = b;
          end
        end
        """
        .formatted(name, comparison);
  }

  private static String real(String function, String domain) {
    return """
        function value = levee_%1$s(a)
          if %2$s
            value = %1$s(a);
          else
            value = NaN;
          end
        end
        """
        .formatted(function, domain);
  }
}
