package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.levee.internal.certification.SlackRules;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ScenarioCounts;

/**
 * The room of Chen, Shang, Huang and Yin, arXiv:2304.00729. Expected values are the paper's unless
 * said.
 */
class PaperTest {
  private final Bench bench = new Bench();
  private final String room = Bench.example("room-paper");

  // The optimum of the stated program is −0.3586 by HiGHS; the paper's −0.149 is not optimal.
  @Test
  void bothSolversBothBasesAndThePluginFindTheSameOptimum() {
    Result result = bench.solve(room);
    Bench.assertCertified(result, bench.open(result.problem()));
    Evidence.Scenario scenario = Bench.scenario(result);
    assertThat(scenario.optimum()).isCloseTo(-0.3586, within(0.002));
    assertThat(scenario.counts().variables()).isEqualTo(14);
    assertThat(scenario.counts().support()).isBetween(1L, 4L);
    assertThat(result.simulatorCalls()).isEqualTo(210_000);
    for (Result other :
        List.of(
            bench.solve(room, "solver", "joptimizer"),
            bench.solve(room, "basis", "monomial"),
            bench.solve(Bench.example("room-paper-plugin")))) {
      assertThat(other.verdict()).isEqualTo(new Verdict.Certified());
      assertThat(Bench.scenario(other).margin()).isCloseTo(scenario.margin(), within(0.001));
    }
  }

  @Test
  void thePapersOptimumAndLipschitzConstantGiveItsMargin() {
    double epsilon =
        bench
            .catalogue()
            .choose(ConfidenceBound.class, Optional.empty(), "")
            .epsilon(new ScenarioCounts(140_000, 14, 1, 70_000, 0), 0.05);
    assertThat(1 - epsilon).isCloseTo(0.9999723, within(5e-8));
    assertThat(-0.149 + SlackRules.ball(epsilon, 11.63, Bench.problem(room).domain()).orElseThrow())
        .isCloseTo(-0.011, within(5e-4));
  }

  // Two counts of 100 runs at p = (2/3)² differ with a standard deviation of 7; this allows 2.5 of
  // them.
  @Test
  void aboutFortyTwoOfAHundredRunsSeeNoViolation() {
    List<Result> runs =
        IntStream.rangeClosed(1, 100)
            .mapToObj(seed -> bench.solve(room, "seed", Integer.toString(seed)))
            .toList();
    long clean =
        runs.stream().filter(run -> Bench.scenario(run).counts().violations() == 0).count();
    System.out.println(
        "Runs with R = 0: "
            + clean
            + "; by support: "
            + runs.stream()
                .collect(
                    Collectors.groupingBy(
                        run -> Bench.scenario(run).counts().support(), Collectors.counting())));
    assertThat(clean).isBetween(42L - 17, 42L + 17);
    assertThat(runs).allMatch(run -> run.verdict().claimsSafety());
  }

  @Test
  void leftToPlanItNeedsUnderTenThousandCalls() {
    Result result =
        bench.solve(
            room.replaceAll("(?m)^  (constraint-lipschitz|samples|validation-samples):.*\\n", ""));
    Bench.assertCertified(result, bench.open(result.problem()));
    assertThat(result.simulatorCalls()).isLessThanOrEqualTo(10_000);
  }

  // The true slopes of g are about (1.28, 2.33), by differences, so 0.5 is false.
  @Test
  void aGivenLipschitzConstantThatIsTooSmallIsNotUsed() {
    Result result = bench.solve(room, "constraint-lipschitz", "0.5");
    assertThat(result.notes()).anyMatch(note -> note.contains("below the proven"));
    assertThat(Bench.scenario(result).slack()).isGreaterThan(0.02);
  }

  @Test
  void aComparisonHoldsEveryBoundForOneSolution() {
    List<Result> rows = bench.workbench().compare(Bench.problem(room), Bench.PROBLEMS);
    assertThat(rows)
        .extracting(Result::bound)
        .containsExactly("prior-only", "support-only", "validation-only", "joint", "cover");
    assertThat(rows).extracting(Result::solution).containsOnly(rows.get(0).solution());
    assertThat(Bench.scenario(rows.get(3)).epsilon())
        .isLessThan(Bench.scenario(rows.get(0)).epsilon());
    assertThat(rows.get(4).callsNeeded().orElseThrow())
        .isLessThan(rows.get(3).callsNeeded().orElseThrow());
  }
}
