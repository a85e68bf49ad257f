package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Note;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;

/** What Levee does when no bound is named, and what `joint` does with a frozen barrier. */
class DefaultBoundTest {
  private static final String PENDULUM = Bench.example("pendulum");
  // The half-space a + b + c + d + e + f > −3 is invariant, and holds X₀ and none of Xᵤ.
  private static final String SIX_STATES =
      """
      states: {a: [-1, 1], b: [-1, 1], c: [-1, 1], d: [-1, 1], e: [-1, 1], f: [-1, 1]}
      system:
        equations: {a: 0.5*b, b: 0.5*c, c: 0.5*d, d: 0.5*e, e: 0.5*f, f: 0.5*a}
      property:
        initial: {a: [0.4, 0.5], b: [0.4, 0.5], c: [0.4, 0.5], d: [0.4, 0.5], e: [0.4, 0.5], f: [0.4, 0.5]}
        unsafe: {a: [-1, -0.9], b: [-1, -0.9], c: [-1, -0.9], d: [-1, -0.9], e: [-1, -0.9], f: [-1, -0.9]}
        on-exit: ignore
      """;

  private final Bench bench = new Bench();

  @Test
  void aBudgetThatServesOnlyTheCoverServesTheDefault() {
    Result named = bench.solve(PENDULUM, "bound", "cover");
    Result result = bench.solve(PENDULUM, "max-calls", Long.toString(named.simulatorCalls() + 10));

    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.evidence()).isEqualTo(named.evidence());
    assertThat(result.notes()).containsExactly(Note.COVER_FOR_BUDGET.with());
    assertThat(result.problem().method().bound()).isEmpty();
    assertThat(bench.check(Certificates.parse(Bench.json(result), "saved.json")).failures())
        .isEmpty();
  }

  @Test
  void synthPlanAndCompareAllGoOnWithTheCoverWhenThePlanDoesNotFit() {
    Problem problem =
        Bench.problem(
            PENDULUM,
            "max-calls",
            "10000",
            "solver",
            "ojalgo",
            "barrier-degree",
            "4",
            "controller-degree",
            "1");
    String note = Note.COVER_AFTER_SAMPLES.with();
    Result result = bench.workbench().synth(problem, Bench.PROBLEMS);
    Plan plan = bench.workbench().plan(problem, Bench.PROBLEMS);
    List<Result> rows = bench.workbench().compare(problem, Bench.PROBLEMS);

    assertThat(result.notes()).containsExactlyInAnyOrder(note, Note.SOLVER_UNUSED.with());
    assertThat(plan.bound()).isEqualTo("cover");
    assertThat(plan.obstacle()).isEmpty();
    assertThat(plan.notes()).containsExactly(note);
    for (Result covered : List.of(result, rows.get(rows.size() - 1))) {
      assertThat(covered.bound()).isEqualTo("cover");
      assertThat(covered.notes()).contains(note);
      assertThat(bench.check(covered).failures()).isEmpty();
    }
  }

  @Test
  void theCallsOfBothBoundsAddUp() {
    BlackBox box = new BlackBox(PENDULUM);
    Result result =
        new Bench(box)
            .solve(
                BlackBox.hide(PENDULUM),
                "max-calls",
                "3000",
                "barrier-degree",
                "4",
                "controller-degree",
                "1");

    assertThat(result.notes()).contains(Note.COVER_AFTER_SAMPLES.with());
    assertThat(result.simulatorCalls()).isEqualTo(box.calls());
    Bench.assertCertified(result, box.truth());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bound joint", "samples 100"})
  void aNamedBoundOrAGivenCountIsKept(String option) {
    Result result =
        bench.solve(
            PENDULUM,
            (option + " max-calls 1000 barrier-degree 4 controller-degree 1").split(" ", -1));

    assertThat(result.verdict()).isInstanceOf(Verdict.Inconclusive.class);
    assertThat(result.bound()).isEqualTo("joint");
  }

  @Test
  void manyStatesGoStraightToTheCover() {
    Result result = bench.solve(SIX_STATES);

    assertThat(result.notes()).contains(Note.COVER_FOR_BUDGET.with());
    Bench.assertCertified(result, bench.open(result.problem()));
  }

  @Test
  void aLinearBarrierComesFirstWhereAHalfSpaceWillDo() {
    Result result = bench.solve(Bench.example("dc-motor"), "bound", "cover");

    assertThat(result.solution().orElseThrow().barrier().monomials().degree()).isEqualTo(1);
    Bench.assertCertified(result, bench.open(result.problem()));
  }

  @Test
  void aCheckRefusesANoteOfAFallbackThatCannotHaveHappened() {
    Result named = bench.solve(Bench.example("room"), "bound", "cover");
    Result sampled = bench.solve(Bench.example("room"));
    Result fallen = bench.solve(Bench.example("room"), "max-calls", "100");

    assertThat(bench.check(fallen).holds()).isTrue();
    assertThat(List.of(named, sampled, fallen))
        .noneMatch(result -> bench.check(result.noting(Note.COVER_AFTER_SAMPLES)).holds());
  }

  @Test
  void aFrozenBarrierCostsJointWhatItCostsPriorOnly() {
    Result result = bench.solve(PENDULUM, "bound", "joint");
    Evidence.Scenario scenario = Bench.scenario(result);

    assertThat(result.simulatorCalls())
        .isEqualTo(bench.solve(PENDULUM, "bound", "prior-only").simulatorCalls());
    assertThat(scenario.counts().validationSamples()).isZero();
    // The greatest of N samples is exceeded with chance above ε with probability (1 − ε)^N.
    assertThat(scenario.epsilon())
        .isCloseTo(
            -Math.expm1(Math.log(scenario.beta()) / (double) scenario.counts().samples()),
            withinPercentage(1e-4));
    assertThat(result.bound()).isEqualTo("joint");
    assertThat(result.format()).isEqualTo(2);
    assertThat(bench.check(result).failures()).isEmpty();
  }

  @Test
  void validationSamplesThatAreAskedForKeepTheJointFormula() {
    Result result = bench.solve(PENDULUM, "validation-samples", "20000");

    assertThat(Bench.scenario(result).counts().variables()).isEqualTo(1);
    assertThat(Bench.scenario(result).counts().validationSamples()).isEqualTo(20_000);
    assertThat(result.format()).isEqualTo(1);
    assertThat(bench.check(result).holds()).isTrue();
    assertThat(bench.check(result.noting(Note.PRIOR_FORMULA)).holds()).isFalse();
  }
}
