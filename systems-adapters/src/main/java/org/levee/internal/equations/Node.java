package org.levee.internal.equations;

import java.util.List;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.UnaryFunction;

/** One operation on a tape. Its operands are the numbers of earlier nodes. */
sealed interface Node {
  default List<Integer> operands() {
    return List.of();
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
}
