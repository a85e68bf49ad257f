package org.levee.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.interval.Dual;
import org.levee.internal.obligation.StepInequality;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.polynomial.ProductBasis;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.BasisFunction;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/**
 * The paper's program over d = (K, λ, γ, c, q, p), where q and p are the coefficients of B and of
 * the controller F. K, λ, γ, c and q are in units of the inputs' total width, and each Fⱼ in its
 * own.
 */
public final class OpenLoopProgram extends ScenarioProgram {
  private static final int UNSAFE_LEVEL = 1;
  private static final int INITIAL_LEVEL = 2;
  private static final int ALLOWANCE = 3;
  private static final int BARRIER = 4;
  // The optimum lies on the edge of the known conditions; this keeps it provably inside.
  private static final double ROOM = 1e-4;

  private final Box reach;
  private final ProductBasis barrier;
  private final ProductBasis controller;
  private final double steepness;
  private final Optional<GramNorm> barrierNorm;
  private final Optional<GramNorm> controllerNorm;
  private final List<StateSet> forbidden;
  private final double scale;

  /**
   * The choices that a problem may leave open.
   *
   * @param steepness with no norm limit, the limit on B's slope along each scaled axis
   */
  public record Shape(int barrierDegree, int controllerDegree, double steepness) {}

  public OpenLoopProgram(Problem problem, BasisFunction family, Shape shape, Box reach) {
    super(problem);
    this.reach = reach;
    barrier = new ProductBasis(family, Frame.of(problem.stateBox()), shape.barrierDegree);
    controller = new ProductBasis(family, barrier.frame(), shape.controllerDegree);
    steepness = shape.steepness;
    barrierNorm = problem.method().barrierNorm().map(limit -> new GramNorm(barrier, limit));
    controllerNorm =
        problem.method().controllerNorm().map(limit -> new GramNorm(controller, limit));
    forbidden = KnownSets.forbidden(problem, problem.stateBox(), reach);
    scale =
        inputs() == 0 ? 1 : problem.inputBox().sides().stream().mapToDouble(Interval::width).sum();
  }

  @Override
  public int variables() {
    return firstOf(inputs());
  }

  @Override
  public double scale() {
    return scale;
  }

  /** Among equal K, the greatest F is preferred: it is the flattest. */
  @Override
  double[] objective() {
    double[] objective = super.objective();
    double[] mean = new double[controller.size()];
    List<double[]> states =
        Scatter.over(problem.stateBox(), 0, pointsFor(barrier.frame().dimension()));
    states.stream()
        .map(controller::values)
        .forEach(values -> Arrays.setAll(mean, k -> mean[k] + values[k] / states.size()));
    for (int k = firstOf(0); k < objective.length; k++) {
      objective[k] -= 1e-3 * mean[(k - firstOf(0)) % mean.length];
    }
    return objective;
  }

  @Override
  List<Row> bounds() {
    double size =
        barrierNorm
            .map(norm -> norm.greatestValue(reach) / scale)
            .orElseGet(
                () ->
                    steepness
                        * IntStream.range(0, reach.dimension())
                            .mapToDouble(
                                i -> 2 * reach.side(i).width() / problem.stateBox().side(i).width())
                            .sum());
    List<Row> rows = new ArrayList<>();
    for (int variable = OPTIMUM; variable < BARRIER; variable++) {
      rows.addAll(Row.bounds(variables(), variable, 4 * size + 4));
    }
    rows.add(row().plus(ALLOWANCE, -1).atMost(0));
    if (problem.property().horizon() instanceof Horizon.Steps steps) {
      rows.add(
          row()
              .plus(INITIAL_LEVEL, 1)
              .plus(UNSAFE_LEVEL, -1)
              .plus(ALLOWANCE, steps.count())
              .atMost(0));
    } else {
      rows.add(row().plus(ALLOWANCE, 1).atMost(1e-6));
    }
    rows.add(row().plus(INITIAL_LEVEL, 1).plus(UNSAFE_LEVEL, -1).atMost(-ROOM));
    rows.addAll(coefficientBounds(barrierNorm, barrier, BARRIER, scale, size));
    for (int j = 0; j < inputs(); j++) {
      Interval range = problem.inputBox().side(j);
      rows.addAll(
          coefficientBounds(
              controllerNorm,
              controller,
              firstOf(j),
              range.width(),
              range.magnitude() / range.width()));
    }
    return rows;
  }

  @Override
  List<Row> fixedRows() {
    int count = pointsFor(reach.dimension());
    List<Row> rows = new ArrayList<>(rowsOn(problem.initial(), count, this::initialRow));
    rows.addAll(rowsOn(forbidden, count, this::forbiddenRow));
    for (InputLimit limit : InputLimit.facesOf(problem)) {
      rows.addAll(rowsOn(allStates(), count, state -> inputRow(limit, state)));
    }
    for (double[] state :
        barrierNorm.isEmpty() ? Scatter.over(StateSet.of(reach), 2 * count) : List.<double[]>of()) {
      for (int axis = 0; axis < state.length; axis++) {
        rows.add(row().plus(BARRIER, barrier.slopes(state, axis), 1).atMost(steepness));
        rows.add(row().plus(BARRIER, barrier.slopes(state, axis), -1).atMost(steepness));
      }
    }
    return rows;
  }

  @Override
  Row sampled(Transition sample) {
    Row row =
        row()
            .plus(OPTIMUM, -1)
            .plus(ALLOWANCE, -1)
            .plus(BARRIER, StepInequality.inBarrier(barrier, 1, sample.state(), sample.next()), 1);
    for (int j = 0; j < inputs(); j++) {
      row.plus(
          firstOf(j),
          controller.values(sample.state()),
          -problem.inputBox().side(j).width() / scale);
    }
    return row.atMost(-Arrays.stream(sample.input(), 0, inputs()).sum() / scale);
  }

  @Override
  List<Row> cuts(double[] point) {
    List<Row> rows = new ArrayList<>();
    Polynomial found = polynomial(barrier, point, BARRIER, scale);
    Function<Box, Dual> enclosure = cell -> found.over(cell).dual();
    double tolerance = scale * ROOM / 20;
    rows.addAll(
        cutsOn(
            problem.initial(),
            enclosure,
            1,
            scale * (point[INITIAL_LEVEL] - ROOM),
            tolerance,
            this::initialRow));
    rows.addAll(
        cutsOn(
            forbidden,
            enclosure,
            -1,
            -scale * (point[UNSAFE_LEVEL] + ROOM),
            tolerance,
            this::forbiddenRow));
    barrierNorm.ifPresent(
        norm ->
            norm.brokenFunctionals(found)
                .forEach(cut -> rows.add(row().plus(BARRIER, cut, scale).atMost(1))));
    List<Polynomial> law = law(point);
    for (InputLimit limit : InputLimit.facesOf(problem)) {
      rows.addAll(
          cutsOn(
              allStates(),
              cell -> limit.enclose(law, cell),
              1,
              -ROOM,
              ROOM / 20,
              state -> inputRow(limit, state)));
    }
    for (int j = 0; controllerNorm.isPresent() && j < inputs(); j++) {
      for (double[] cut : controllerNorm.get().brokenFunctionals(law.get(j))) {
        rows.add(row().plus(firstOf(j), cut, problem.inputBox().side(j).width()).atMost(1));
      }
    }
    return rows;
  }

  @Override
  Solution solution(double[] point) {
    double initial = scale * point[INITIAL_LEVEL];
    double unsafe = scale * point[UNSAFE_LEVEL];
    Horizon horizon = problem.property().horizon();
    // λ − γ ≥ cT must hold exactly, not to the solver's tolerance.
    double allowance =
        horizon instanceof Horizon.Steps steps
            ? Math.max(
                0,
                Math.min(
                    scale * point[ALLOWANCE], (unsafe - initial) / steps.count() * (1 - 1e-12)))
            : 0;
    return new Solution(
        Formulation.OPEN_LOOP,
        horizon,
        problem.stateBox(),
        reach,
        polynomial(barrier, point, BARRIER, scale),
        initial,
        unsafe,
        allowance,
        Polynomial.constant(barrier.frame(), 1),
        new Controller.Synthesised(law(point)));
  }

  private List<Row> coefficientBounds(
      Optional<GramNorm> norm, ProductBasis basis, int first, double unit, double size) {
    List<Row> rows = new ArrayList<>();
    for (double[] entry : norm.map(GramNorm::entryFunctionals).orElse(List.of())) {
      rows.add(row().plus(first, entry, unit).atMost(1));
      rows.add(row().plus(first, entry, -unit).atMost(1));
    }
    for (int k = 0; norm.isEmpty() && k < basis.size(); k++) {
      rows.addAll(
          Row.bounds(
              variables(),
              first + k,
              size * (k == 0 ? 2 : Math.scalb(1.0, basis.monomials().degree()))));
    }
    return rows;
  }

  private Row initialRow(double[] state) {
    return row().plus(BARRIER, barrier.values(state), 1).plus(INITIAL_LEVEL, -1).atMost(-ROOM);
  }

  private Row forbiddenRow(double[] state) {
    return row().plus(BARRIER, barrier.values(state), -1).plus(UNSAFE_LEVEL, 1).atMost(-ROOM);
  }

  private Row inputRow(InputLimit limit, double[] state) {
    Row row = row();
    for (int j = 0; j < inputs(); j++) {
      row.plus(
          firstOf(j),
          controller.values(state),
          limit.weights().get(j) * problem.inputBox().side(j).width());
    }
    return row.atMost(-limit.offset() - ROOM);
  }

  private List<StateSet> allStates() {
    return List.of(StateSet.of(problem.stateBox()));
  }

  private List<Polynomial> law(double[] point) {
    return IntStream.range(0, inputs())
        .mapToObj(
            j -> polynomial(controller, point, firstOf(j), problem.inputBox().side(j).width()))
        .toList();
  }

  private static Polynomial polynomial(ProductBasis basis, double[] point, int first, double unit) {
    return new Polynomial(basis.frame(), basis.monomials(), basis.combine(point, first, unit));
  }

  private int firstOf(int input) {
    return BARRIER + barrier.size() + input * controller.size();
  }

  private int inputs() {
    return problem.inputs().size();
  }
}
