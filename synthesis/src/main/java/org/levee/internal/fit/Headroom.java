package org.levee.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.linear.Vectors;
import org.levee.internal.logs.Arguments;
import org.levee.internal.optimisation.Equilibria;
import org.levee.internal.optimisation.Riccati;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Judges quickly whether a controller can win: it linearises a model in the initial set, and adds
 * up the worst that the tube can do under linear regulators. All coordinates are scaled to the
 * trusted ranges, and are 0 in the middle of the initial set.
 */
final class Headroom {
  // From a regulator that corrects at once to one that hardly acts.
  private static final double[] EFFORTS = {1e-3, 0.01, 0.05, 0.2, 0.5, 1, 2, 5, 20, 100};
  // Where to aim, as a share of the way to the edge of the safe states: an input may have more room
  // there.
  private static final double[] AIMS = {0, -0.15, 0.15, -0.3, 0.3, -0.5, 0.5};
  // A loop that takes longer than this to settle needs a longer step.
  private static final int MOST_STEPS = 2000;
  private static final double SETTLED = 1e-3;

  // The distance to an unsafe state is measured in steps of this size.
  private static final double PACE = 0.01;

  private final TubeModel model;
  private final Problem problem;
  private final int logged;
  private final int states;
  private final int inputs;
  private final Box start;
  private final Frame frame;
  // The next state is plant·x + drive·u + drift, and the columns of disturbance times [−1, 1].
  private final RealMatrix plant;
  private final RealMatrix drive;
  private final RealMatrix disturbance;
  private final double[] drift;

  Headroom(TubeModel model) {
    this.model = model;
    Arguments arguments = model.arguments();
    problem = model.problem();
    logged = problem.states().size();
    states = arguments.states();
    inputs = problem.inputs().size();
    start = arguments.spread(model.start());
    frame =
        new Frame(Frame.of(start).centre(), Frame.of(arguments.spread(model.trusted())).scale());
    RealMatrix slopes = MatrixUtils.createRealMatrix(states, frame.dimension());
    disturbance = MatrixUtils.createRealMatrix(states, logged + problem.disturbances().size());
    drift = new double[states];
    for (int i = 0; i < logged; i++) {
      Expansion move = model.moves().get(i).over(Box.point(start.centre()));
      drift[i] = model.moves().get(i).evaluate(start.centre()) / scale(i);
      for (int j = 0; j < frame.dimension(); j++) {
        slopes.setEntry(i, j, move.slope(j).midpoint() * scale(j) / scale(i) + (i == j ? 1 : 0));
      }
      disturbance.setEntry(i, i, model.widths().get(i) / scale(i));
      for (int k = 0; k < problem.disturbances().size(); k++) {
        int axis = states + inputs + k;
        disturbance.setEntry(
            i,
            logged + k,
            slopes.getEntry(i, axis) * problem.disturbanceBox().side(k).width() / 2 / scale(axis));
      }
    }
    IntStream.range(logged, states)
        .forEach(added -> slopes.setEntry(added, arguments.source(added), 1));
    plant = slopes.getSubMatrix(0, states - 1, 0, states - 1);
    drive =
        inputs == 0
            ? MatrixUtils.createRealMatrix(states, 1)
            : slopes.getSubMatrix(0, states - 1, states, states + inputs - 1);
  }

  /** Returns the least share of the room in the states and inputs that some regulator needs. */
  double load() {
    double[] zero = new double[logged];
    List<double[]> equilibria = new ArrayList<>();
    for (double aim : AIMS) {
      equilibria.add(
          equilibrium(
              i -> {
                double up = Math.min(2, room(zero, i, 1));
                double down = Math.min(2, room(zero, i, -1));
                return (up - down) / 2 + aim * (up + down) / 2;
              }));
    }
    equilibria.add(equilibrium(i -> 0));
    List<double[]> rooms = equilibria.stream().map(this::rooms).toList();
    return Arrays.stream(EFFORTS)
        .limit(inputs == 0 ? 1 : EFFORTS.length)
        .mapToObj(effort -> Riccati.solve(plant, drive, effort))
        .flatMap(Optional::stream)
        .mapToDouble(regulator -> load(regulator.gain(), equilibria, rooms))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the inputs that keep the plant still in the initial set, in the user's units. */
  Box restingInputs() {
    Box trusted = model.arguments().spread(model.trusted());
    return Stream.of(-1, 1)
        .map(side -> equilibrium(i -> side * start.side(i).width() / 2 / scale(i)))
        .map(
            point ->
                Box.of(
                    inputs,
                    j ->
                        Interval.of(
                            trusted
                                .side(states + j)
                                .clamp(frame.unscaled(states + j, point[states + j])))))
        .reduce(Box::hull)
        .orElseThrow();
  }

  private double load(RealMatrix gain, List<double[]> equilibria, List<double[]> rooms) {
    RealMatrix loop = plant.add(drive.multiply(gain));
    RealMatrix power = MatrixUtils.createRealIdentityMatrix(states);
    // For each logged state and each input: the reach of all noise so far.
    double[] reach = new double[logged + inputs];
    double[] loads = new double[equilibria.size()];
    for (int step = 0; step <= problem.steps() && power.getFrobeniusNorm() > SETTLED; step++) {
      if (step == MOST_STEPS) {
        return Double.POSITIVE_INFINITY;
      }
      RealMatrix effort = gain.multiply(power);
      for (int row = 0; row < reach.length; row++) {
        double[] response = row < logged ? power.getRow(row) : effort.getRow(row - logged);
        // An input may clip while the start dies away, so only the states count it.
        double spread = row < logged ? startSpread(response) : 0;
        for (int k = 0; k < loads.length; k++) {
          double offset =
              row < logged
                  ? -Vectors.dot(equilibria.get(k), 0, Arrays.copyOf(response, logged))
                      - restOffset(equilibria.get(k), response)
                  : 0;
          double[] room = rooms.get(k);
          loads[k] =
              Math.max(
                  loads[k],
                  Math.max(
                      (reach[row] + spread + offset) / room[2 * row],
                      (reach[row] + spread - offset) / room[2 * row + 1]));
        }
        reach[row] += Arrays.stream(disturbance.preMultiply(response)).map(Math::abs).sum();
      }
      power = loop.multiply(power);
    }
    for (int k = 0; k < loads.length; k++) {
      for (int side = 0; side < 2 * reach.length; side++) {
        loads[k] = Math.max(loads[k], reach[side / 2] / rooms.get(k)[side]);
      }
    }
    return Arrays.stream(loads).min().orElseThrow();
  }

  /** A run starts at rest, so the earlier values of a state start with it. */
  private double startSpread(double[] response) {
    double sum = 0;
    for (int i = 0; i < logged; i++) {
      double together = 0;
      for (int axis = i; axis < states && !model.arguments().isDriving(axis); axis += logged) {
        together += response[axis];
      }
      sum += Math.abs(together) * start.side(i).width() / 2 / scale(i);
    }
    return sum;
  }

  private double restOffset(double[] equilibrium, double[] response) {
    return IntStream.range(logged, states)
        .filter(axis -> !model.arguments().isDriving(axis))
        .mapToDouble(axis -> equilibrium[axis] * response[axis])
        .sum();
  }

  /** Returns the states and inputs of the equilibrium nearest to an aim for the logged states. */
  private double[] equilibrium(IntToDoubleFunction aim) {
    return Equilibria.nearest(
        plant,
        drive,
        drift,
        j -> j < logged ? aim.applyAsDouble(j) : 0,
        j -> j < logged ? 1 : Equilibria.SLIGHT);
  }

  /** Returns the room above and below an equilibrium, for each logged state and then each input. */
  private double[] rooms(double[] equilibrium) {
    double[] rooms = new double[2 * (logged + inputs)];
    Arrays.setAll(
        rooms,
        side -> {
          int row = side / 2;
          int sign = side % 2 == 0 ? 1 : -1;
          return Math.max(
              Double.MIN_NORMAL,
              row < logged
                  ? room(equilibrium, row, sign)
                  : 1 - sign * equilibrium[states + row - logged]);
        });
    return rooms;
  }

  /** Returns how far a state can go along an axis and stay safe and trusted. */
  private double room(double[] from, int axis, int sign) {
    double[] state = new double[logged];
    Arrays.setAll(state, i -> frame.unscaled(i, from[i]));
    for (int paces = 0; ; paces++) {
      state[axis] = frame.unscaled(axis, from[axis] + sign * paces * PACE);
      if (paces > 0 && !problem.exitIsUnsafe() && !problem.stateBox().contains(state)) {
        return Double.POSITIVE_INFINITY;
      }
      if (IntStream.range(0, logged).anyMatch(i -> !model.trusted().side(i).contains(state[i]))
          || problem.unsafe().stream().anyMatch(set -> set.contains(state))) {
        return Math.max(0, paces - 1) * PACE;
      }
    }
  }

  private double scale(int axis) {
    return frame.scale().get(axis);
  }
}
