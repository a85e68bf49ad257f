package org.levee.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.levee.internal.expression.Expression.Binary;
import org.levee.internal.expression.Expression.Constant;
import org.levee.internal.expression.Expression.Symbol;
import org.levee.internal.expression.Expression.Unary;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/**
 * Reads one formula by recursive descent.
 *
 * <pre>
 * sum     = product { (+ | -) product }
 * product = signed { (* | /) signed }
 * signed  = (+ | -) signed | atom [ (^ | **) signed ]
 * atom    = number | name | name ( sum {, sum} ) | ( sum )
 * </pre>
 */
final class ExpressionParser {
  // Both limits bound the depth of the tree, and so of every recursion over it.
  private static final int MOST_NESTING = 100;
  private static final int MOST_OPERATIONS = 1000;
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");

  private final Settings source;
  private final String text;
  private final Scope scope;
  private int position;
  private int nesting;
  private int operations;

  ExpressionParser(Settings source, Scope scope) {
    this.source = source;
    // Word processors write minus, times and the comparisons with signs of their own.
    this.text = source.text().replace('−', '-').replace('×', '*').replace('·', '*');
    this.scope = scope;
  }

  Expression formula() {
    Expression formula = sum();
    expectEnd();
    return formula;
  }

  List<Expression> inequalities() {
    List<Expression> found = new ArrayList<>();
    Expression left = sum();
    while (true) {
      boolean less = accept("<=") || accept("<") || accept("≤");
      if (!less && !(accept(">=") || accept(">") || accept("≥"))) {
        break;
      }
      Expression right = sum();
      found.add(
          less
              ? binary(BinaryFunction.MINUS, left, right)
              : binary(BinaryFunction.MINUS, right, left));
      left = right;
    }
    if (found.isEmpty()) {
      throw error("expected <= or >=", "Write an inequality, such as 'x + y <= 1'.");
    }
    expectEnd();
    return found;
  }

  private Expression sum() {
    Expression result = product();
    while (true) {
      if (accept("+")) {
        result = binary(BinaryFunction.PLUS, result, product());
      } else if (accept("-")) {
        result = binary(BinaryFunction.MINUS, result, product());
      } else {
        return result;
      }
    }
  }

  private Expression product() {
    Expression result = signed();
    while (true) {
      if (accept("*")) {
        result = binary(BinaryFunction.TIMES, result, signed());
      } else if (accept("/")) {
        result = binary(BinaryFunction.DIVIDE, result, signed());
      } else {
        return result;
      }
    }
  }

  private Expression signed() {
    if (++nesting > MOST_NESTING) {
      throw error("nested more than " + MOST_NESTING + " deep", "Simplify the formula.");
    }
    Expression result;
    if (accept("-")) {
      result = unary(UnaryFunction.NEGATE, signed());
    } else if (accept("+")) {
      result = signed();
    } else {
      result = atom();
      if (accept("^") || accept("**")) {
        result = binary(BinaryFunction.POWER, result, signed());
      }
    }
    nesting--;
    return result;
  }

  private Expression atom() {
    if (accept("(")) {
      Expression inner = sum();
      expectClosing();
      return inner;
    }
    Optional<String> number = token(NUMBER);
    if (number.isPresent()) {
      double value = Double.parseDouble(number.get());
      if (Double.isInfinite(value)) {
        throw error(
            "the number " + Spelling.quote(number.get()) + " is too large", "Write a smaller one.");
      }
      return new Constant(value);
    }
    String name =
        token(NAME)
            .orElseThrow(() -> error("expected a number, a name or '('", "Complete the formula."));
    return accept("(") ? call(name) : symbol(name);
  }

  private Expression symbol(String name) {
    int index = scope.variables().indexOf(name);
    if (index >= 0) {
      return new Symbol(index, name);
    }
    Double constant = scope.constants().get(name);
    if (constant != null || name.equals("pi")) {
      return new Constant(constant != null ? constant : Math.PI);
    }
    List<String> known = new ArrayList<>(scope.variables());
    known.addAll(scope.constants().keySet());
    known.add("pi");
    position -= name.length();
    throw error("unknown name " + Spelling.quote(name), Spelling.suggest(name, known));
  }

  private Expression call(String name) {
    Expression result = sum();
    if (name.equals("min") || name.equals("max")) {
      if (!accept(",")) {
        throw error(name + " needs two arguments or more", "Write " + name + "(a, b).");
      }
      do {
        result =
            binary(name.equals("min") ? BinaryFunction.MIN : BinaryFunction.MAX, result, sum());
      } while (accept(","));
      expectClosing();
      return result;
    }
    List<String> known = new ArrayList<>(List.of("min", "max"));
    for (UnaryFunction function : UnaryFunction.values()) {
      if (function.symbol().equals(name)) {
        expectClosing();
        return unary(function, result);
      }
      if (function != UnaryFunction.NEGATE) {
        known.add(function.symbol());
      }
    }
    throw error("unknown function " + Spelling.quote(name), Spelling.suggest(name, known));
  }

  private Expression unary(UnaryFunction function, Expression argument) {
    countOperation();
    return new Unary(function, argument);
  }

  private Expression binary(BinaryFunction function, Expression left, Expression right) {
    countOperation();
    return new Binary(function, left, right);
  }

  private void countOperation() {
    if (++operations > MOST_OPERATIONS) {
      throw error(
          "more than " + MOST_OPERATIONS + " operations",
          "Give so large a system as a command or a plugin.");
    }
  }

  private Optional<String> token(Pattern pattern) {
    skipSpace();
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    position = matcher.end();
    return Optional.of(matcher.group());
  }

  private boolean accept(String sign) {
    skipSpace();
    boolean found = text.startsWith(sign, position);
    position += found ? sign.length() : 0;
    return found;
  }

  private void expectClosing() {
    if (!accept(")")) {
      throw error("expected ')'", "Close the bracket, and write '*' for every product.");
    }
  }

  private void expectEnd() {
    skipSpace();
    if (position < text.length()) {
      throw error(
          "unexpected " + Spelling.quote(text.substring(position)),
          "Write '*' for every product and '.' as the decimal mark, and match the brackets.");
    }
  }

  private void skipSpace() {
    while (position < text.length()
        && (Character.isWhitespace(text.charAt(position))
            || Character.isSpaceChar(text.charAt(position)))) {
      position++;
    }
  }

  private InputException error(String fault, String remedy) {
    return source.error(fault + " at character " + (position + 1) + " of " + source, remedy);
  }
}
