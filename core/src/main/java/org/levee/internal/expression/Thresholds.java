package org.levee.internal.expression;

import org.levee.internal.interval.Dual;
import org.levee.spi.Interval;

/** Narrows a variable that a choice compares with a number, to the side of one branch. */
final class Thresholds {
  private Thresholds() {}

  /** Returns the variables where a test is at most 0 if {@code below}, and else at least 0. */
  static Dual[] narrowed(Dual[] variables, Expression test, boolean below) {
    if (test instanceof Expression.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      return narrowed(variables, unary.argument(), !below);
    }
    if (test instanceof Expression.Binary binary && binary.function() == BinaryFunction.MINUS) {
      if (binary.right() instanceof Expression.Constant threshold) {
        return narrowed(variables, binary.left(), threshold.value(), below);
      }
      if (binary.left() instanceof Expression.Constant threshold) {
        return narrowed(variables, binary.right(), threshold.value(), !below);
      }
    }
    return narrowed(variables, test, 0, below);
  }

  private static Dual[] narrowed(
      Dual[] variables, Expression term, double threshold, boolean below) {
    if (!(term instanceof Expression.Symbol symbol)) {
      return variables;
    }
    Dual whole = variables[symbol.index()];
    Interval limit = Interval.of(threshold);
    Dual[] narrowed = variables.clone();
    narrowed[symbol.index()] =
        whole.withValue(below ? whole.value().min(limit) : whole.value().max(limit));
    return narrowed;
  }
}
