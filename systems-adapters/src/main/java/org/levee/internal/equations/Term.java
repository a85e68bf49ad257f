package org.levee.internal.equations;

import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/**
 * Where a node comes from, and the words for what can go wrong in it.
 *
 * @param equation the formula that holds the term
 * @param expression the term; for the sums of a Runge–Kutta step, the whole formula
 */
record Term(Settings equation, Expression expression) {
  /** Returns another term of the same formula. */
  Term part(Expression inner) {
    return new Term(equation, inner);
  }

  /** Returns the error for a term that gave NaN or an infinity; {@code where} may be empty. */
  InputException notFinite(double value, String where) {
    return error("gives " + value + where + ": " + cause(value));
  }

  /** Returns the error for a term with no bound on its value or slope, however small the cell. */
  InputException singular(String where) {
    if (isRoot()) {
      return error("is not Lipschitz" + where + ": what stands under the root or power reaches 0");
    }
    if (isInverseSineOrCosine()) {
      return error("is not Lipschitz" + where + ": its argument reaches 1 or -1");
    }
    return error("is undefined" + where + ": " + cause(Double.POSITIVE_INFINITY));
  }

  private InputException error(String fault) {
    boolean integrated = equation.place().startsWith("system.derivatives.");
    return equation.error(
        "the term " + Spelling.quote(expression.toString()) + " " + fault,
        remedy()
            + (integrated
                ? " The stages of a step can leave the ranges; if the step overshoots, raise substeps."
                : ""));
  }

  private String cause(double value) {
    if (is(UnaryFunction.SQRT)) {
      return "it takes the root of a negative number";
    }
    if (isInverseSineOrCosine()) {
      return "its argument is not between -1 and 1";
    }
    if (isLogarithm()) {
      return "it takes the logarithm of a number that is not positive";
    }
    if (is(UnaryFunction.TAN)) {
      return "the tangent has a pole there";
    }
    if (is(BinaryFunction.DIVIDE)) {
      return "it divides by 0";
    }
    if (is(BinaryFunction.POWER)) {
      return Double.isNaN(value)
          ? "it takes a fractional power of a negative number"
          : "its base reaches 0, or the power overflows";
    }
    return "it overflows";
  }

  private String remedy() {
    String narrow = "Narrow the ranges of the states and inputs to keep away from that point";
    if (is(UnaryFunction.SQRT) || isLogarithm() || isRoot()) {
      return narrow + ", or keep the argument positive, as in max(..., 1e-6).";
    }
    return narrow + ", or rewrite the term.";
  }

  private boolean isLogarithm() {
    return is(UnaryFunction.LOG) || is(UnaryFunction.LOG10);
  }

  private boolean isInverseSineOrCosine() {
    return is(UnaryFunction.ASIN) || is(UnaryFunction.ACOS);
  }

  private boolean isRoot() {
    return is(UnaryFunction.SQRT)
        || (expression instanceof Expression.Binary power
            && power.function() == BinaryFunction.POWER
            && isPositiveFraction(power.right()));
  }

  private static boolean isPositiveFraction(Expression exponent) {
    return exponent.constantValue().orElse(0) % 1 > 0;
  }

  private boolean is(UnaryFunction function) {
    return expression instanceof Expression.Unary unary && unary.function() == function;
  }

  private boolean is(BinaryFunction function) {
    return expression instanceof Expression.Binary binary && binary.function() == function;
  }
}
