package org.levee.internal.ellipsoids;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.ellipsoid.Containment;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.linear.Vectors;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Box;

/**
 * What a design must hold and must keep within: its box, the input set, and a wall before each
 * obstacle.
 */
final class DesignLimits {
  private static final double OVERSHOOT = 1.5; // a motion's enclosure, over the move of one step
  // A limit that leaves no room at all is given this much, so that the program stays finite and
  // fails.
  private static final double LEAST_ROOM = 1 - DesignBox.INSIDE;

  private final Problem problem;
  private final DesignBox box;
  private final List<InitialHull> held;
  private final int states;
  private final int inputs;
  // Each g, in the user's units, keeps the ellipsoid to |gᵀ(x − c)| ≤ 1.
  private final List<double[]> walls = new ArrayList<>();

  DesignLimits(Problem problem, DesignBox box, List<InitialHull> held) {
    this.problem = problem;
    this.box = box;
    this.held = held;
    states = problem.states().size();
    inputs = problem.inputs().size();
  }

  /** Sets the first walls, where an ellipsoid of X₀'s shape would touch each unsafe region. */
  void prepare() {
    if (walls.isEmpty()) {
      double[] scales = vector(states, i -> Math.max(box.extent(i), LEAST_ROOM * box.room(i)));
      double[] reach = vector(states, i -> box.room(i) / scales[i]);
      RealMatrix form =
          MatrixUtils.createRealIdentityMatrix(states)
              .scalarMultiply(1 / Vectors.dot(reach, reach));
      Ellipsoid.of(Ellipsoid.barrier(box.frame(scales), form.getData())).ifPresent(this::addWalls);
    }
  }

  /**
   * Adds a wall through the deepest state of each unsafe region in an ellipsoid, and tells if any
   * was.
   */
  boolean addWalls(Ellipsoid ellipsoid) {
    int before = walls.size();
    for (StateSet set : problem.unsafe()) {
      new Containment(problem, ellipsoid)
          .meeting(set)
          .ifPresent(
              state -> {
                Expansion barrier = ellipsoid.barrier().over(Box.point(state));
                double[] normal = vector(states, i -> barrier.slope(i).midpoint());
                double distance =
                    Vectors.dot(normal, vector(states, i -> state[i] - box.centre(i)));
                walls.add(
                    Vectors.times(
                        normal, Vectors.inverse(DesignBox.INSIDE * DesignBox.INSIDE * distance)));
              });
    }
    return walls.size() > before;
  }

  /** Adds them all to a program, and returns the inequality that limits each state and input. */
  int[] addTo(InvarianceProgram program, LinearModel model, RealMatrix gain) {
    double[] sides = box.sides();
    double[] moves =
        vector(
            states,
            i ->
                problem.betweenSamples()
                    ? OVERSHOOT
                        * IntStream.range(0, sides.length)
                            .mapToDouble(
                                j ->
                                    Math.abs(model.middles().getEntry(i, j) - (i == j ? 1 : 0))
                                        + model.radii().getEntry(i, j))
                            .sum()
                    : 0);
    double[] errors = vector(states, i -> problem.system().sensorError().get(i) / sides[i]);
    int[] limits = new int[states + inputs];
    for (int j = 0; j < limits.length; j++) {
      double[] normal = new double[j < states ? states : inputs];
      double taken =
          j < states
              ? Math.max(0, 1 + moves[j] - box.room(j) / sides[j])
              : absoluteProduct(gain.getRow(j - states), errors);
      normal[j < states ? j : j - states] = 1 / Math.max(LEAST_ROOM, 1 - taken);
      limits[j] = j < states ? program.addStateLimit(normal) : program.addInputLimit(normal);
    }
    for (double[] wall : walls) {
      double[] normal = vector(states, i -> wall[i] * sides[i]);
      program.addStateLimit(
          Vectors.times(normal, 1 / Math.max(LEAST_ROOM, 1 - absoluteProduct(normal, moves))));
    }
    for (InputConstraint constraint : problem.inputConstraints()) {
      double[] normal = vector(inputs, j -> constraint.weights().get(j) * sides[states + j]);
      double left =
          -DesignBox.INSIDE
                  * constraint.excess().evaluate(vector(inputs, j -> box.centre(states + j)))
              - absoluteProduct(gain.preMultiply(normal), errors);
      program.addInputLimit(
          Vectors.times(normal, 1 / Math.max(LEAST_ROOM * Vectors.length(normal), left)));
    }
    for (InitialHull hull : held) {
      List<double[]> offset = List.of(vector(states, i -> hull.centre()[i] - box.centre(i)));
      program.addHeld(
          Stream.concat(hull.generators().stream(), Stream.of(offset))
              .map(
                  columns ->
                      columns.stream()
                          .map(column -> vector(states, i -> column[i] / sides[i]))
                          .toList())
              .toList());
    }
    return limits;
  }

  private static double[] vector(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  private static double absoluteProduct(double[] weights, double[] sizes) {
    return IntStream.range(0, sizes.length).mapToDouble(i -> Math.abs(weights[i]) * sizes[i]).sum();
  }
}
