package org.levee.internal.obligation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.interval.Rounding;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.SampleBlock;

/**
 * The way from a point of a domain to its next state: φ(z) = f(arguments(z)), give or take noise.
 */
public sealed interface Successor extends Serializable {
  /** Returns a problem's closed loop under a controller. */
  static Successor under(Problem problem, Controller controller) {
    return new Feedback(controller, problem.inputBox(), problem.system().noise());
  }

  /** Returns the arguments of f for a point. */
  double[] arguments(double[] point);

  /** Returns what completes the arguments in a block of points. Each thread needs its own. */
  Consumer<SampleBlock> arguments(int states, int capacity);

  /** Encloses the arguments, with their gradient, on a cell. */
  Dual[] arguments(Box cell);

  /** Encloses the arguments as floating point gives them, with their errors. */
  Dual[] computed(Box cell, Rounding rounding);

  /** Returns, for each state, how far the next one may be from f; nothing if it is f. */
  List<Double> noise();

  /** Encloses φ on a cell. */
  default Step over(Box cell, Dynamics dynamics) {
    Dual[] onCell = dynamics.through(arguments(cell));
    Box atCentre = dynamics.at(Dual.values(arguments(Box.point(cell.centre()))));
    return new Step(
        IntStream.range(0, onCell.length)
            .mapToObj(i -> new MeanValueForm(cell, onCell[i], atCentre.side(i)))
            .toList(),
        noise());
  }

  /** A point is a state x, and the arguments are (x, C(x)). */
  record Feedback(Controller controller, Box inputBox, List<Double> noise) implements Successor {
    public Feedback {
      noise = List.copyOf(noise);
    }

    @Override
    public double[] arguments(double[] point) {
      return DoubleStream.concat(
              Arrays.stream(point), Arrays.stream(controller.apply(point, inputBox)))
          .toArray();
    }

    @Override
    public Consumer<SampleBlock> arguments(int states, int capacity) {
      BlockController inputs = new BlockController(controller, states, capacity);
      return block -> inputs.apply(block, inputBox);
    }

    @Override
    public Dual[] arguments(Box cell) {
      return withInputs(Dual.variables(cell), j -> controller.unclipped(j, cell));
    }

    @Override
    public Dual[] computed(Box cell, Rounding rounding) {
      return withInputs(Dual.constants(cell), j -> controller.computed(j, cell, rounding));
    }

    private Dual[] withInputs(Dual[] states, IntFunction<Dual> unclipped) {
      Dual[] arguments = Arrays.copyOf(states, states.length + inputBox.dimension());
      for (int j = 0; j < inputBox.dimension(); j++) {
        arguments[states.length + j] = unclipped.apply(j).clip(inputBox.side(j));
      }
      return arguments;
    }
  }

  /** A point is the arguments themselves. */
  record AnyInput() implements Successor {
    @Override
    public double[] arguments(double[] point) {
      return point;
    }

    @Override
    public Consumer<SampleBlock> arguments(int states, int capacity) {
      return block -> {};
    }

    @Override
    public Dual[] arguments(Box cell) {
      return Dual.variables(cell);
    }

    @Override
    public Dual[] computed(Box cell, Rounding rounding) {
      return Dual.constants(cell);
    }

    @Override
    public List<Double> noise() {
      return List.of();
    }
  }
}
