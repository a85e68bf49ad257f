package org.levee.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Rounding;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;

/**
 * The map f: a tape applied some number of times, with the inputs held.
 *
 * @param substeps how often; 1 for equations
 */
record StepMap(Tape tape, int substeps) {
  /** Encloses f and its gradient by the chain rule. */
  Dual[] enclose(Dual[] arguments) {
    if (substeps == 1) {
      return outputs(tape.enclose(arguments, Rounding.NONE));
    }
    Dual[] current = arguments;
    for (int substep = 0; substep < substeps; substep++) {
      current = substep(current, nodesFrom(current));
    }
    return Arrays.copyOf(current, tape.states());
  }

  /** Does the work of {@link SymbolicSystem#encloseComputed}. */
  Dual[] encloseComputed(Dual[] arguments) {
    if (substeps == 1) {
      return outputs(tape.enclose(arguments, new Rounding(0)));
    }
    // A substep's own error is its slope in one more argument, so its Jacobian damps earlier ones.
    Rounding own = new Rounding(arguments.length);
    Dual[] current = Arrays.copyOf(arguments, arguments.length + 1);
    current[own.axis()] = new Rounding(0).within(Interval.symmetric(1), 1);
    for (int substep = 0; substep < substeps; substep++) {
      current = substep(current, tape.enclose(Dual.variables(Dual.values(current)), own));
    }
    return Arrays.copyOf(current, tape.states());
  }

  /** Returns f at a point, the same on every processor. It need not be finite. */
  double[] evaluate(double[] point) {
    double[] current = point.clone();
    for (int substep = 0; substep < substeps; substep++) {
      double[] values = tape.evaluate(current);
      for (int i = 0; i < tape.states(); i++) {
        current[i] = values[tape.output(i)];
      }
    }
    return Arrays.copyOf(current, tape.states());
  }

  /** Encloses the nodes of a substep, with their slopes in its own arguments. */
  Dual[] nodesFrom(Dual[] start) {
    return tape.enclose(Dual.variables(Dual.values(start)), Rounding.NONE);
  }

  /**
   * Encloses the states and inputs after one substep, given {@link #nodesFrom}. Plain intervals
   * widen x − h·x although the map contracts, and that compounds; the mean-value form does not.
   */
  Dual[] substep(Dual[] start, Dual[] nodes) {
    double[] centre = Dual.values(start).centre();
    Dual[] atCentre = outputs(tape.enclose(Dual.constants(Box.point(centre)), Rounding.NONE));
    Dual[] next = start.clone();
    for (int i = 0; i < tape.states(); i++) {
      Dual local = nodes[tape.output(i)];
      Interval range = atCentre[i].value();
      for (int axis = 0; axis < centre.length; axis++) {
        range = range.plus(local.slope(axis).times(start[axis].value().plus(-centre[axis])));
      }
      Interval value = range.isBounded() ? local.value().intersect(range) : local.value();
      next[i] = local.withValue(value).after(start);
    }
    return next;
  }

  /** Returns the error for the first term that is not finite on the way from a point. */
  Optional<InputException> faultAt(double[] point, List<String> names) {
    double[] current = point.clone();
    for (int substep = 0; substep < substeps; substep++) {
      double[] values = tape.evaluate(current);
      for (int number = tape.dimension(); number < values.length; number++) {
        if (!Double.isFinite(values[number])) {
          String where = " in the step from " + Figures.point(names, point);
          return Optional.of(tape.term(number).notFinite(values[number], where));
        }
      }
      for (int i = 0; i < tape.states(); i++) {
        current[i] = values[tape.output(i)];
      }
    }
    return Optional.empty();
  }

  private Dual[] outputs(Dual[] nodes) {
    Dual[] outputs = new Dual[tape.states()];
    Arrays.setAll(outputs, i -> nodes[tape.output(i)]);
    return outputs;
  }
}
