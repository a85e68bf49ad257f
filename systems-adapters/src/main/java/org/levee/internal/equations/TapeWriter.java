package org.levee.internal.equations;

import static org.levee.internal.expression.BinaryFunction.PLUS;
import static org.levee.internal.expression.BinaryFunction.POWER;
import static org.levee.internal.expression.BinaryFunction.TIMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.text.Spelling;
import org.levee.spi.Settings;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/**
 * Turns the formulas of a system into one tape. Equal terms become one node, and a term of
 * constants alone stands for the double that it gives, as a named constant does.
 */
final class TapeWriter {
  private final List<Term> sides = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final int[] arguments;

  /** Parses a mapping from each state to its formula. */
  TapeWriter(SystemRequest request, Settings formulas) {
    List<Variable> variables =
        Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    Scope scope = Scope.of(variables, request.parameters());
    formulas.allowOnly(request.states().stream().map(Variable::name).toList());
    for (Variable state : request.states()) {
      Settings text = formulas.get(state.name());
      sides.add(new Term(text, scope.formula(text)));
    }
    arguments = new int[variables.size()];
    Arrays.setAll(arguments, axis -> add(new Node.Argument(axis), sides.get(0)));
  }

  /** Returns the tape of the formulas themselves. */
  Tape equations() {
    return new Tape(nodes, terms, sidesAt(arguments), arguments.length);
  }

  /** Returns the tape of x + h/6·(k₁ + 2k₂ + 2k₃ + k₄). */
  Tape rungeKutta(double h) {
    int[] first = sidesAt(arguments);
    int[] second = sidesAt(moved(arguments, h / 2, first));
    int[] third = sidesAt(moved(arguments, h / 2, second));
    int[] fourth = sidesAt(moved(arguments, h, third));
    int[] sum = moved(moved(moved(first, 2, second), 2, third), 1, fourth);
    int[] next = Arrays.copyOf(moved(arguments, h / 6, sum), sides.size());
    return new Tape(nodes, terms, next, arguments.length);
  }

  /** Returns start + factor·direction. Entries past the states are the inputs, which are held. */
  private int[] moved(int[] start, double factor, int[] direction) {
    int[] moved = start.clone();
    for (int i = 0; i < direction.length; i++) {
      Term side = sides.get(i);
      int step = binary(TIMES, literal(factor, side), direction[i], side);
      moved[i] = binary(PLUS, start[i], step, side);
    }
    return moved;
  }

  private int[] sidesAt(int[] point) {
    return sides.stream().mapToInt(side -> write(side, point)).toArray();
  }

  private int write(Term term, int[] point) {
    Expression expression = term.expression();
    if (expression instanceof Expression.Symbol symbol) {
      return point[symbol.index()];
    }
    if (expression instanceof Expression.Unary unary) {
      int argument = write(new Term(term.equation(), unary.argument()), point);
      return nodes.get(argument) instanceof Node.Literal known
          ? literal(unary.function().applyStrictly(known.value()), term)
          : add(new Node.Unary(unary.function(), argument), term);
    }
    if (expression instanceof Expression.Binary binary) {
      int left = write(new Term(term.equation(), binary.left()), point);
      int right = write(new Term(term.equation(), binary.right()), point);
      return binary(binary.function(), left, right, term);
    }
    return literal(((Expression.Constant) expression).value(), term);
  }

  private int binary(BinaryFunction function, int left, int right, Term term) {
    if (nodes.get(right) instanceof Node.Literal y) {
      if (nodes.get(left) instanceof Node.Literal x) {
        return literal(function.applyStrictly(x.value(), y.value()), term);
      }
      if (function == POWER && y.value() == 0.5) {
        return add(new Node.Unary(UnaryFunction.SQRT, left), term);
      }
      if (function == TIMES) {
        // A constant factor always stands on the left.
        return add(new Node.Binary(TIMES, right, left), term);
      }
    }
    if (function == TIMES && left == right) {
      // Intervals know that a square is not negative, but not that x·x is a square.
      return add(new Node.Binary(POWER, left, literal(2, term)), term);
    }
    return add(new Node.Binary(function, left, right), term);
  }

  private int literal(double value, Term term) {
    if (!Double.isFinite(value)) {
      throw term.equation()
          .error(
              "the term " + Spelling.quote(term.expression().toString()) + " gives " + value,
              "Check the constants in it.");
    }
    return add(new Node.Literal(value), term);
  }

  private int add(Node node, Term term) {
    return numbers.computeIfAbsent(
        node,
        fresh -> {
          nodes.add(fresh);
          terms.add(term);
          return nodes.size() - 1;
        });
  }
}
