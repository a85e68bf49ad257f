package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.linear.CheckedSolver;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;

/**
 * The contract of {@link ConvexSolver}, as tests. Every optimum is worked by hand or planted,
 * unless its source is named, and every point must also pass the tests that Levee itself applies.
 */
public abstract class ConvexSolverConformance extends PluginConformance<ConvexSolver> {
  private static final Duration AMPLE = Duration.ofMinutes(2);

  /** Prepares the suite. */
  protected ConvexSolverConformance() {
    super(ConvexSolver.class);
  }

  @Test
  void statesAUsableTolerance() {
    assertThat(plugin().tolerance()).isPositive().isLessThanOrEqualTo(1e-3);
  }

  @Test
  void findsAVertex() {
    Rows rows = new Rows(2).nonNegative().atMost(4, 1, 0).atMost(12, 0, 2).atMost(18, 3, 2);
    assertThat(assertOptimum(rows.minimise(-3, -5), -36))
        .containsExactly(new double[] {2, 6}, within(100 * plugin().tolerance()));
  }

  @Test
  void letsVariablesBeNegative() {
    assertOptimum(new Rows(2).atLeast(-7, 1, 1).atLeast(1, 1, -1).minimise(1, 0), -3);
  }

  @Test
  void meetsEqualitiesGivenAsPairsOfRows() {
    Rows rows = new Rows(3).nonNegative().atMost(1, 1, 1, 1).atLeast(1, 1, 1, 1);
    assertOptimum(rows.atMost(0.1, 1, -1).atLeast(0.1, 1, -1).minimise(1, 2, 3), 1.45);
  }

  @Test
  void findsTheOnlyFeasiblePoint() {
    assertOptimum(
        new Rows(2).atLeast(0.1, 1, 0).atLeast(0.2, 0, 1).atMost(0.3, 1, 1).minimise(1, -2), -0.3);
  }

  @Test
  void picksOneOfManyMinimisers() {
    assertOptimum(new Rows(2).eachBetween(0, 1).atLeast(1, 1, 1).minimise(1, 1), 1);
    assertOptimum(new Rows(2).nonNegative().atLeast(2, 1, 0).minimise(1, 0), 2);
    assertOptimum(new Rows(2).eachBetween(3, 4).minimise(0, 0), 0);
  }

  @Test
  void toleratesEmptyRowsAndIdleVariables() {
    assertOptimum(new Rows(3).atMost(0).atMost(5).atLeast(2, 1, 3).minimise(2, 6, 0), 4);
    assertOptimum(new Rows(2).minimise(0, 0), 0);
  }

  // Beale's example of 1955, on which the simplex method can cycle.
  @Test
  void leavesADegenerateVertex() {
    Rows rows =
        new Rows(4)
            .nonNegative()
            .atMost(0, 0.25, -60, -0.04, 9)
            .atMost(0, 0.5, -90, -0.02, 3)
            .atMost(1, 0, 0, 1);
    assertOptimum(rows.minimise(-0.75, 150, -0.02, 6), -0.05);
  }

  // The row for p ≈ 1 and the row for p ≈ −1 sum to 2(a + c) ≤ 0.
  @Test
  void toleratesEntriesThatAreNearlyZero() {
    Rows rows = new Rows(3).eachBetween(-1, 1);
    for (double p = -2; p < 3.1; p += 0.2) {
      rows.atMost(0, 1, p, p * p);
    }
    assertOptimum(rows.minimise(-1, 0, -1), 0);
  }

  @ParameterizedTest(name = "rows × {0}, objective × {1}, x × {2}, y × {3}")
  @CsvSource({
    "1e9, 1, 1, 1",
    "1e-9, 1, 1, 1",
    "1, 1e9, 1, 1",
    "1, 1e-9, 1, 1",
    "1, 1, 1e9, 1e9",
    "1, 1, 1e9, 1",
    "1e9, 1e9, 1, 1e9"
  })
  void isIndifferentToScale(double row, double cost, double x, double y) {
    Rows rows =
        new Rows(2)
            .nonNegative()
            .atMost(4 * x, 1, 0)
            .atMost(12 * row, 0, 2 * row / y)
            .atMost(18 * row, 3 * row / x, 2 * row / y);
    assertOptimum(rows.minimise(-3 * cost / x, -5 * cost / y), -36 * cost);
  }

  @Test
  void findsASmallSetFarFromZero() {
    assertOptimum(new Rows(2).eachBetween(1e9, 1e9 + 1e3).atMost(1, 1, -1).minimise(1, 1), 2e9);
  }

  @Test
  void reportsInfeasiblePrograms() {
    List<LinearProgram> programs =
        List.of(
            new Rows(3).nonNegative().atMost(0, 3, 2, 2).atLeast(2, 0, 3, -2).minimise(1, 1, 1),
            new Rows(3).nonNegative().atMost(0, 3, 2, 2).atLeast(2, 0, 3, -2).minimise(0, 0, 0),
            new Rows(2).eachBetween(0, 1).atLeast(2.1, 1, 1).minimise(1, 0),
            new Rows(2).eachBetween(0, 1e9).atLeast(3e9, 1, 1).minimise(1, 0),
            new Rows(1).eachBetween(0, 1).atMost(-1, 0).minimise(1),
            // Here the dual is infeasible too.
            new Rows(2).atMost(-1, 1, -1).atMost(-1, -1, 1).minimise(-1, -1));
    assertThat(programs)
        .allSatisfy(
            program -> assertThat(solve(program)).isEqualTo(new SolverOutcome.Infeasible()));
  }

  @Test
  void reportsUnboundedPrograms() {
    List<LinearProgram> programs =
        List.of(
            new Rows(2).nonNegative().atMost(1, 1, -1).minimise(-1, -1),
            new Rows(2).atLeast(3, 1, 0).atMost(4, 1, 0).minimise(1, 1),
            new Rows(2).atLeast(1e9, 1, 0).atLeast(0, -1, 1).minimise(1, -2),
            new Rows(1).minimise(1));
    assertThat(programs)
        .allSatisfy(program -> assertThat(solve(program)).isEqualTo(new SolverOutcome.Unbounded()));
  }

  @Test
  void saysWhenItIsOutOfTime() {
    assertThat(plugin().solve(PlantedProgram.random(1, 60, 1000).program(), Duration.ofNanos(1)))
        .isInstanceOfSatisfying(
            SolverOutcome.Undecided.class,
            undecided -> assertThat(undecided.reason()).isEqualTo(SolverOutcome.Reason.TIME_LIMIT));
  }

  @Test
  void printsNothing() {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
      System.setOut(capture);
      System.setErr(capture);
      solve(PlantedProgram.random(3, 8, 40).program());
      solve(new Rows(1).eachBetween(1, 0).minimise(1));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  @Test
  void givesTheSameOutcomeOnEveryThread() {
    LinearProgram program = PlantedProgram.random(2, 12, 100).program();
    assertThat(IntStream.range(0, 4).parallel().mapToObj(run -> solve(program)).toList())
        .containsOnly(solve(program));
  }

  @ParameterizedTest(name = "{0} variables, {1} rows")
  @CsvSource({"2, 10, 20", "5, 30, 20", "14, 200, 10", "30, 400, 3", "60, 1000, 1", "120, 500, 1"})
  void solvesDenseDegeneratePrograms(int variables, int rows, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      PlantedProgram planted = PlantedProgram.random(seed, variables, rows);
      assertOptimum(planted.program(), planted.optimum());
    }
  }

  // Expected: the same samples and cutting rule, solved by HiGHS.
  @Test
  void solvesThePapersRoomThroughItsCuttingRounds() {
    RoomProgram room = new RoomProgram(1, 140_000);
    double[] point = minimiser(room.program());
    for (int round = 0; room.cutOff(point); round++) {
      assertThat(round).as("cutting rounds").isLessThan(80);
      point = minimiser(room.program());
    }
    assertThat(point[0]).isCloseTo(-0.35858, within(1e-4));
  }

  private SolverOutcome solve(LinearProgram program) {
    return new CheckedSolver(plugin(), AMPLE).solve(program);
  }

  private double[] minimiser(LinearProgram program) {
    SolverOutcome outcome = solve(program);
    assertThat(outcome).isInstanceOf(SolverOutcome.Optimal.class);
    double[] point =
        ((SolverOutcome.Optimal) outcome).point().stream().mapToDouble(value -> value).toArray();
    assertThat(new CheckedSolver(plugin()).isOptimal(program, point))
        .as("multipliers exist")
        .isTrue();
    return point;
  }

  private double[] assertOptimum(LinearProgram program, double optimum) {
    double[] point = minimiser(program);
    double[] objective = program.objective();
    double size = 0;
    for (int j = 0; j < point.length; j++) {
      size += Math.abs(objective[j]) * Math.max(1, Math.abs(point[j]));
    }
    // Rows broken within the tolerance let the value fall a little below the optimum.
    assertThat(Rows.dot(objective, point))
        .isBetween(
            optimum - 10 * plugin().tolerance() * size, optimum + 2 * plugin().tolerance() * size);
    return point;
  }
}
