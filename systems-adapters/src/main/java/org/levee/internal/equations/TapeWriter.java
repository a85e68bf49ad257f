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
  private final List<Term> sides;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final int[] arguments;

  /** Parses a mapping from each state to its formula. */
  TapeWriter(SystemRequest request, Settings formulas) {
    this(parsed(request, formulas), request.states().size() + request.inputs().size());
  }

  /** Takes the formula of each state, and the number of states and inputs. */
  TapeWriter(List<Term> sides, int dimension) {
    this.sides = List.copyOf(sides);
    arguments = new int[dimension];
    Arrays.setAll(arguments, axis -> add(new Node.Argument(axis), sides.get(0)));
  }

  private static List<Term> parsed(SystemRequest request, Settings formulas) {
    List<Variable> variables =
        Stream.concat(request.states().stream(), request.inputs().stream()).toList();
    Scope scope = Scope.of(variables, request.parameters());
    formulas.allowOnly(request.states().stream().map(Variable::name).toList());
    return request.states().stream()
        .map(state -> formulas.get(state.name()))
        .map(text -> new Term(text, scope.formula(text)))
        .toList();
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
    return sides.stream().mapToInt(side -> write(side, point, List.of())).toArray();
  }

  /** Writes a term inside the branches that give some limits, outermost first. */
  private int write(Term term, int[] point, List<Limit> limits) {
    int number = unclipped(term, point, limits);
    for (Limit limit : limits) {
      if (limit.term().equals(nodes.get(number))) {
        number = binary(limit.clip(), number, literal(limit.threshold(), term), term);
      }
    }
    return number;
  }

  private int unclipped(Term term, int[] point, List<Limit> limits) {
    Expression expression = term.expression();
    if (expression instanceof Expression.Symbol symbol) {
      return point[symbol.index()];
    }
    if (expression instanceof Expression.Unary unary) {
      int argument = write(term.part(unary.argument()), point, limits);
      return nodes.get(argument) instanceof Node.Literal known
          ? literal(unary.function().applyStrictly(known.value()), term)
          : add(new Node.Unary(unary.function(), argument), term);
    }
    if (expression instanceof Expression.Binary binary) {
      int left = write(term.part(binary.left()), point, limits);
      int right = write(term.part(binary.right()), point, limits);
      return binary(binary.function(), left, right, term);
    }
    if (expression instanceof Expression.Choice choice) {
      return choice(choice, term, point, limits);
    }
    return literal(((Expression.Constant) expression).value(), term);
  }

  private int choice(Expression.Choice choice, Term term, int[] point, List<Limit> limits) {
    int test = write(term.part(choice.test()), point, limits);
    if (nodes.get(test) instanceof Node.Literal known) {
      return write(term.part(choice.branch(known.value())), point, limits);
    }
    int first = write(term.part(choice.first()), point, extended(limits, test, true));
    int second = write(term.part(choice.second()), point, extended(limits, test, false));
    return add(new Node.Choice(test, choice.strict(), first, second), term);
  }

  private List<Limit> extended(List<Limit> limits, int test, boolean below) {
    return Stream.concat(limits.stream(), Limit.of(nodes, test, below).stream()).toList();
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
