package org.levee.internal.problem;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Settings;

/**
 * A linear inequality on the inputs.
 *
 * @param excess a formula in the inputs alone that is ≤ 0 on the input set
 * @param weights its gradient, rounded
 * @param offset its value at u = 0, rounded
 */
public record InputConstraint(Expression excess, List<Double> weights, double offset)
    implements Serializable {
  public InputConstraint {
    weights = List.copyOf(weights);
  }

  /** Returns whether an input meets some constraints, in floating point. */
  public static boolean allHold(List<InputConstraint> constraints, double[] input) {
    for (InputConstraint constraint : constraints) {
      if (!(constraint.excess.evaluate(input) <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how much the excess varies over a box of inputs. */
  public double span(Box inputBox) {
    return IntStream.range(0, weights.size())
        .mapToDouble(j -> Math.abs(weights.get(j)) * inputBox.side(j).width())
        .sum();
  }

  static InputConstraint of(Expression excess, int inputs, Settings source) {
    Dual origin = excess.enclose(Dual.variables(Box.point(new double[inputs])));
    if (degree(excess) > 1 || !origin.isBounded()) {
      throw source.error(
          source + " is not linear in the inputs", "Write it like 'u1 + 2*u2 <= 1.5'.");
    }
    return new InputConstraint(
        excess,
        IntStream.range(0, inputs).mapToObj(j -> origin.slope(j).midpoint()).toList(),
        origin.value().midpoint());
  }

  /** Returns 0 for a constant, 1 for a linear formula, and 2 for any other. */
  private static int degree(Expression formula) {
    if (formula instanceof Expression.Unary unary) {
      int inner = degree(unary.argument());
      return unary.function() == UnaryFunction.NEGATE || inner == 0 ? inner : 2;
    }
    if (formula instanceof Expression.Binary binary) {
      int left = degree(binary.left());
      int right = degree(binary.right());
      return switch (binary.function()) {
        case PLUS, MINUS -> Math.max(left, right);
        case TIMES -> Math.min(2, left + right);
        case DIVIDE -> right == 0 ? left : 2;
        case POWER, MIN, MAX, ATAN2, HYPOT -> left + right == 0 ? 0 : 2;
      };
    }
    return formula instanceof Expression.Symbol ? 1 : formula.constantValue().isPresent() ? 0 : 2;
  }
}
