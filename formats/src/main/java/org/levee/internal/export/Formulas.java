package org.levee.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;

/** Writes numbers and formulas so that they are evaluated in Levee's own order. */
final class Formulas {
  // A part with so many operations gets a temporary. An operation adds at most one level of
  // brackets, of the 32 that MATLAB allows, and a formula of 1,000 operations then declares at most
  // 100 of the 511 names that C99 promises a block.
  private static final int OPERATIONS_FOR_TEMPORARY = 10;

  /** How tightly a piece of code holds together, loosest first. */
  private enum Binding {
    SUM,
    PRODUCT,
    SIGNED,
    ATOM
  }

  /** The code of a formula: statements that declare temporaries, and then its value. */
  record Body(List<String> statements, String value) {
    Body {
      statements = List.copyOf(statements);
    }
  }

  private record Part(String code, Binding binding, int operations) {
    String bracketedIf(boolean needed) {
      return needed ? "(" + code + ")" : code;
    }
  }

  private final Dialect dialect;
  private final SortedMap<String, String> helpers = new TreeMap<>();

  Formulas(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns a floating-point literal that reads back to the same finite double. */
  static String number(double value) {
    return Double.toString(value).replace('E', 'e');
  }

  /** Returns {@code + 2.0} or {@code - 2.0}. */
  static String added(double value) {
    return (value < 0 ? "- " : "+ ") + number(Math.abs(value));
  }

  Body write(Expression formula) {
    List<String> statements = new ArrayList<>();
    String value = part(formula, statements).code();
    return new Body(statements, value);
  }

  /** Returns a call of a function, in the sense that Java gives it. */
  String call(String function, String... arguments) {
    String helper = dialect.helpers.get(function);
    if (helper != null) {
      helpers.put(function, helper);
    }
    return (helper != null ? dialect.privatePrefix + function : dialect.builtIn(function))
        + ("(" + String.join(", ", arguments) + ")");
  }

  /** Returns the definitions of the helpers that have been called so far. */
  List<String> helpers() {
    return List.copyOf(helpers.values());
  }

  private Part part(Expression formula, List<String> statements) {
    if (formula instanceof Expression.Constant constant) {
      String literal = number(constant.value());
      return new Part(literal, literal.startsWith("-") ? Binding.SIGNED : Binding.ATOM, 0);
    }
    if (formula instanceof Expression.Symbol symbol) {
      return new Part(dialect.element("x", symbol.index()), Binding.ATOM, 0);
    }
    if (formula instanceof Expression.Unary unary) {
      return unary(unary.function(), operand(unary.argument(), statements));
    }
    if (formula instanceof Expression.Choice choice) {
      return choice(choice, statements);
    }
    Expression.Binary binary = (Expression.Binary) formula;
    return binary(binary, operand(binary.left(), statements), operand(binary.right(), statements));
  }

  private Part operand(Expression formula, List<String> statements) {
    Part part = part(formula, statements);
    if (part.operations() < OPERATIONS_FOR_TEMPORARY) {
      return part;
    }
    String temporary = "t" + (statements.size() + 1);
    statements.add(dialect.declare(temporary, part.code()));
    return new Part(temporary, Binding.ATOM, 0);
  }

  /** Both branches are computed. That is harmless, since an undefined one is merely NaN. */
  private Part choice(Expression.Choice choice, List<String> statements) {
    Part test = operand(choice.test(), statements);
    Part first = operand(choice.first(), statements);
    Part second = operand(choice.second(), statements);
    return new Part(
        call(
            choice.strict() ? "ifNegative" : "ifNotPositive",
            test.code(),
            first.code(),
            second.code()),
        Binding.ATOM,
        test.operations() + first.operations() + second.operations() + 1);
  }

  private Part unary(UnaryFunction function, Part argument) {
    int operations = argument.operations() + 1;
    return function == UnaryFunction.NEGATE
        ? new Part(
            "-" + argument.bracketedIf(argument.binding() != Binding.ATOM),
            Binding.SIGNED,
            operations)
        : new Part(call(function.symbol(), argument.code()), Binding.ATOM, operations);
  }

  private Part binary(Expression.Binary binary, Part left, Part right) {
    BinaryFunction function = binary.function();
    return switch (function) {
      case PLUS, MINUS -> infix(function, Binding.SUM, left, right);
      case TIMES -> infix(function, Binding.PRODUCT, left, right);
      case DIVIDE ->
          dialect.helpers.containsKey("divide") && mayBeZero(binary.right())
              ? prefix("divide", left, right)
              : infix(function, Binding.PRODUCT, left, right);
      case POWER -> prefix("pow", left, right);
      case MIN, MAX, ATAN2, HYPOT -> prefix(function.symbol(), left, right);
    };
  }

  private Part prefix(String function, Part left, Part right) {
    return new Part(
        call(function, left.code(), right.code()),
        Binding.ATOM,
        left.operations() + right.operations() + 1);
  }

  private static Part infix(BinaryFunction function, Binding binding, Part left, Part right) {
    // Rounding makes a + (b + c) differ from a + b + c.
    return new Part(
        left.bracketedIf(left.binding().compareTo(binding) < 0)
            + (" " + function.symbol() + " ")
            + right.bracketedIf(right.binding().compareTo(binding) <= 0),
        binding,
        left.operations() + right.operations() + 1);
  }

  private static boolean mayBeZero(Expression formula) {
    return !(formula instanceof Expression.Constant constant && constant.value() != 0);
  }
}
