package org.levee.internal.equations;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Jumps;
import org.levee.internal.interval.Rounding;
import org.levee.spi.Interval;

/** A straight-line program from (x, u) to the next state. Its first nodes are the arguments. */
final class Tape {
  /** How a node that may jump is enclosed. */
  @FunctionalInterface
  interface JumpRule {
    /** Takes the enclosures up to that node, whose own is the plain one, and returns another. */
    Dual enclose(int number, Dual[] duals);
  }

  private final List<Node> nodes;
  private final List<Term> terms;
  private final int[] outputs;
  private final int dimension;
  private final BitSet jumps = new BitSet();

  Tape(List<Node> nodes, List<Term> terms, int[] outputs, int dimension) {
    this.nodes = List.copyOf(nodes);
    this.terms = List.copyOf(terms);
    this.outputs = outputs.clone();
    this.dimension = dimension;
    for (int number = 0; number < nodes.size(); number++) {
      jumps.set(number, nodes.get(number).mayJump());
    }
  }

  /** Returns whether it has a choice, a sign or an angle. */
  boolean mayJump() {
    return !jumps.isEmpty();
  }

  int size() {
    return nodes.size();
  }

  /** Returns the number of states. */
  int states() {
    return outputs.length;
  }

  /** Returns the number of states and inputs. */
  int dimension() {
    return dimension;
  }

  Node node(int number) {
    return nodes.get(number);
  }

  Term term(int number) {
    return terms.get(number);
  }

  /** Returns the node that gives the next value of a state. */
  int output(int state) {
    return outputs[state];
  }

  /** Returns the value of every node, in floating point that is the same everywhere. */
  double[] evaluate(double[] point) {
    double[] values = Arrays.copyOf(point, size());
    for (int number = dimension; number < values.length; number++) {
      Node node = nodes.get(number);
      if (node instanceof Node.Binary binary) {
        values[number] =
            binary.function().applyStrictly(values[binary.left()], values[binary.right()]);
      } else if (node instanceof Node.Unary unary) {
        values[number] = unary.function().applyStrictly(values[unary.argument()]);
      } else if (node instanceof Node.Choice choice) {
        values[number] = values[choice.taken(values[choice.test()])];
      } else {
        values[number] = ((Node.Literal) node).value();
      }
    }
    return values;
  }

  /** Encloses every node. Across a jump the slopes are undefined. */
  Dual[] enclose(Dual[] arguments, Rounding rounding) {
    return enclose(arguments, rounding, (number, duals) -> duals[number]);
  }

  Dual[] enclose(Dual[] arguments, Rounding rounding, JumpRule rule) {
    Dual[] duals = Arrays.copyOf(arguments, size());
    for (int number = dimension; number < duals.length; number++) {
      Node node = nodes.get(number);
      if (node instanceof Node.Binary binary) {
        duals[number] =
            rounding.after(
                binary.function().apply(duals[binary.left()], duals[binary.right()]),
                binary.function().relativeError());
      } else if (node instanceof Node.Unary unary) {
        Dual exact = unary.function().apply(duals[unary.argument()]);
        if (unary.function() == UnaryFunction.SQRT && !exact.isBounded()) {
          exact = norm(unary.argument(), duals, rounding).orElse(exact);
        }
        duals[number] = rounding.after(exact, unary.function().relativeError());
      } else if (node instanceof Node.Choice choice) {
        duals[number] =
            Jumps.choice(
                duals[choice.test()],
                choice.strict(),
                () -> duals[choice.first()],
                () -> duals[choice.second()]);
      } else {
        duals[number] = Dual.constant(Interval.of(((Node.Literal) node).value()));
      }
      if (jumps.get(number)) {
        duals[number] = rule.enclose(number, duals);
      }
    }
    return duals;
  }

  /** Returns the first node that is not finite, leaving out the branches that are not taken. */
  OptionalInt firstNotFinite(double[] values) {
    BitSet used = new BitSet();
    Arrays.stream(outputs).forEach(used::set);
    for (int at = used.length() - 1; at >= dimension; at = used.previousSetBit(at - 1)) {
      if (node(at) instanceof Node.Choice choice) {
        used.set(choice.test());
        used.set(choice.taken(values[choice.test()]));
      } else {
        node(at).operands().forEach(used::set);
      }
    }
    return used.stream().filter(at -> at >= dimension && !Double.isFinite(values[at])).findFirst();
  }

  /** Returns the axes of the arguments that a node depends on. */
  BitSet axes(int number) {
    BitSet needed = new BitSet();
    needed.set(number);
    for (int at = number; at >= dimension; at = needed.previousSetBit(at - 1)) {
      node(at).operands().forEach(needed::set);
    }
    return needed.get(0, dimension);
  }

  /**
   * Encloses the root of a node that is a weighted sum of squares. Such a root is a norm, which is
   * Lipschitz even at 0, where the chain rule gives no bound.
   */
  private Optional<Dual> norm(int number, Dual[] duals, Rounding rounding) {
    Node node = nodes.get(number);
    if (node instanceof Node.Literal literal && literal.value() >= 0) {
      return Optional.of(duals[number].sqrt());
    }
    if (!(node instanceof Node.Binary binary)) {
      return Optional.empty();
    }
    int left = binary.left();
    int right = binary.right();
    Optional<Dual> root =
        switch (binary.function()) {
          case POWER ->
              node(right).equals(new Node.Literal(2))
                  ? Optional.of(duals[left].abs())
                  : Optional.empty();
          case PLUS ->
              norm(left, duals, rounding).flatMap(a -> norm(right, duals, rounding).map(a::hypot));
          case TIMES ->
              norm(left, duals, rounding).flatMap(a -> norm(right, duals, rounding).map(a::times));
          case DIVIDE ->
              norm(left, duals, rounding)
                  .flatMap(a -> norm(right, duals, rounding).map(a::dividedBy));
          default -> Optional.empty();
        };
    return root.map(rounding::underRoot);
  }
}
