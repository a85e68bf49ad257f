package org.levee.internal.equations;

import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.spi.Interval;

/** One operation on a tape. Its operands are the numbers of earlier nodes. */
sealed interface Node {
  default List<Integer> operands() {
    return List.of();
  }

  default boolean mayJump() {
    return this instanceof Choice
        || (this instanceof Unary unary && unary.function() == UnaryFunction.SIGN)
        || (this instanceof Binary binary && binary.function() == BinaryFunction.ATAN2);
  }

  /** A state or an input. */
  record Argument(int axis) implements Node {}

  record Literal(double value) implements Node {}

  record Unary(UnaryFunction function, int argument) implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(argument);
    }
  }

  record Binary(BinaryFunction function, int left, int right) implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(left, right);
    }
  }

  /** As {@link Expression.Choice}. Both branches are computed, and the one not taken may be NaN. */
  record Choice(int test, boolean strict, int first, int second) implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(test, first, second);
    }

    /** Returns the node that gives its value: a branch, or the test if that is NaN. */
    int taken(double value) {
      return Double.isNaN(value) ? test : value < 0 || (value == 0 && !strict) ? first : second;
    }

    /** Returns the nodes that may give its value, for some values of the test. */
    List<Integer> taken(Interval values) {
      return Stream.of(taken(values.lower()), taken(values.upper())).distinct().toList();
    }
  }
}
