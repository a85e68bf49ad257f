package org.levee.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The functions that a formula may call, under their own names and those of other languages. */
final class Functions {
  static final String LIST =
      "sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, sinc, exp, log, log10, sqrt, pow,"
          + " hypot, abs, sign, min, max, clip and if";

  /** Those of certificate format 1, which a user's name does not hide. */
  static final Set<String> ORIGINAL =
      Set.of("sin", "cos", "tan", "atan", "tanh", "exp", "log", "sqrt", "abs", "min", "max");

  private static final String NUMPY_SINC = "np.sinc";
  private static final Set<String> OTHERS =
      Set.of("min", "max", "atan2", "hypot", "pow", "clip", "if", NUMPY_SINC);
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("ln", "log"),
          Map.entry("arcsin", "asin"),
          Map.entry("arccos", "acos"),
          Map.entry("arctan", "atan"),
          Map.entry("arctan2", "atan2"),
          Map.entry("power", "pow"),
          Map.entry("fabs", "abs"),
          Map.entry("absolute", "abs"),
          Map.entry("sgn", "sign"),
          Map.entry("minimum", "min"),
          Map.entry("maximum", "max"),
          Map.entry("where", "if"));

  private Functions() {}

  static boolean isKnown(String written) {
    return canonical(written).isPresent();
  }

  /** Returns the function that a name such as {@code np.arctan2} stands for. */
  static Optional<String> canonical(String written) {
    String bare = written.substring(written.indexOf('.') + 1);
    if (!bare.equals(written)) {
      // NumPy's sinc is sin(πx)/(πx), and the second argument of its min and max is an axis.
      if (bare.equals("sinc")) {
        return written.startsWith("math.") ? Optional.empty() : Optional.of(NUMPY_SINC);
      }
      if (bare.equals("min") || bare.equals("max")) {
        return Optional.empty();
      }
    }
    return Optional.of(SPELLINGS.getOrDefault(bare, bare))
        .filter(name -> OTHERS.contains(name) || unary(name).isPresent());
  }

  /** Returns how many arguments a function needs. */
  static int arity(String name) {
    return switch (name) {
      case "min", "max", "atan2", "hypot", "pow" -> 2;
      case "clip", "if" -> 3;
      default -> 1;
    };
  }

  static boolean takesMore(String name) {
    return name.equals("min") || name.equals("max");
  }

  /** Applies any function but {@code if} to as many arguments as it needs. */
  static Quantity apply(String name, List<Quantity> arguments, FormulaText text) {
    Quantity first = arguments.get(0);
    return switch (name) {
      case "min" -> first.apply(BinaryFunction.MIN, arguments.get(1));
      case "max" -> first.apply(BinaryFunction.MAX, arguments.get(1));
      case "atan2" -> first.apply(BinaryFunction.ATAN2, arguments.get(1));
      case "hypot" -> first.apply(BinaryFunction.HYPOT, arguments.get(1));
      case "pow" -> first.apply(BinaryFunction.POWER, arguments.get(1));
      case "clip" -> clip(first, arguments.get(1), arguments.get(2), text);
      case NUMPY_SINC ->
          Quantity.of(Math.PI).apply(BinaryFunction.TIMES, first).apply(UnaryFunction.SINC);
      default -> first.apply(unary(name).orElseThrow());
    };
  }

  private static Quantity clip(Quantity value, Quantity low, Quantity high, FormulaText text) {
    OptionalDouble least = low.formula().constantValue();
    OptionalDouble most = high.formula().constantValue();
    if (least.isPresent() && most.isPresent() && least.getAsDouble() > most.getAsDouble()) {
      throw text.error("the limits of clip are reversed", "Write clip(x, low, high).");
    }
    return value.apply(BinaryFunction.MAX, low).apply(BinaryFunction.MIN, high);
  }

  private static Optional<UnaryFunction> unary(String name) {
    return Arrays.stream(UnaryFunction.values())
        .filter(function -> function != UnaryFunction.NEGATE && function.symbol().equals(name))
        .findFirst();
  }
}
