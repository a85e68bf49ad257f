package org.levee.internal.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Progress;
import org.levee.internal.wiring.Workbench;
import org.levee.spi.InputException;

/** Whole runs on x⁺ = a·x from |x| ≤ ¼, which is safe for |a| ≤ 1 and leaves [−1, 1] otherwise. */
class ProcedureTest {
  private final Workbench workbench =
      new Workbench(new Catalogue(getClass().getClassLoader()), Progress.SILENT);
  private final Sketch sketch = new Sketch();

  @ParameterizedTest
  @ValueSource(strings = {"joint", "cover"})
  void aPlanForetellsItsRun(String bound) {
    Problem problem = sketch.set("method.bound: " + bound).problem();
    Plan plan = workbench.plan(problem, Path.of(""));
    Result result = workbench.verify(problem, Path.of(""));
    assertThat(plan.obstacle()).isEmpty();
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(plan.callsNeeded()).contains(result.simulatorCalls());
  }

  // From ¼, doubling gives ½, 1 and 2.
  @ParameterizedTest
  @ValueSource(strings = {"joint", "cover"})
  void aFailedProofEndsInARefutation(String bound) {
    Result result =
        workbench.verify(
            sketch.set("system.equations.x: 2*x", "method.bound: " + bound).problem(), Path.of(""));
    assertThat(((Verdict.Refuted) result.verdict()).run()).hasSize(3);
    assertThat(result.bound()).isEqualTo(bound);
  }

  @Test
  void theBudgetIsNeverPassed() {
    Problem problem = sketch.set("method.max-calls: 5").problem();
    assertThat(workbench.plan(problem, Path.of("")).obstacle()).isPresent();
    assertThat(workbench.compare(problem, Path.of("")))
        .hasSize(5)
        .allSatisfy(
            result -> {
              assertThat(result.simulatorCalls()).isLessThanOrEqualTo(5);
              assertThat(((Verdict.Inconclusive) result.verdict()).advice())
                  .containsExactly("Raise max-calls.");
            });
  }

  @Test
  void aComparisonProvesOneSolutionInEveryWay() {
    List<Result> rows = workbench.compare(sketch.problem(), Path.of(""));
    assertThat(rows)
        .extracting(Result::bound)
        .containsExactlyInAnyOrder(
            "joint", "prior-only", "support-only", "validation-only", "cover");
    assertThat(rows.stream().map(row -> row.solution().orElseThrow().barrier()).distinct())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "property.unsafe.x: [0.25, 1]; touches the initial set",
        "property.initial.where: x >= 0.5; no state meets",
        "property.unsafe.where: log(x) >= 0; the formula gives"
      })
  void partsThatDoNotFitAreRefusedBeforeAnyCall(String change, String fault) {
    assertThatThrownBy(() -> Preconditions.check(sketch.set(change).problem()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }
}
