package org.levee.internal.export;

import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;

/** Writes numbers and formulas so that they are evaluated in Levee's own order. */
final class Formulas {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int SIGNED = 3;
  private static final int ATOM = 4;

  private final Dialect dialect;

  Formulas(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns a floating-point literal that reads back to the same double. */
  static String number(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  /** Returns {@code + 2.0} or {@code - 2.0}. */
  static String added(double value) {
    return (value < 0 ? "- " : "+ ") + number(Math.abs(value));
  }

  String write(Expression formula) {
    if (formula instanceof Expression.Constant constant) {
      return number(constant.value());
    }
    if (formula instanceof Expression.Symbol symbol) {
      return dialect.element("x", symbol.index());
    }
    if (formula instanceof Expression.Unary unary) {
      return unary.function() == UnaryFunction.NEGATE
          ? "-" + operand(unary.argument(), ATOM)
          : dialect.call(unary.function().symbol(), write(unary.argument()));
    }
    Expression.Binary binary = (Expression.Binary) formula;
    String symbol = binary.function().symbol();
    int binding = binding(binary);
    if (binding == ATOM) {
      return dialect.call(
          binary.function() == BinaryFunction.POWER ? "pow" : symbol,
          write(binary.left()) + ", " + write(binary.right()));
    }
    return operand(binary.left(), binding)
        + " "
        + symbol
        + " "
        + operand(binary.right(), binding + 1);
  }

  private String operand(Expression formula, int least) {
    return binding(formula) < least ? "(" + write(formula) + ")" : write(formula);
  }

  private static int binding(Expression formula) {
    if (formula instanceof Expression.Binary binary) {
      return switch (binary.function()) {
        case PLUS, MINUS -> SUM;
        case TIMES, DIVIDE -> PRODUCT;
        case POWER, MIN, MAX -> ATOM;
      };
    }
    boolean negative =
        formula instanceof Expression.Constant constant && number(constant.value()).startsWith("-");
    return negative
            || (formula instanceof Expression.Unary unary
                && unary.function() == UnaryFunction.NEGATE)
        ? SIGNED
        : ATOM;
  }
}
