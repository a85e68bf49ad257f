package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.spi.DynamicalSystem;

/** Problems that are unsafe by plain simulation, as the comment in each file shows. */
class UnsafeProblemsTest {
  private final Bench bench = new Bench();

  static List<Path> problems() throws IOException {
    return Bench.files(Bench.PROBLEMS.resolve("must-fail"));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void noBoundOrFormulationCertifies(Path file) {
    for (String formulation : List.of("closed-loop", "open-loop")) {
      for (String bound :
          Stream.concat(Bench.SCENARIO_BOUNDS.stream(), Stream.of("cover")).toList()) {
        assertNoClaim(bench.solve(Bench.text(file), "bound", bound, "formulation", formulation));
      }
    }
    assertNoClaim(
        bench.solve(
            Bench.text(file),
            "formulation",
            "open-loop",
            "samples",
            "140000",
            "validation-samples",
            "70000"));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theCoverOfABlackBoxDoesNotCertify(Path file) {
    Result result =
        new Bench(new BlackBox(Bench.text(file)))
            .solve(BlackBox.hide(Bench.text(file)), "bound", "cover");
    assertThat(result.verdict().claimsSafety()).isFalse();
  }

  // u = −x keeps this system safe, so a search that is too weak must not refute it.
  @Test
  void aPoorCandidateIsOnlyInconclusive() {
    Verdict verdict =
        bench.solve(Bench.example("unstable-scalar"), "formulation", "open-loop").verdict();
    assertThat(((Verdict.Inconclusive) verdict).advice())
        .anyMatch(line -> line.contains("closed-loop"));
  }

  // Noise of 0.2 can hold x at 0.2 / (1 − 0.9) = 2, outside the box; 0.02 cannot pass 0.2.
  @ParameterizedTest
  @CsvSource({"0.2, false", "0.1001, false", "0.02, true"})
  void noiseCountsAgainstTheClaim(double noise, boolean safe) {
    String text =
        "{states: {x: [-1, 1]}, system: {equations: {x: 0.9*x}, noise: "
            + noise
            + "}, property: {initial: {x: [-0.1, 0.1]}}}";
    assertThat(bench.solve(text).verdict().claimsSafety()).isEqualTo(safe);
  }

  // In exact arithmetic the controller is u = x, so x⁺ = 1.5x; in floating point it is u = 0.
  @Test
  void roundingCannotHideAnUnsafeLoop() {
    String text =
        "{states: {x: [-1, 1]}, inputs: {u: [-1, 1]}, system: {equations: {x: 0.5*x + %s}}, controller: {u: %s}, property: {initial: {x: [-0.2, 0.2]}}}";
    assertThat(bench.solve(text.formatted("u", "(x + 1e17) - 1e17")).verdict().claimsSafety())
        .isFalse();
    assertThat(bench.solve(text.formatted("(x + 1e17) - 1e17", "0")).verdict().claimsSafety())
        .isFalse();
  }

  // The map is the identity, but 3·0.1/0.1 rounds to just above 3.
  @Test
  void roundingRefutesNothing() {
    assertThat(
            bench
                .solve(
                    "{states: {x: [0, 3]}, system: {equations: {x: x*0.1/0.1}}, property: {initial: {x: [1, 3]}}}")
                .verdict())
        .isInstanceOf(Verdict.Inconclusive.class);
  }

  /** A refutation must be a true run, from the initial set to a state that breaks the property. */
  private void assertNoClaim(Result result) {
    assertThat(result.verdict().claimsSafety()).isFalse();
    if (result.verdict() instanceof Verdict.Refuted refuted) {
      Problem problem = result.problem();
      double[] start = refuted.run().get(0).state();
      double[] state = start;
      DynamicalSystem system = bench.open(problem);
      for (Transition step : refuted.run()) {
        state = system.step(state, step.input());
      }
      double[] end = state;
      assertThat(problem.initial()).anyMatch(set -> set.contains(start));
      assertThat(
              !problem.stateBox().contains(end)
                  || problem.unsafe().stream().anyMatch(set -> set.contains(end)))
          .isTrue();
    }
  }
}
