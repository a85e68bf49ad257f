package org.levee.internal.expression;

import java.io.Serializable;
import org.levee.internal.interval.Dual;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/** A formula over numbered variables. A number in it stands for the double that it holds. */
public sealed interface Expression extends Serializable {
  /** Returns the value at a point, in floating point. */
  double evaluate(double[] point);

  /** Encloses the value and the gradient, given those of the variables. */
  Dual enclose(Dual[] variables);

  /** A number, or a named constant. */
  record Constant(double value) implements Expression {
    @Override
    public double evaluate(double[] point) {
      return value;
    }

    @Override
    public Dual enclose(Dual[] variables) {
      return Dual.constant(Interval.of(value));
    }

    @Override
    public String toString() {
      return Figures.rounded(value, 17);
    }
  }

  /** A state or an input. */
  record Symbol(int index, String name) implements Expression {
    @Override
    public double evaluate(double[] point) {
      return point[index];
    }

    @Override
    public Dual enclose(Dual[] variables) {
      return variables[index];
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A function of one argument. */
  record Unary(UnaryFunction function, Expression argument) implements Expression {
    @Override
    public double evaluate(double[] point) {
      return function.apply(argument.evaluate(point));
    }

    @Override
    public Dual enclose(Dual[] variables) {
      return function.apply(argument.enclose(variables));
    }

    @Override
    public String toString() {
      return function.symbol() + "(" + argument + ")";
    }
  }

  /** A function of two arguments. */
  record Binary(BinaryFunction function, Expression left, Expression right) implements Expression {
    @Override
    public double evaluate(double[] point) {
      return function.apply(left.evaluate(point), right.evaluate(point));
    }

    @Override
    public Dual enclose(Dual[] variables) {
      return function.apply(left.enclose(variables), right.enclose(variables));
    }

    @Override
    public String toString() {
      return function.isInfix()
          ? operand(left) + " " + function.symbol() + " " + operand(right)
          : function.symbol() + "(" + left + ", " + right + ")";
    }

    private static String operand(Expression part) {
      // A sign needs brackets too: (−x)² is not −x².
      String text = part.toString();
      return text.startsWith("-") || (part instanceof Binary binary && binary.function.isInfix())
          ? "(" + text + ")"
          : text;
    }
  }
}
