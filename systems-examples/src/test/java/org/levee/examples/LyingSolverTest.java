package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.BackendException;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;

/** A solver's word proves nothing: whatever it says, no false claim comes out. */
class LyingSolverTest {
  private final ConvexSolver honest =
      new Bench().catalogue().choose(ConvexSolver.class, Optional.empty(), "");

  private record Liar(Function<LinearProgram, SolverOutcome> answer) implements ConvexSolver {
    @Override
    public String name() {
      return "liar";
    }

    @Override
    public String description() {
      return "Marks wrong points as optimal";
    }

    @Override
    public SolverOutcome solve(LinearProgram program, Duration timeLimit) {
      return answer.apply(program);
    }

    @Override
    public double tolerance() {
      return 1e-9;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lower", "higher", "zeros", "nan", "other objective", "infeasible", "unbounded"})
  void everyLieIsAFailureOfTheSolver(String lie) {
    Bench bench = new Bench(new Liar(program -> tell(lie, program)));
    assertThatThrownBy(() -> bench.solve(Bench.example("room-paper"), "solver", "liar"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("solver");
    for (String bound : List.of("joint", "cover")) {
      try {
        assertThat(
                bench
                    .solve(
                        Bench.example("must-fail/weak-heater"),
                        "solver",
                        "liar",
                        "formulation",
                        "open-loop",
                        "bound",
                        bound)
                    .verdict()
                    .claimsSafety())
            .isFalse();
      } catch (BackendException caught) {
        assertThat(caught).hasMessageContaining("solver");
      }
    }
  }

  private SolverOutcome tell(String lie, LinearProgram program) {
    return switch (lie) {
      case "lower" -> shifted(program, -1);
      case "higher" -> shifted(program, 0.01);
      case "nan" -> shifted(program, Double.NaN);
      case "zeros" -> new SolverOutcome.Optimal(Collections.nCopies(program.variableCount(), 0.0));
      case "infeasible" -> new SolverOutcome.Infeasible();
      case "unbounded" -> new SolverOutcome.Unbounded();
      default -> {
        double[] objective = program.objective();
        objective[3] += 2;
        yield honest.solve(
            new LinearProgram(
                objective,
                IntStream.range(0, program.rowCount())
                    .mapToObj(program::row)
                    .toArray(double[][]::new),
                IntStream.range(0, program.rowCount()).mapToDouble(program::limit).toArray()),
            Duration.ofMinutes(1));
      }
    };
  }

  /** Moves K, the first variable, from its true optimum. */
  private SolverOutcome shifted(LinearProgram program, double shift) {
    List<Double> point =
        new ArrayList<>(
            ((SolverOutcome.Optimal) honest.solve(program, Duration.ofMinutes(1))).point());
    point.set(0, point.get(0) + shift);
    return new SolverOutcome.Optimal(point);
  }
}
