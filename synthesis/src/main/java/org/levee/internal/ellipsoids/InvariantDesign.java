package org.levee.internal.ellipsoids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.ellipsoid.Containment;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.ellipsoid.Slopes;
import org.levee.internal.interval.Triangular;
import org.levee.internal.linear.Vectors;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.optimisation.SemidefiniteProgram;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Designs an invariant ellipsoid about an equilibrium. Each round solves the convex part. Its duals
 * then improve the rest: α, τ, and the box on which the slopes are taken, where a wider side gives
 * the ellipsoid more room and the slopes more doubt.
 */
final class InvariantDesign {
  private static final Logger LOG = LoggerFactory.getLogger(InvariantDesign.class);
  private static final int MOST_ROUNDS = 14;
  private static final int PATIENCE = 4; // rounds without a clear gain before the search gives up
  private static final double CLEAR_GAIN = 0.85;
  private static final double INSIDE =
      0.995; // of the distance to a limit, for rounding and what is not linear
  private static final double FIRST_SHARE =
      0.4; // of the room, along an axis on which the slopes vary
  private static final double FIRST_MULTIPLE =
      3; // of X₀'s extent: an ellipsoid round a box needs up to √n
  private static final double PROBE =
      0.9; // a side is shortened to this share, to see what its doubt costs
  private static final double LONGEST_STRIDE = 0.3; // in the logarithm of a side, in one round
  private static final double TURNING = 0.5; // of the last stride, after a turn
  private static final double ONWARD = 1.5; // and otherwise
  private static final double DAMPING =
      0.3; // the power of benefit over cost by which a side changes
  private static final double ROUNDING = 1e-13; // a push this short is lost in the slack
  private static final double LEAST_WEIGHT = 1e-3; // of the greatest α
  private static final Interval GAPS = new Interval(1e-7, 0.9); // the range of 1 − τ
  private static final double OVERSHOOT = 1.5; // a motion's enclosure, over the move of one step

  private final Problem problem;
  private final SlopeSource source;
  private final OperatingPoint centre;
  private final List<InitialHull> held;
  private final int states;
  private final int inputs;
  private final double[] point;
  private final double[] room;
  private final double[] sides;
  private final double[] weights;
  // For each side, the logarithm of its last change.
  private final double[] strides;
  // Each g, in the user's units, keeps the ellipsoid to |gᵀ(x − c)| ≤ 1.
  private final List<double[]> walls = new ArrayList<>();
  private RealMatrix gain;
  private Optional<RealMatrix> sensitivity = Optional.empty();
  private double gap;
  private boolean doubtful = true;

  /**
   * An ellipsoid and its linear controller.
   *
   * @param box that of f's arguments, which it was designed to keep to
   */
  record Candidate(Ellipsoid ellipsoid, Controller controller, Box box) {}

  /** Takes the box of arguments to keep to, and the sets to hold. */
  InvariantDesign(
      Problem problem,
      SlopeSource source,
      Box box,
      OperatingPoint centre,
      List<InitialHull> held,
      boolean fixedSlopes) {
    this.problem = problem;
    this.source = source;
    this.centre = centre;
    this.held = held;
    states = problem.states().size();
    inputs = problem.inputs().size();
    point = centre.point();
    room = new double[point.length];
    Arrays.setAll(
        room,
        j ->
            (j < states + inputs ? INSIDE : 1)
                * Math.min(point[j] - box.side(j).lower(), box.side(j).upper() - point[j]));
    for (int j = states; centre.gain().isPresent() && j < states + inputs; j++) {
      // An input that is fixed, or clipped, at a limit needs no room there.
      room[j] =
          centre.gain().get().getRowVector(j - states).getNorm() == 0
              ? box.side(j).width()
              : room[j];
    }
    sides = new double[point.length];
    Arrays.setAll(
        sides,
        j ->
            Math.max(
                Double.MIN_NORMAL,
                fixedSlopes || j >= states + inputs
                    ? room[j]
                    : Math.min(
                        room[j], Math.max(FIRST_SHARE * room[j], FIRST_MULTIPLE * extent(j)))));
    strides = new double[states + inputs];
    weights = DoubleStream.generate(() -> 1).limit(states).toArray();
    gain = MatrixUtils.createRealMatrix(Math.max(1, inputs), states);
  }

  /** Returns whether the sets to hold fit the room at all. */
  boolean hasRoom() {
    return IntStream.range(0, states + inputs).allMatch(j -> room[j] > extent(j));
  }

  /** Returns a design that bears a share of the slopes' doubt. Cuts must make up the rest. */
  Optional<Candidate> next(double share, Runnable onRound) {
    if (!doubtful) {
      // The plant is linear, so another share would change nothing.
      return Optional.empty();
    }
    if (walls.isEmpty()) {
      firstWalls();
    }
    double least = Double.POSITIVE_INFINITY;
    Arrays.fill(strides, 0);
    for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
      onRound.run();
      Slopes slopes = source.slopes(point, sides);
      if (!slopes.isBounded()) {
        IntStream.range(0, states + inputs)
            .forEach(
                j -> sides[j] = Math.max(extent(j), sides[j] / StrictMath.exp(LONGEST_STRIDE)));
        continue;
      }
      LinearModel model = LinearModel.of(problem, slopes, point, sides, centre.gain());
      InvarianceProgram program = new InvarianceProgram(model, inputs);
      doubtful = program.isDoubtful();
      List<double[]> pushes = pushes(model, slopes, share);
      int step = program.addStep(share, weights, 1 - gap(pushes), shared(pushes));
      int[] limits = addLimits(program, model);
      SemidefiniteProgram.Answer answer = program.solve().orElse(null);
      if (answer == null) {
        break;
      }
      LOG.debug("Share {}, round {}: slack {}, sides {}", share, round, answer.slack(), sides);
      Optional<Candidate> candidate = candidate(program, model, answer);
      boolean settled = round > 0 || !problem.system().hasSensorError();
      if (answer.slack() < 0
          && settled
          && candidate.isPresent()
          && !addWalls(candidate.get().ellipsoid())) {
        return candidate;
      }
      idle = answer.slack() < CLEAR_GAIN * least || answer.slack() < 0 ? 0 : idle + 1;
      least = Math.min(least, answer.slack() < 0 ? least : answer.slack());
      improve(program, model, answer, step, limits, pushes, share);
    }
    return Optional.empty();
  }

  /**
   * Adds the limits and the sets to hold, and returns the inequality that limits each state and
   * input.
   */
  private int[] addLimits(InvarianceProgram program, LinearModel model) {
    double[] moves = new double[states];
    Arrays.setAll(
        moves,
        i ->
            problem.betweenSamples()
                ? OVERSHOOT
                    * IntStream.range(0, point.length)
                        .mapToDouble(
                            j ->
                                Math.abs(model.middles().getEntry(i, j) - (i == j ? 1 : 0))
                                    + model.radii().getEntry(i, j))
                        .sum()
                : 0);
    double[] errors =
        IntStream.range(0, states)
            .mapToDouble(i -> problem.system().sensorError().get(i) / sides[i])
            .toArray();
    int[] limits = new int[states + inputs];
    for (int j = 0; j < limits.length; j++) {
      double[] normal = new double[j < states ? states : inputs];
      double taken =
          j < states
              ? Math.max(0, 1 + moves[j] - room[j] / sides[j])
              : absoluteProduct(gain.getRow(j - states), errors);
      normal[j < states ? j : j - states] = 1 / Math.max(1 - INSIDE, 1 - taken);
      limits[j] = j < states ? program.addStateLimit(normal) : program.addInputLimit(normal);
    }
    for (double[] wall : walls) {
      double[] normal = IntStream.range(0, states).mapToDouble(i -> wall[i] * sides[i]).toArray();
      program.addStateLimit(
          Vectors.times(normal, 1 / Math.max(1 - INSIDE, 1 - absoluteProduct(normal, moves))));
    }
    for (InputConstraint constraint : problem.inputConstraints()) {
      double[] normal =
          IntStream.range(0, inputs)
              .mapToDouble(j -> constraint.weights().get(j) * sides[states + j])
              .toArray();
      double left =
          -INSIDE * constraint.excess().evaluate(Arrays.copyOfRange(point, states, states + inputs))
              - absoluteProduct(gain.preMultiply(normal), errors);
      program.addInputLimit(
          Vectors.times(normal, 1 / Math.max((1 - INSIDE) * Vectors.length(normal), left)));
    }
    for (InitialHull hull : held) {
      double[] offset =
          IntStream.range(0, states).mapToDouble(i -> hull.centre()[i] - point[i]).toArray();
      program.addHeld(
          Stream.concat(hull.generators().stream(), Stream.of(List.of(offset)))
              .map(
                  columns ->
                      columns.stream()
                          .map(
                              column ->
                                  IntStream.range(0, states)
                                      .mapToDouble(i -> column[i] / sides[i])
                                      .toArray())
                          .toList())
              .toList());
    }
    return limits;
  }

  /** Returns the vectors that, each times a number in [−1, 1], are added to the state in a step. */
  private List<double[]> pushes(LinearModel model, Slopes slopes, double share) {
    List<double[]> pushes = new ArrayList<>(List.of(model.drift()));
    for (int i = 0; i < states; i++) {
      double[] own = new double[states];
      own[i] = (problem.system().noise().get(i) + slopes.value().side(i).width() / 2) / sides[i];
      for (int j = states + inputs; j < point.length; j++) {
        own[i] += share * model.radii().getEntry(i, j);
      }
      pushes.add(own);
    }
    IntStream.range(states + inputs, point.length)
        .forEach(j -> pushes.add(model.middles().getColumn(j)));
    for (int i : inputs == 0 ? List.<Integer>of() : Feedback.measured(problem)) {
      // The gain of the round before stands in for the new one, which keeps the program convex.
      RealMatrix drive = model.middles().getSubMatrix(0, states - 1, states, states + inputs - 1);
      pushes.add(
          Vectors.times(
              drive.operate(gain.getColumn(i)), problem.system().sensorError().get(i) / sides[i]));
    }
    return pushes.stream().filter(push -> Vectors.length(push) > ROUNDING).toList();
  }

  /** Returns 1 − τ. */
  private double gap(List<double[]> pushes) {
    if (sensitivity.isEmpty()) {
      gap = GAPS.clamp(2 * pushes.stream().mapToDouble(Vectors::length).sum());
    }
    return gap;
  }

  /**
   * Gives each push a part of 1 − τ in proportion to its cost, and divides it by that part's root.
   */
  private List<double[]> shared(List<double[]> pushes) {
    double total = pushes.stream().mapToDouble(this::cost).sum();
    return pushes.stream()
        .filter(push -> cost(push) > 0)
        .map(push -> Vectors.times(push, Math.sqrt(total / cost(push) / gap)))
        .toList();
  }

  private double cost(double[] push) {
    return sensitivity
        .map(dual -> Math.sqrt(Math.max(0, Vectors.dot(dual.operate(push), push))))
        .orElseGet(() -> Vectors.length(push));
  }

  private void improve(
      InvarianceProgram program,
      LinearModel model,
      SemidefiniteProgram.Answer answer,
      int step,
      int[] limits,
      List<double[]> pushes,
      double share) {
    RealMatrix dual =
        MatrixUtils.createRealMatrix(answer.duals().get(step))
            .getSubMatrix(states, 2 * states - 1, states, 2 * states - 1);

    for (int j = 0; j < limits.length; j++) {
      double[] shorter = sides.clone();
      shorter[j] *= PROBE;
      RealMatrix saved =
          model
              .radii()
              .subtract(
                  LinearModel.of(
                          problem, source.slopes(point, shorter), point, sides, centre.gain())
                      .radii());
      double cost = 0;
      for (int i = 0; i < states; i++) {
        for (int k = 0; k < limits.length; k++) {
          cost +=
              share
                  * saved.getEntry(i, k)
                  * program.size(answer.point(), k)
                  * dual.getEntry(i, i)
                  / weights[i]
                  / (1 - PROBE);
        }
      }
      if (saved.getNorm1() <= ROUNDING) {
        // No slope varies along this axis, so it may take all its room at once.
        strides[j] = StrictMath.log(room[j] / sides[j]);
        continue;
      }
      double wanted =
          cost > 0
              ? DAMPING * StrictMath.log(answer.duals().get(limits[j])[0][0] / cost)
              : LONGEST_STRIDE;
      // A side that turns back has passed its best length, so it takes a shorter stride.
      double longest =
          strides[j] == 0 || cost <= 0
              ? LONGEST_STRIDE
              : Math.min(
                  LONGEST_STRIDE,
                  Math.abs(strides[j]) * (wanted * strides[j] < 0 ? TURNING : ONWARD));
      strides[j] = Interval.symmetric(longest).clamp(wanted);
    }
    // Both scales are free, so the last dual is blended in at the same size.
    RealMatrix unit = dual.scalarMultiply(1 / dual.getTrace());
    RealMatrix blended =
        sensitivity.map(before -> before.add(unit).scalarMultiply(0.5)).orElse(unit);
    sensitivity = Optional.of(blended);
    double spread = blended.multiply(program.shape(answer.point())).getTrace();
    gap =
        GAPS.clamp(
            spread > 0 ? pushes.stream().mapToDouble(this::cost).sum() / Math.sqrt(spread) : gap);
    Arrays.setAll(weights, i -> Math.max(LEAST_WEIGHT, Math.sqrt(blended.getEntry(i, i))));
    IntStream.range(0, limits.length)
        .forEach(
            j ->
                sides[j] =
                    Math.min(room[j], Math.max(extent(j), sides[j] * StrictMath.exp(strides[j]))));
  }

  private Optional<Candidate> candidate(
      InvarianceProgram program, LinearModel model, SemidefiniteProgram.Answer answer) {
    return Triangular.factor(program.shape(answer.point()).getData())
        .map(Triangular::inverseTranspose)
        .map(MatrixUtils::createRealMatrix)
        .flatMap(
            root -> {
              RealMatrix form = root.multiplyTransposed(root);
              gain =
                  program
                      .product(answer.point())
                      .map(product -> product.multiply(form))
                      .orElseGet(() -> model.gain().orElseThrow());
              Frame frame = frame(sides);
              List<Polynomial> laws =
                  IntStream.range(0, inputs)
                      .mapToObj(
                          j ->
                              new Polynomial(
                                  frame,
                                  new Monomials(states, 1),
                                  Transition.join(
                                      new double[] {point[states + j]},
                                      Vectors.times(gain.getRow(j), sides[states + j]))))
                      .toList();
              Controller controller =
                  problem.controller().isEmpty()
                      ? new Controller.Synthesised(laws)
                      : new Controller.Given(problem.controller());
              return Ellipsoid.of(Ellipsoid.barrier(frame, form.getData()))
                  .map(
                      ellipsoid ->
                          new Candidate(
                              ellipsoid,
                              controller,
                              Boxes.widened(Box.point(point), j -> sides[j])));
            });
  }

  /**
   * Sets a wall before each unsafe region, where an ellipsoid of X₀'s shape would first touch it.
   */
  private void firstWalls() {
    double[] scales =
        IntStream.range(0, states)
            .mapToDouble(i -> Math.max(extent(i), (1 - INSIDE) * room[i]))
            .toArray();
    double reach =
        IntStream.range(0, states).mapToDouble(i -> Math.pow(room[i] / scales[i], 2)).sum();
    Ellipsoid.of(
            Ellipsoid.barrier(
                frame(scales),
                MatrixUtils.createRealIdentityMatrix(states).scalarMultiply(1 / reach).getData()))
        .ifPresent(this::addWalls);
  }

  /**
   * Adds a wall through the deepest state of each unsafe region in an ellipsoid, and tells if any
   * was.
   */
  private boolean addWalls(Ellipsoid ellipsoid) {
    int before = walls.size();
    for (StateSet set : problem.unsafe()) {
      new Containment(problem, ellipsoid)
          .meeting(set)
          .ifPresent(
              state -> {
                Expansion barrier = ellipsoid.barrier().over(Box.point(state));
                double[] normal =
                    IntStream.range(0, states)
                        .mapToDouble(i -> barrier.slope(i).midpoint())
                        .toArray();
                double distance =
                    IntStream.range(0, states)
                        .mapToDouble(i -> normal[i] * (state[i] - point[i]))
                        .sum();
                walls.add(Vectors.times(normal, Vectors.inverse(INSIDE * INSIDE * distance)));
              });
    }
    return walls.size() > before;
  }

  private Frame frame(double[] scales) {
    return new Frame(
        Arrays.stream(point, 0, states).boxed().toList(),
        Arrays.stream(scales, 0, states).boxed().toList());
  }

  private double extent(int axis) {
    return axis < states
        ? held.stream().mapToDouble(hull -> hull.extent(axis, point[axis])).max().orElse(0)
        : 0;
  }

  private static double absoluteProduct(double[] weights, double[] sizes) {
    return IntStream.range(0, sizes.length).mapToDouble(i -> Math.abs(weights[i]) * sizes[i]).sum();
  }
}
