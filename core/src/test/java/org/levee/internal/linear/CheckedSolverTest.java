package org.levee.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.BackendException;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;
import org.levee.spi.SolverOutcome.Reason;

// The optima here are worked by hand.
class CheckedSolverTest {
  /** Max 3x + 5y over x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18 and x, y ≥ 0, which is at (2, 6). */
  private static final LinearProgram PROGRAM =
      new LinearProgram(
          new double[] {-3, -5},
          new double[][] {{1, 0}, {0, 2}, {3, 2}, {-1, 0}, {0, -1}},
          new double[] {4, 12, 18, 0, 0});

  private record Scripted(double tolerance, Supplier<SolverOutcome> script)
      implements ConvexSolver {
    @Override
    public String name() {
      return "scripted";
    }

    @Override
    public String description() {
      return "Says what it is told to";
    }

    @Override
    public SolverOutcome solve(LinearProgram program, Duration timeLimit) {
      return script.get();
    }
  }

  @Test
  void passesOnHonestAnswers() {
    assertThat(saying(optimal(2.0, 6 + 1e-9)).solve(PROGRAM)).isEqualTo(optimal(2.0, 6 + 1e-9));
    assertThat(saying(new SolverOutcome.Infeasible()).solve(between(1, 0)))
        .isInstanceOf(SolverOutcome.Infeasible.class);
    LinearProgram ray = new LinearProgram(new double[] {1}, new double[][] {{1}}, new double[] {5});
    assertThat(saying(new SolverOutcome.Unbounded()).solve(ray))
        .isInstanceOf(SolverOutcome.Unbounded.class);
  }

  @Test
  void acceptsInfeasibleForRowsThatLeaveLessRoomThanTheTolerance() {
    assertThat(saying(new SolverOutcome.Infeasible()).solve(between(1, 1 + 1e-10)))
        .isInstanceOf(SolverOutcome.Infeasible.class);
  }

  @Test
  void rejectsWrongAnswers() {
    assertFails(saying(optimal(2.0, 6.00001)), "breaks row 2");
    assertFails(saying(optimal(2.0)), "returned 1 values");
    assertFails(saying(optimal(2.0, Double.NaN)), "returned NaN");
    assertFails(saying(optimal(Double.NEGATIVE_INFINITY, 0.0)), "returned -Infinity");
    assertFails(saying(optimal(Double.MAX_VALUE, Double.MAX_VALUE)), "breaks row 1");
    assertFails(saying(null), "returned null");
    assertFails(saying(new SolverOutcome.Infeasible()), "infeasible, which cannot be confirmed");
    assertFails(saying(new SolverOutcome.Unbounded()), "unbounded, which cannot be confirmed");
    assertFails(
        saying(new SolverOutcome.Undecided(Reason.ITERATION_LIMIT, "too many pivots")),
        "too many pivots");
  }

  @Test
  void rejectsUnboundedForAnInfeasibleProgram() {
    LinearProgram program =
        new LinearProgram(
            new double[] {-1, -1}, new double[][] {{1, -1}, {-1, 1}}, new double[] {-1, -1});
    assertThatThrownBy(() -> saying(new SolverOutcome.Unbounded()).solve(program))
        .isInstanceOf(BackendException.class);
  }

  @Test
  void reportsWhateverTheSolverThrows() {
    Supplier<SolverOutcome> broken =
        () -> {
          throw new NoClassDefFoundError("com/vendor/Native");
        };
    assertFails(new CheckedSolver(new Scripted(1e-9, broken)), "com/vendor/Native");
  }

  @Test
  void abandonsASolverThatIgnoresItsLimitAndInterruption() {
    Semaphore gate = new Semaphore(0);
    Supplier<SolverOutcome> hanging =
        () -> {
          gate.acquireUninterruptibly();
          return optimal(2.0, 6.0);
        };
    try {
      assertFails(
          new CheckedSolver(new Scripted(1e-9, hanging), Duration.ofMillis(50)), "within 0.05 s");
    } finally {
      gate.release();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e-9, 0.0011, Double.NaN, Double.POSITIVE_INFINITY})
  void rejectsAnUnusableTolerance(double tolerance) {
    assertFails(new CheckedSolver(new Scripted(tolerance, () -> optimal(2.0, 6.0))), "tolerance");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 6, true",
    "1.999999999, 5.999999999, true",
    "1.99999, 6, false",
    "4, 3, false",
    "0, 0, false",
    "1, 1, false",
    "3, 6, false",
    "NaN, 6, false"
  })
  void confirmsOnlyTheOptimum(double x, double y, boolean expected) {
    assertThat(saying(null).isOptimal(PROGRAM, new double[] {x, y})).isEqualTo(expected);
  }

  @Test
  void judgesAnInteriorPointByTheSolversOwnTolerance() {
    CheckedSolver loose = new CheckedSolver(new Scripted(1e-5, () -> optimal()));
    assertThat(loose.isOptimal(PROGRAM, new double[] {1.99999, 5.99999})).isTrue();
    assertThat(loose.isOptimal(PROGRAM, new double[] {1.99, 5.99})).isFalse();
  }

  @Test
  void noticesASlightSlopeThatGoesOnForLong() {
    LinearProgram program =
        new LinearProgram(
            new double[] {1, 1e-9}, new double[][] {{-1, 0}, {0, -1}}, new double[] {0, 1e6});
    assertThat(saying(null).isOptimal(program, new double[] {0, 0})).isFalse();
    assertThat(saying(null).isOptimal(program, new double[] {0, -1e6})).isTrue();
  }

  private static LinearProgram between(double lower, double upper) {
    return new LinearProgram(
        new double[] {1}, new double[][] {{-1}, {1}}, new double[] {-lower, upper});
  }

  private static SolverOutcome optimal(Double... point) {
    return new SolverOutcome.Optimal(List.of(point));
  }

  private static CheckedSolver saying(SolverOutcome outcome) {
    return new CheckedSolver(new Scripted(1e-9, () -> outcome));
  }

  private static void assertFails(CheckedSolver solver, String reason) {
    assertThatThrownBy(() -> solver.solve(PROGRAM))
        .isInstanceOf(BackendException.class)
        .hasMessageContainingAll("'scripted'", reason, "--solver");
  }
}
