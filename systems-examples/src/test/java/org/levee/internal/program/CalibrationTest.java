package org.levee.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.levee.examples.Bench;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.scenario.Trial;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Horizon;
import org.levee.spi.ScenarioCounts;

/**
 * Runs the real solve-and-count path on a program whose violation probability V is known exactly.
 * Samples are uniform on a square, and min K subject to |x|² + aᵀx ≤ K puts a circle around them
 * all. Three samples fix the circle, and V is the share of the square outside it.
 */
class CalibrationTest {
  private static final double BETA = 0.2;
  private static final int RUNS = 3000;
  // β·RUNS and three standard deviations of a binomial count.
  private static final double MOST_WRONG = BETA * RUNS + 3 * Math.sqrt(RUNS * BETA * (1 - BETA));
  private static final String SQUARE =
      "{states: {x: [-1, 1], y: [-1, 1]}, system: {equations: {x: x, y: y}}, property: {initial: {}}, method: {threads: 1}}";

  @Test
  void eachBoundIsWrongNoMoreOftenThanBetaUnlessSupportIsMiscounted() {
    Catalogue catalogue = new Bench().catalogue();
    List<Trial.Outcome> outcomes =
        IntStream.range(0, RUNS).mapToObj(seed -> solve(catalogue, seed)).toList();
    assertThat(outcomes.stream().filter(outcome -> outcome.counts().support() == 3).count())
        .isGreaterThan(RUNS * 99L / 100);
    for (ConfidenceBound bound : catalogue.all(ConfidenceBound.class)) {
      long wrong = wrong(outcomes, bound, counts -> counts);
      long miscounted =
          wrong(
              outcomes,
              bound,
              counts ->
                  new ScenarioCounts(
                      counts.samples(),
                      counts.variables(),
                      0,
                      counts.validationSamples(),
                      counts.violations()));
      System.out.println(
          bound.name()
              + ": wrong in "
              + wrong
              + " of "
              + RUNS
              + " runs; with k counted as 0, in "
              + miscounted);
      assertThat((double) wrong).as(bound.name()).isLessThanOrEqualTo(MOST_WRONG);
      assertThat(miscounted > MOST_WRONG)
          .as(bound.name())
          .isEqualTo(bound.uses().contains(ConfidenceBound.Count.SUPPORT));
    }
  }

  private static long wrong(
      List<Trial.Outcome> outcomes, ConfidenceBound bound, UnaryOperator<ScenarioCounts> counting) {
    return outcomes.stream()
        .filter(
            outcome ->
                violationProbability(outcome)
                    > bound.epsilon(counting.apply(outcome.counts()), BETA))
        .count();
  }

  private static Trial.Outcome solve(Catalogue catalogue, int seed) {
    Problem problem = Bench.problem(SQUARE, "seed", Integer.toString(seed));
    DynamicalSystem identity = (state, input) -> state;
    try (Engine engine =
        new LocalEngineFactory()
            .create(identity, SystemRecipe.of(problem, Path.of("")), problem.method())) {
      Circle circle = new Circle(problem);
      Simulator simulator = new Simulator(problem, identity, engine, Progress.SILENT);
      // More samples than the first working set sees, so that the scans matter.
      Draw draw =
          new Draw(
              problem,
              simulator,
              Obligations.sampled(problem, circle.origin()).step(),
              Optional.empty(),
              0,
              1500,
              750);
      return new Trial(draw)
          .solve(
              circle, new CheckedSolver(catalogue.choose(ConvexSolver.class, Optional.empty(), "")))
          .orElseThrow();
    }
  }

  private static double violationProbability(Trial.Outcome outcome) {
    double x = -outcome.solution().barrier().coefficient(1) / 2;
    double y = -outcome.solution().barrier().coefficient(2) / 2;
    double radius = Math.sqrt(outcome.optimum() + x * x + y * y);
    return 1
        - (quadrant(1 - x, 1 - y, radius)
                + quadrant(1 + x, 1 - y, radius)
                + quadrant(1 - x, 1 + y, radius)
                + quadrant(1 + x, 1 + y, radius))
            / 4;
  }

  /**
   * The area of [0, width] × [0, height] within a radius of the origin, by integrating √(r² − t²).
   */
  private static double quadrant(double width, double height, double radius) {
    DoubleUnaryOperator integral =
        t -> (t * Math.sqrt(radius * radius - t * t) + radius * radius * Math.asin(t / radius)) / 2;
    double full = Math.min(width, Math.sqrt(Math.max(0, radius * radius - height * height)));
    return height * full
        + integral.applyAsDouble(Math.min(width, radius))
        - integral.applyAsDouble(full);
  }

  /** With f the identity and s = 0, g is the barrier |x|² + aᵀx itself. */
  private static final class Circle extends ScenarioProgram {
    private final Box square;

    Circle(Problem problem) {
      super(problem);
      this.square = problem.stateBox();
    }

    @Override
    public int variables() {
      return 3;
    }

    @Override
    public double scale() {
      return 1;
    }

    @Override
    List<Row> bounds() {
      return Stream.of(Row.bounds(3, 0, 10), Row.bounds(3, 1, 1), Row.bounds(3, 2, 1))
          .flatMap(List::stream)
          .toList();
    }

    @Override
    List<Row> fixedRows() {
      return List.of();
    }

    @Override
    Row sampled(Transition sample) {
      return new Row(3)
          .plus(OPTIMUM, -1)
          .plus(1, sample.next(), 1)
          .atMost(-sample.next(0) * sample.next(0) - sample.next(1) * sample.next(1));
    }

    @Override
    List<Row> cuts(double[] point) {
      return List.of();
    }

    @Override
    Solution solution(double[] point) {
      Frame frame = Frame.of(square);
      Polynomial barrier =
          new Polynomial(frame, new Monomials(2, 2), new double[] {0, point[1], point[2], 1, 0, 1});
      return new Solution(
          Formulation.CLOSED_LOOP,
          new Horizon.Infinite(),
          square,
          square,
          barrier,
          -1,
          0,
          0,
          Polynomial.constant(frame, 0),
          new Controller.Synthesised(List.of()));
    }
  }
}
