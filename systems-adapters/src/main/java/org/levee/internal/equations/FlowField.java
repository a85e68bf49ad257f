package org.levee.internal.equations;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Rounding;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The right side v of ẋ = v(x, p). Its arguments are the states x, then the held values p.
 *
 * @param domain the ranges of the arguments, which set the scale of each state
 */
record FlowField(Tape tape, Box domain) {
  int states() {
    return tape.states();
  }

  /** Returns the positive length in which changes of a state are measured. */
  double scale(int state) {
    double width = domain.side(state).width();
    return width > 0 && Double.isFinite(width) ? width : 1;
  }

  /** Encloses v on a box. */
  Box rates(Box arguments) {
    return Dual.values(outputs(Dual.constants(arguments)));
  }

  /** Encloses v and its gradient on a box. The gradient is undefined where v may jump. */
  Dual[] ratesWithSlopes(Box arguments) {
    return outputs(Dual.variables(arguments));
  }

  /** Bounds ‖∂v/∂x‖ in the scaled maximum norm; infinite unless every slope is bounded. */
  double lipschitz(Dual[] rates) {
    double greatest = 0;
    for (int i = 0; i < states(); i++) {
      if (!rates[i].isBounded()) {
        return Double.POSITIVE_INFINITY;
      }
      Interval sum = Interval.ZERO;
      for (int j = 0; j < states(); j++) {
        sum = sum.plus(rates[i].slope(j).abs().times(scale(j)));
      }
      greatest = Math.max(greatest, sum.dividedBy(Interval.of(scale(i))).upper());
    }
    return greatest;
  }

  /** Returns the arguments with other states and the same held values. */
  Box withStates(Box arguments, IntFunction<Interval> state) {
    return Box.of(
        arguments.dimension(), axis -> axis < states() ? state.apply(axis) : arguments.side(axis));
  }

  private Dual[] outputs(Dual[] arguments) {
    Dual[] nodes = tape.enclose(arguments, Rounding.NONE);
    Dual[] outputs = new Dual[states()];
    Arrays.setAll(outputs, i -> nodes[tape.output(i)]);
    return outputs;
  }
}
