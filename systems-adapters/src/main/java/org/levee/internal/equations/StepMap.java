package org.levee.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.levee.internal.enclosure.SymbolicSystem.Linearised;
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

  /**
   * Does the work of {@link SymbolicSystem#encloseAbout}. Each substep freezes its own jumps, on a
   * box that holds its start from every point of the cell, for all values of the earlier ones.
   */
  Linearised encloseAbout(Dual[] arguments, Box centre) {
    Dual[] fromCentre = Dual.constants(centre);
    if (!tape.mayJump()) {
      return new Linearised(List.of(enclose(arguments)), Dual.values(enclose(fromCentre)));
    }
    if (substeps == 1) {
      FrozenJumps frozen = new FrozenJumps(tape, arguments);
      return new Linearised(
          List.of(outputs(frozen.onCell())), Dual.values(outputs(frozen.onPart(fromCentre))));
    }
    Dual[] current = arguments;
    for (int substep = 0; substep < substeps; substep++) {
      FrozenJumps frozen = frozenFrom(current);
      current = substep(current, frozen.onCell(), frozen::onPart);
      fromCentre =
          substep(
              fromCentre, frozen.onPart(Dual.variables(Dual.values(fromCentre))), frozen::onPart);
    }
    return new Linearised(
        List.of(Arrays.copyOf(current, tape.states())),
        Dual.values(Arrays.copyOf(fromCentre, tape.states())));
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

  /** Is as {@link #nodesFrom}, with the jumps frozen. */
  FrozenJumps frozenFrom(Dual[] start) {
    return new FrozenJumps(tape, Dual.variables(Dual.values(start)));
  }

  private Dual[] substep(Dual[] start, Dual[] nodes) {
    return substep(start, nodes, centre -> tape.enclose(centre, Rounding.NONE));
  }

  /**
   * Encloses the states and inputs after one substep, given its nodes. Plain intervals widen x −
   * h·x although the map contracts, and that compounds; the mean-value form does not. The form
   * never spans a jump: either its slopes are undefined, or the jump is frozen in both its parts.
   *
   * @param sameMap encloses the nodes at other arguments, with the same terms frozen
   */
  Dual[] substep(Dual[] start, Dual[] nodes, UnaryOperator<Dual[]> sameMap) {
    double[] centre = Dual.values(start).centre();
    Dual[] atCentre = outputs(sameMap.apply(Dual.constants(Box.point(centre))));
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
    return firstFault(point)
        .map(
            fault ->
                fault.term.notFinite(
                    fault.value, " in the step from " + Figures.point(names, point)));
  }

  /** Returns whether a term leaves its domain on the way from a point, before any overflows. */
  boolean isUndefinedAt(double[] point) {
    return firstFault(point).filter(fault -> Double.isNaN(fault.value)).isPresent();
  }

  private record Fault(Term term, double value) {}

  private Optional<Fault> firstFault(double[] point) {
    double[] current = point.clone();
    for (int substep = 0; substep < substeps; substep++) {
      double[] values = tape.evaluate(current);
      OptionalInt node = tape.firstNotFinite(values);
      if (node.isPresent()) {
        return Optional.of(new Fault(tape.term(node.getAsInt()), values[node.getAsInt()]));
      }
      for (int i = 0; i < tape.states(); i++) {
        current[i] = values[tape.output(i)];
      }
    }
    return Optional.empty();
  }

  /** Picks the next states from the enclosures of all nodes. */
  Dual[] outputs(Dual[] nodes) {
    Dual[] outputs = new Dual[tape.states()];
    Arrays.setAll(outputs, i -> nodes[tape.output(i)]);
    return outputs;
  }
}
