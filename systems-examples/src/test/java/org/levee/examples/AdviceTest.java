package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Progress;
import org.levee.internal.wiring.Workbench;

/** What a failure says, on problems whose true limits are known in closed form. */
class AdviceTest {
  // An input holds x⁺ = 2x + u only where |x| ≤ 1. Nothing refutes it: X₀ ends just there.
  private static final String AT_THE_EDGE =
      """
      states: {x: [-2, 2]}
      inputs: {u: [-1, 1]}
      system:
        equations: {x: 2*x + u}
      property: {initial: {x: [-1, 1]}}
      """;
  // From b = 0.09, c = −0.08 and e = 0.07, in X₀, one step leaves the box.
  private static final String NARROW_PEAK =
      """
      states: {a: [-1, 1], b: [-1, 1], c: [-1, 1], d: [-1, 1], e: [-1, 1]}
      system:
        equations:
          a: 0.5*a + 2*exp(-90000*((b - 0.09)^2 + (c + 0.08)^2 + (e - 0.07)^2))
          b: 0.5*b
          c: 0.5*c
          d: 0.5*d
          e: 0.5*e
      property:
        initial: {a: [-0.1, 0.1], b: [-0.1, 0.1], c: [-0.1, 0.1], d: [-0.1, 0.1], e: [-0.1, 0.1]}
      """;
  // The state rises by 0.001 a step, so from 0.1 it is safe for 900 steps, whatever the input.
  private static final String DRIFT =
      """
      states: {x: [-1, 1]}
      inputs: {u: [-1, 1]}
      system: {equations: {x: x + 0.001}}
      property: {initial: {x: [0, 0.1]}}
      """;

  private final Bench bench = new Bench();
  private final Workbench workbench = new Workbench(bench.catalogue(), Progress.SILENT);

  @Test
  void itNamesAPartOfTheInitialSetThatIsReallyProven() {
    Result result = solve(AT_THE_EDGE, "bound", "cover");
    Verdict.Inconclusive open = (Verdict.Inconclusive) result.verdict();

    assertThat(open.reason()).containsIgnoringCase("simulated run");
    assertThat(open.advice())
        .anyMatch(
            text ->
                text.contains("75 %")
                    && text.contains("x in [-0.75, 0.75]")
                    && text.contains("yours stays unproven"))
        .noneMatch(text -> text.contains("degree") || text.contains("certified"));
    assertThat(
            bench
                .solve(AT_THE_EDGE.replace("{x: [-1, 1]}", "{x: [-0.75, 0.75]}"), "bound", "cover")
                .verdict())
        .isEqualTo(new Verdict.Certified());
    assertThat(Bench.json(solve(AT_THE_EDGE, "bound", "cover", "threads", "1")))
        .isEqualTo(Bench.json(result));
  }

  @Test
  void itNamesNoHorizonBeyondTheTrueOne() {
    Verdict.Inconclusive open = (Verdict.Inconclusive) solve(DRIFT, "bound", "cover").verdict();

    assertThat(open.advice()).singleElement().asString().contains("'horizon: 100'");
  }

  @Test
  void itsCallsAreCountedAndKeepToTheBudget() {
    BlackBox box = new BlackBox(AT_THE_EDGE);
    Problem problem =
        Bench.problem(BlackBox.hide(AT_THE_EDGE), "bound", "cover", "max-calls", "600");
    Result result =
        new Workbench(new Bench(box).catalogue(), Progress.SILENT).synth(problem, Bench.PROBLEMS);

    assertThat(result.verdict()).isInstanceOf(Verdict.Inconclusive.class);
    assertThat(result.simulatorCalls()).isEqualTo(box.calls()).isLessThanOrEqualTo(600);
  }

  @Test
  void aSmallFaultAmongManyStatesIsRefuted() {
    assertThat(solve(NARROW_PEAK).verdict()).isInstanceOf(Verdict.Refuted.class);
  }

  private Result solve(String text, String... options) {
    return workbench.synth(Bench.problem(text, options), Bench.PROBLEMS);
  }
}
