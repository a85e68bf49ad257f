package org.levee.internal.expression;

import java.io.Serializable;
import java.util.OptionalDouble;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Jumps;
import org.levee.internal.interval.Rounding;
import org.levee.internal.text.Figures;
import org.levee.spi.Interval;

/** A formula over numbered variables. A number in it stands for the double that it holds. */
public sealed interface Expression extends Serializable {
  /** Returns the value at a point, in floating point. */
  double evaluate(double[] point);

  /** Encloses the value and the gradient, given those of the variables. */
  default Dual enclose(Dual[] variables) {
    return enclose(variables, Rounding.NONE);
  }

  /** Encloses the value, and follows the error of {@link #evaluate} if asked to. */
  Dual enclose(Dual[] variables, Rounding rounding);

  /** Returns the double that a formula without variables stands for, on every processor. */
  default OptionalDouble constantValue() {
    if (this instanceof Unary unary) {
      return unary.argument.constantValue().stream().map(unary.function::applyStrictly).findAny();
    }
    if (this instanceof Binary binary) {
      OptionalDouble left = binary.left.constantValue();
      return left.isEmpty()
          ? left
          : binary.right.constantValue().stream()
              .map(right -> binary.function.applyStrictly(left.getAsDouble(), right))
              .findAny();
    }
    if (this instanceof Choice choice) {
      OptionalDouble test = choice.test.constantValue();
      return test.isEmpty() || Double.isNaN(test.getAsDouble())
          ? test
          : choice.branch(test.getAsDouble()).constantValue();
    }
    return this instanceof Constant constant
        ? OptionalDouble.of(constant.value)
        : OptionalDouble.empty();
  }

  /** Returns whether it has a term that can jump: a choice, a sign or an angle. */
  default boolean mayJump() {
    if (this instanceof Unary unary) {
      return (unary.function == UnaryFunction.SIGN && constantValue().isEmpty())
          || unary.argument.mayJump();
    }
    if (this instanceof Binary binary) {
      return (binary.function == BinaryFunction.ATAN2 && constantValue().isEmpty())
          || binary.left.mayJump()
          || binary.right.mayJump();
    }
    return this instanceof Choice && constantValue().isEmpty();
  }

  /** A number, or a named constant. */
  record Constant(double value) implements Expression {
    @Override
    public double evaluate(double[] point) {
      return value;
    }

    @Override
    public Dual enclose(Dual[] variables, Rounding rounding) {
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
    public Dual enclose(Dual[] variables, Rounding rounding) {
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
    public Dual enclose(Dual[] variables, Rounding rounding) {
      return rounding.after(
          function.apply(argument.enclose(variables, rounding)), function.relativeError());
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
    public Dual enclose(Dual[] variables, Rounding rounding) {
      // A constant exponent must stay one, to admit a base that is not positive.
      boolean fixedPower =
          function == BinaryFunction.POWER
              && rounding.isFollowed()
              && right.constantValue().isPresent();
      Dual second = right.enclose(variables, fixedPower ? Rounding.NONE : rounding);
      Dual first = left.enclose(variables, rounding);
      Dual exact = function.apply(first, second);
      if (function == BinaryFunction.DIVIDE && !rounding.isFollowed()) {
        exact = Growth.sharpen(exact, first, second, right, variables);
      }
      return rounding.after(
          exact, function.relativeError() + (fixedPower ? Rounding.ofExponent(second.value()) : 0));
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

  /**
   * One formula where a test is below 0, and another elsewhere. It is NaN where the test is.
   *
   * @param strict whether the second is taken where the test is 0
   */
  record Choice(Expression test, boolean strict, Expression first, Expression second)
      implements Expression {
    @Override
    public double evaluate(double[] point) {
      double value = test.evaluate(point);
      return Double.isNaN(value) ? value : branch(value).evaluate(point);
    }

    @Override
    public Dual enclose(Dual[] variables, Rounding rounding) {
      return Jumps.choice(
          test.enclose(variables, rounding),
          strict,
          () -> first.enclose(Thresholds.narrowed(variables, test, true), rounding),
          () -> second.enclose(Thresholds.narrowed(variables, test, false), rounding));
    }

    @Override
    public String toString() {
      return "if(" + test + (strict ? " < 0, " : " <= 0, ") + first + ", " + second + ")";
    }

    /** Returns the branch that is taken where the test has some value, which is not NaN. */
    public Expression branch(double value) {
      return value < 0 || (value == 0 && !strict) ? first : second;
    }
  }
}
