package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;

/** Each change makes the claim false, or no longer proven, and the check must say so. */
class TamperingTest {
  private final String text = Bench.example("unstable-scalar");
  private final BlackBox box = new BlackBox(text);
  private final Bench bench = new Bench(box);

  @ParameterizedTest(name = "{0}, hidden: {1}")
  @CsvSource({"joint, false", "joint, true", "cover, false", "cover, true"})
  void aChangedSolutionOrProblemIsRejected(String bound, boolean hidden) {
    String stated = hidden ? BlackBox.hide(text) : text;
    Result result = bench.solve(stated, "bound", bound);
    Solution solution = result.solution().orElseThrow();
    Frame frame = solution.barrier().frame();
    assertThat(failures(result)).isEmpty();
    Controller idle = new Controller.Synthesised(List.of(Polynomial.constant(frame, 0)));
    Map<String, Solution> changes =
        Map.of(
            "flat barrier", solution.withBarrier(Polynomial.constant(frame, -1)),
            "raised level", solution.withLevels(solution.initialLevel(), 1e3, 0),
            "allowance for ever", solution.withLevels(solution.initialLevel(), 0, 10),
            "small reach", solution.withReach(Box.of(Interval.symmetric(1))),
            "idle controller",
                new Solution(
                    solution.formulation(),
                    solution.horizon(),
                    solution.workingBox(),
                    solution.reach(),
                    solution.barrier(),
                    solution.initialLevel(),
                    0,
                    0,
                    solution.multiplier(),
                    idle));
    changes.forEach(
        (name, changed) ->
            assertThat(failures(with(result, changed, result.evidence().orElseThrow())))
                .as(name)
                .isNotEmpty());
    for (String other :
        List.of(
            stated.replace("[-0.5, 0.5]", "[-0.5, 1.6]"),
            stated.replace("[1.5, 2]", "[0.1, 2]"),
            stated.replace("u: [-1, 1]", "u: [-0.01, 0.01]"))) {
      assertThat(failures(result.about(Bench.problem(other, "bound", bound))))
          .as(other)
          .isNotEmpty();
    }
  }

  @Test
  void changedCountsAreRejected() {
    Result result = bench.solve(Bench.example("room-paper"));
    Evidence.Scenario was = Bench.scenario(result);
    BiFunction<ScenarioCounts, Double, Result> recorded =
        (counts, optimum) ->
            with(
                result,
                result.solution().orElseThrow(),
                new Evidence.Scenario(
                    0,
                    was.beta(),
                    counts,
                    was.epsilon(),
                    optimum,
                    was.tolerance(),
                    was.rounding(),
                    was.lipschitz(),
                    was.slack(),
                    was.margin()));
    assertThat(failures(recorded.apply(was.counts(), was.optimum()))).isEmpty();
    for (ScenarioCounts counts :
        List.of(
            new ScenarioCounts(1000, 14, 2, 70_000, 0),
            new ScenarioCounts(140_000, 14, 90, 70_000, 0),
            new ScenarioCounts(140_000, 14, 2, 70_000, 60),
            new ScenarioCounts(9_000_000, 14, 2, 70_000, 0),
            new ScenarioCounts(140_000, 14, 0, 70_000, 0),
            new ScenarioCounts(140_000, 1, 2, 70_000, 0),
            new ScenarioCounts(Long.MAX_VALUE, 14, 2, 70_000, 0))) {
      assertThat(failures(recorded.apply(counts, was.optimum()))).as("%s", counts).isNotEmpty();
    }
    assertThat(failures(recorded.apply(was.counts(), -1.0))).isNotEmpty();
    assertThat(
            failures(
                with(
                    result,
                    result.solution().orElseThrow().withReach(result.problem().stateBox()),
                    was)))
        .isNotEmpty();
    assertThat(
            failures(
                result.about(
                    Bench.problem(
                        Bench.example("room-paper").replace("horizon: 5", "horizon: 6")))))
        .isNotEmpty();
  }

  @Test
  void changedCellsAreRejected() {
    Result result = bench.solve(Bench.example("pendulum"), "bound", "cover");
    String tree = ((Evidence.Cover) result.evidence().orElseThrow()).tree();
    for (String changed :
        List.of(
            "+",
            ".",
            "",
            tree.substring(0, tree.length() - 1),
            tree + "+",
            tree.replace('+', '.'),
            tree.replaceFirst("\\+", "?"))) {
      assertThat(
              failures(
                  with(
                      result,
                      result.solution().orElseThrow(),
                      new Evidence.Cover(changed, List.of(), -1e-300))))
          .as(changed)
          .isNotEmpty();
    }
  }

  @Test
  void withTheProblemTheSystemIsAskedAgain() {
    Result result = bench.solve(BlackBox.hide(text), "bound", "cover");
    assertThat(bench.check(result).trusted()).anyMatch(line -> line.contains("transitions"));
    assertThat(bench.check(result, result.problem(), Bench.PROBLEMS).trusted())
        .noneMatch(line -> line.contains("transitions"));
    Bench other = new Bench(new BlackBox(text.replace("0.5*u", "0.5*u + 0.001")));
    assertThat(other.check(result, result.problem(), Bench.PROBLEMS).failures()).isNotEmpty();
  }

  @Test
  void aCertificateServesNoProblemThatAsksForMore() {
    Result weak = bench.solve(Bench.example("room-paper"), "confidence", "0.5");
    assertThat(bench.check(weak).rechecked()).anyMatch(line -> line.contains("β = 0.5"));
    assertThat(
            bench
                .check(weak, Bench.problem(Bench.example("room-paper")), Bench.PROBLEMS)
                .failures())
        .isNotEmpty();
    Problem own = Bench.problem(text + "controller: {u: x}\n");
    assertThat(bench.workbench().synth(own, Bench.PROBLEMS).claim())
        .contains("not the problem's own");
  }

  // Values recorded from 0.5x are within twice the noise of 0.5x + 0.19, but not within the noise.
  @Test
  void noiseIsAllowedOnceAgainstEquations() {
    String noisy =
        "{states: {x: [-1, 1]}, system: {%s, noise: 0.1, sensitivity: {jacobian: {x: {x: [0.5, 0.5]}}}}, property: {initial: {x: [-0.1, 0.1]}, unsafe: {x: [0.52, 1]}}}";
    Result result =
        new Bench(new BlackBox(noisy.formatted("equations: {x: 0.5*x}")))
            .solve(noisy.formatted("plugin: black-box"));
    assertThat(
            bench
                .check(
                    result, Bench.problem(noisy.formatted("equations: {x: 0.5*x}")), Bench.PROBLEMS)
                .failures())
        .isEmpty();
    assertThat(
            bench
                .check(
                    result,
                    Bench.problem(noisy.formatted("equations: {x: 0.5*x + 0.19}")),
                    Bench.PROBLEMS)
                .failures())
        .isNotEmpty();
  }

  private List<String> failures(Result result) {
    return new Bench().check(result).failures();
  }

  private static Result with(Result result, Solution solution, Evidence evidence) {
    return new Result(
        result.problem(),
        result.verdict(),
        result.horizon(),
        result.confidence(),
        result.bound(),
        result.simulatorCalls(),
        Optional.of(solution),
        Optional.of(evidence),
        result.knowledge(),
        result.timing(),
        result.model(),
        result.assumptions(),
        result.notes(),
        result.callsNeeded());
  }
}
