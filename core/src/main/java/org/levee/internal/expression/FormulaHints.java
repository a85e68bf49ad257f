package org.levee.internal.expression;

import java.util.Collection;
import java.util.Optional;
import org.levee.internal.text.Spelling;

/** Remedies for what formulas lack. Each keeps the meaning of what was written. */
final class FormulaHints {
  private static final String REMAINDER =
      "A remainder is not supported. For an angle that wraps, list the state under"
          + " 'system.periodic' and leave the wrap out of its formula.";

  private FormulaHints() {}

  static String forName(String name, Collection<String> known) {
    String list = " Known: " + String.join(", ", known) + ".";
    return switch (name) {
      case "t", "time" ->
          "Time is not available in a formula. Make a term that varies with time a disturbance"
              + " with its range, or add a clock as a state."
              + list;
      case "e" -> "Define it under 'constants', or write exp(1) for Euler's number." + list;
      default ->
          Functions.isKnown(name)
              ? "A function needs brackets, and its power follows them: " + name + "(x)^2."
              : Spelling.suggest(name, known);
    };
  }

  static String forFunction(String name) {
    return switch (name.substring(name.indexOf('.') + 1)) {
      case "mod", "rem", "fmod", "remainder", "wrap", "wrapToPi", "wrapTo2Pi" -> REMAINDER;
      case "sat", "saturate", "clamp" -> "Name the limits: clip(x, low, high).";
      case "floor", "ceil", "round", "fix", "trunc", "int" ->
          "Rounding is not supported. Add its error as a disturbance, or write a few steps with"
              + " if(condition, a, b).";
      case "heaviside", "step" -> "Write if(x >= 0, 1, 0), or with > if it is 0 at 0.";
      case "rand", "randn", "random", "normal", "uniform" ->
          "Random terms are not supported. Give the term's range under 'disturbances'.";
      case "min", "max" ->
          "For the least or greatest of some values, write min(a, b) or max(a, b).";
      case "log2" -> "Write log(x)/log(2).";
      case "cot" -> "Write cos(x)/sin(x).";
      case "sec" -> "Write 1/cos(x).";
      case "csc" -> "Write 1/sin(x).";
      case "sind", "cosd", "tand", "deg2rad", "radians" ->
          "Angles are in radians: x degrees are x*pi/180.";
      case "norm" -> "For a Euclidean length, write hypot(a, b).";
      case "sine" -> "Did you mean 'sin'?";
      default -> "The functions are " + Functions.LIST + ".";
    };
  }

  /** Returns the remedy for text that starts with an operator that formulas lack. */
  static Optional<String> forOperator(String rest) {
    if (rest.matches("(?s)(=|!=|~=|≠).*")) {
      return Optional.of(
          "A test for equality is not supported. Write a band, such as abs(x - 1) <= 0.01, or give"
              + " a state one value in a region, as in {x: 1}.");
    }
    if (rest.startsWith("%")) {
      return Optional.of(REMAINDER + " Write a percentage as a fraction.");
    }
    if (rest.startsWith("|")) {
      return Optional.of("Write abs(x) for |x|.");
    }
    return rest.startsWith("?") ? Optional.of("Write if(condition, a, b).") : Optional.empty();
  }
}
