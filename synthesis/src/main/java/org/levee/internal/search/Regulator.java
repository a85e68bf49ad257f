package org.levee.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.levee.internal.model.Surrogate;
import org.levee.internal.sampling.Scatter;

/**
 * The linear-quadratic regulator of the model about an equilibrium, in scaled coordinates. For a
 * given controller it is the Lyapunov form of the closed loop.
 *
 * @param form P in V(x) = (x − state)ᵀP(x − state)
 * @param gain u = input + gain·(x − state), one row for each free input
 * @param stabilising false for a mere stand-in, about a point that is no equilibrium
 */
record Regulator(
    RealVector state,
    List<Double> input,
    RealMatrix form,
    List<RealVector> gain,
    boolean stabilising) {
  private static final double STEP = 1e-5;

  /**
   * Returns the regulator about the equilibrium nearest to a state, if the model has one in its box
   * and can be stabilised there.
   *
   * @param effort the weight of the inputs against that of the states
   */
  static Optional<Regulator> near(
      Template template, Surrogate model, double[] centre, double effort) {
    int states = template.states();
    int free = template.freeInputs();
    UnaryOperator<double[]> move =
        point -> model.move(free > 0 ? point : Scatter.join(point, template.input(point, point)));
    try {
      return equilibrium(move, Arrays.copyOf(centre, states + free), states)
          .flatMap(point -> about(point, jacobian(move, point, states), effort));
    } catch (MathRuntimeException singular) {
      return Optional.empty();
    }
  }

  /** Returns P⁻¹, whose diagonal holds the squared half-widths of the ellipsoid V ≤ 1. */
  RealMatrix extents() {
    return new LUDecomposition(form, 0).getSolver().getInverse();
  }

  /** Returns V at a scaled state. */
  double value(double[] point) {
    RealVector offset = new ArrayRealVector(point).subtract(state);
    return offset.dotProduct(form.operate(offset));
  }

  /** Newton's method, each step the least that cancels the move, held inside the box. */
  private static Optional<double[]> equilibrium(
      UnaryOperator<double[]> move, double[] start, int states) {
    double[] point = start.clone();
    double[] freedom = new double[point.length];
    Arrays.setAll(freedom, axis -> axis < states ? 1 : 3);
    for (int step = 0; step < 60; step++) {
      RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(freedom);
      RealMatrix slopes = jacobian(move, point, states).multiply(weights);
      RealVector residual = new ArrayRealVector(move.apply(point));
      if (residual.getNorm() <= 1e-7 * slopes.getFrobeniusNorm()) {
        return Optional.of(point);
      }
      RealVector change =
          weights.operate(new SingularValueDecomposition(slopes).getSolver().solve(residual));
      double length = Math.min(1, 0.3 / change.getLInfNorm());
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = Math.max(-1, Math.min(1, point[axis] - length * change.getEntry(axis)));
        // An input near its limit leaves no authority, so the state must give way instead.
        if (axis >= states && Math.abs(point[axis]) > 0.8) {
          freedom[axis] /= 4;
          point[axis] *= step < 10 ? 0.9 : 1;
        }
      }
    }
    return Optional.empty();
  }

  /** Solves Riccati's equation by doubling, which copes with steps however small. */
  private static Optional<Regulator> about(double[] point, RealMatrix slopes, double effort) {
    int states = slopes.getRowDimension();
    int free = point.length - states;
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(states);
    RealMatrix plant = slopes.getSubMatrix(0, states - 1, 0, states - 1).add(identity);
    RealMatrix drive =
        free == 0
            ? MatrixUtils.createRealMatrix(states, 1)
            : slopes.getSubMatrix(0, states - 1, states, point.length - 1);
    RealMatrix power = plant;
    RealMatrix reach = drive.multiplyTransposed(drive).scalarMultiply(1 / effort);
    RealMatrix form = identity;
    for (int doubling = 0; doubling < 40 && power.getFrobeniusNorm() > 1e-9; doubling++) {
      RealMatrix inverse =
          new LUDecomposition(identity.add(reach.multiply(form))).getSolver().getInverse();
      form = form.add(power.transposeMultiply(form).multiply(inverse).multiply(power));
      reach = reach.add(power.multiply(inverse).multiply(reach).multiplyTransposed(power));
      power = power.multiply(inverse).multiply(power);
    }
    if (!(power.getFrobeniusNorm() <= 1e-9 && form.getFrobeniusNorm() < 1e10)) {
      return Optional.empty();
    }
    RealMatrix stiffness =
        drive
            .transposeMultiply(form)
            .multiply(drive)
            .add(
                MatrixUtils.createRealIdentityMatrix(drive.getColumnDimension())
                    .scalarMultiply(effort));
    RealMatrix gain =
        new LUDecomposition(stiffness)
            .getSolver()
            .solve(drive.transposeMultiply(form).multiply(plant))
            .scalarMultiply(-1);
    return Optional.of(
        new Regulator(
            new ArrayRealVector(point, 0, states),
            Arrays.stream(point).skip(states).boxed().toList(),
            form,
            IntStream.range(0, free).mapToObj(gain::getRowVector).toList(),
            true));
  }

  private static RealMatrix jacobian(UnaryOperator<double[]> move, double[] point, int states) {
    RealMatrix slopes = MatrixUtils.createRealMatrix(states, point.length);
    for (int axis = 0; axis < point.length; axis++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[axis] += STEP;
      down[axis] -= STEP;
      slopes.setColumnVector(
          axis,
          new ArrayRealVector(move.apply(up))
              .subtract(new ArrayRealVector(move.apply(down)))
              .mapDivide(2 * STEP));
    }
    return slopes;
  }
}
