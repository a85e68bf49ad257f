package org.levee.internal.expression;

import org.levee.internal.expression.Expression.Binary;
import org.levee.internal.expression.Expression.Choice;
import org.levee.internal.expression.Expression.Constant;
import org.levee.internal.expression.Expression.Unary;

/** A formula with its size, which is counted as it is built because its parts may be shared. */
record Quantity(Expression formula, int size) implements Term {
  static Quantity of(double value) {
    return new Quantity(new Constant(value), 0);
  }

  Quantity apply(UnaryFunction function) {
    return new Quantity(new Unary(function, formula), size + 1);
  }

  Quantity apply(BinaryFunction function, Quantity right) {
    return new Quantity(new Binary(function, formula, right.formula), size + right.size + 1);
  }

  /**
   * Returns the first where a condition holds, and the second elsewhere. The right side of 'and' or
   * 'or' is tested only where the left leaves the answer open.
   */
  static Quantity choice(Condition condition, Quantity first, Quantity second) {
    if (condition instanceof Condition.Both both) {
      return choice(both.left(), choice(both.right(), first, second), second);
    }
    if (condition instanceof Condition.Either either) {
      return choice(either.left(), first, choice(either.right(), first, second));
    }
    Condition.Comparison test = (Condition.Comparison) condition;
    Expression excess = test.greater().equals(new Constant(0)) ? test.lesser() : test.excess();
    // The size can double with each comparison, so it is capped before it overflows.
    int size = Math.min(Short.MAX_VALUE, test.size() + first.size + second.size + 1);
    return new Quantity(new Choice(excess, test.strict(), first.formula, second.formula), size);
  }
}
