package org.levee.internal.summary;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** Writes a sensitivity as YAML that can be pasted under {@code system:}. */
final class SensitivityText {
  private static final int DIGITS = 6;

  private SensitivityText() {}

  /** Returns the lines. Rounding is outward, so that they claim no more than was estimated. */
  static List<String> lines(Sensitivity sensitivity, Problem problem) {
    List<String> lines = new ArrayList<>(List.of("  sensitivity:"));
    if (sensitivity instanceof Sensitivity.Lipschitz lipschitz) {
      lines.add("    lipschitz: " + rounded(lipschitz.constant(), RoundingMode.CEILING));
      return lines;
    }
    lines.add("    jacobian:");
    List<String> keys = problem.names().stream().map(YamlText::key).toList();
    for (int state = 0; state < problem.states().size(); state++) {
      StringJoiner row = new StringJoiner(", ", "      " + keys.get(state) + ": {", "}");
      for (int variable = 0; variable < keys.size(); variable++) {
        Interval slope = sensitivity.slope(state, variable);
        String lower = rounded(slope.lower(), RoundingMode.FLOOR);
        String upper = rounded(slope.upper(), RoundingMode.CEILING);
        row.add(keys.get(variable) + ": [" + lower + ", " + upper + "]");
      }
      lines.add(row.toString());
    }
    return lines;
  }

  /** Returns the line that names the box of an estimate, where it is narrower than the ranges. */
  static String within(Box box, Problem problem) {
    return IntStream.range(0, box.dimension())
        .filter(axis -> !box.side(axis).contains(problem.domain().side(axis)))
        .mapToObj(
            axis ->
                YamlText.key(problem.names().get(axis))
                    + ": ["
                    + Figures.rounded(box.side(axis).lower(), 17)
                    + ", "
                    + Figures.rounded(box.side(axis).upper(), 17)
                    + "]")
        .collect(Collectors.joining(", ", "    within: {", "}"));
  }

  private static String rounded(double value, RoundingMode direction) {
    return Figures.rounded(Figures.directed(value, DIGITS, direction), DIGITS);
  }
}
