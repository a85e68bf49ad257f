package org.levee.internal.enclosure;

import java.util.Arrays;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;

/**
 * The map φ from a sampled point to its next state. In the closed loop a point is a state, and φ(x)
 * = f(x, C(x)). In the open loop it is z = (x, u), and φ = f. A cell's dimension tells which.
 */
public record StepMap(Dynamics dynamics, Controller controller, Box inputBox, int states) {
  public StepMap(Problem problem, Controller controller, Dynamics dynamics) {
    this(dynamics, controller, problem.inputBox(), problem.states().size());
  }

  /** Returns a box that holds z = (x, u) for a cell. */
  public Box arguments(Box cell) {
    return cell.dimension() > states
        ? cell
        : cell.times(Dual.values(controller.enclose(cell, inputBox)));
  }

  /** Encloses each component of φ on a cell. */
  public MeanValueForm[] over(Box cell) {
    Dual[] point = Arrays.copyOf(Dual.variables(cell), states + inputBox.dimension());
    if (cell.dimension() == states) {
      System.arraycopy(controller.enclose(cell, inputBox), 0, point, states, inputBox.dimension());
    }
    Dual[] onCell = dynamics.through(point);
    Box atCentre = dynamics.at(arguments(Box.point(cell.centre())));
    MeanValueForm[] forms = new MeanValueForm[states];
    Arrays.setAll(forms, i -> new MeanValueForm(cell, onCell[i], atCentre.side(i)));
    return forms;
  }
}
