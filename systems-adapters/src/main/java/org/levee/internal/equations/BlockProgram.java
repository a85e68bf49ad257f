package org.levee.internal.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.equations.Loops.Loop;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.UnaryFunction;

/**
 * A tape as a list of loops over columns. Constant factors are merged into the sums and products
 * that use them, which changes no rounding, and a column is reused once its value is dead.
 *
 * <p>The columns are numbered: the arguments, then the next states, then scratch.
 */
final class BlockProgram {
  /** Over nodes at first, and over columns once those are assigned. */
  private record Instruction(Loops.Operation loop, int test, int x, int y, int z) {
    Instruction(Loop loop, int x, int y, int z) {
      this(loop, x, x, y, z);
    }
  }

  private record Scaled(double factor, int node) {}

  private final Tape tape;
  private final Instruction[] instructions;
  private int columns;

  BlockProgram(Tape tape) {
    this.tape = tape;
    this.columns = tape.dimension() + tape.states();
    this.instructions = assignColumns(neededInstructions());
  }

  int columns() {
    return columns;
  }

  void run(double[][] columns, int size) {
    for (Instruction step : instructions) {
      step.loop.run(columns[step.test], columns[step.x], columns[step.y], columns[step.z], size);
    }
  }

  private List<Instruction> neededInstructions() {
    BitSet needed = new BitSet();
    IntStream.range(0, tape.states()).forEach(state -> needed.set(tape.output(state)));
    List<Instruction> found = new ArrayList<>();
    for (int node = tape.size() - 1; node >= tape.dimension(); node--) {
      if (needed.get(node)) {
        Instruction instruction = lower(node);
        needed.set(instruction.test);
        needed.set(instruction.x);
        needed.set(instruction.y);
        found.add(instruction);
      }
    }
    Collections.reverse(found);
    return found;
  }

  private Instruction lower(int number) {
    Node node = tape.node(number);
    if (node instanceof Node.Unary unary) {
      return single(Loops.of(unary.function()), unary.argument(), number);
    }
    if (node instanceof Node.Choice choice) {
      return new Instruction(
          Loops.choice(choice.strict()), choice.test(), choice.first(), choice.second(), number);
    }
    if (!(node instanceof Node.Binary binary)) {
      return single(Loops.fill(((Node.Literal) node).value()), 0, number);
    }
    BinaryFunction function = binary.function();
    Scaled x = scaled(binary.left());
    Scaled y = scaled(binary.right());
    if (function == BinaryFunction.PLUS || function == BinaryFunction.MINUS) {
      double sign = function == BinaryFunction.PLUS ? 1 : -1;
      if (tape.node(binary.left()) instanceof Node.Literal constant) {
        return single(Loops.affine(sign * y.factor, constant.value()), y.node, number);
      }
      if (tape.node(binary.right()) instanceof Node.Literal constant) {
        return single(Loops.affine(x.factor, sign * constant.value()), x.node, number);
      }
      return new Instruction(Loops.linear(x.factor, sign * y.factor), x.node, y.node, number);
    }
    if (function == BinaryFunction.TIMES) {
      return tape.node(binary.left()) instanceof Node.Literal constant
          ? single(Loops.scaled(constant.value()), binary.right(), number)
          : new Instruction(Loops.product(x.factor, y.factor), x.node, y.node, number);
    }
    if (function == BinaryFunction.POWER
        && tape.node(binary.right()) instanceof Node.Literal exponent) {
      return single(Loops.power(exponent.value()), binary.left(), number);
    }
    return new Instruction(Loops.of(function), binary.left(), binary.right(), number);
  }

  private static Instruction single(Loop loop, int operand, int result) {
    return new Instruction(loop, operand, operand, result);
  }

  private Scaled scaled(int number) {
    Node node = tape.node(number);
    if (node instanceof Node.Binary product
        && product.function() == BinaryFunction.TIMES
        && tape.node(product.left()) instanceof Node.Literal factor) {
      return new Scaled(factor.value(), product.right());
    }
    if (node instanceof Node.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      return new Scaled(-1, unary.argument());
    }
    return new Scaled(1, number);
  }

  private Instruction[] assignColumns(List<Instruction> overNodes) {
    int firstScratch = columns;
    int[] column = new int[tape.size()];
    Arrays.setAll(column, node -> node < tape.dimension() ? node : -1);
    List<Instruction> copies = new ArrayList<>();
    for (int state = 0; state < tape.states(); state++) {
      int output = tape.output(state);
      if (column[output] < 0) {
        column[output] = tape.dimension() + state;
      } else {
        copies.add(single(Loops.scaled(1), column[output], tape.dimension() + state));
      }
    }
    int[] lastUser = new int[tape.size()];
    for (Instruction step : overNodes) {
      lastUser[step.test] = step.z;
      lastUser[step.x] = step.z;
      lastUser[step.y] = step.z;
    }
    Deque<Integer> free = new ArrayDeque<>();
    List<Instruction> assigned = new ArrayList<>();
    for (Instruction step : overNodes) {
      IntStream.of(step.test, step.x, step.y)
          .distinct()
          .filter(operand -> lastUser[operand] == step.z && column[operand] >= firstScratch)
          .forEach(operand -> free.push(column[operand]));
      if (column[step.z] < 0) {
        column[step.z] = free.isEmpty() ? columns++ : free.pop();
      }
      assigned.add(
          new Instruction(
              step.loop, column[step.test], column[step.x], column[step.y], column[step.z]));
    }
    assigned.addAll(copies);
    return assigned.toArray(Instruction[]::new);
  }
}
