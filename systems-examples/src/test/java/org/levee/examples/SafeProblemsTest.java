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
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;

/** Problems that must certify. Each claim is then tested by simulation. */
class SafeProblemsTest {
  private static final Path VARIED = Path.of("src", "test", "resources", "varied");

  private final Bench bench = new Bench();

  static Stream<Path> problems() throws IOException {
    return Stream.concat(Bench.files(Bench.PROBLEMS).stream(), Bench.files(VARIED).stream());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void certifiesAsWritten(Path file) {
    Result result = bench.solve(Bench.text(file));
    Bench.assertCertified(result, bench.open(result.problem()));
  }

  // The limits are the project's targets, the search included.
  @ParameterizedTest
  @CsvSource({
    "room, 200",
    "room-paper, 200",
    "unstable-scalar, 200",
    "conveyor, 200",
    "pendulum-pd, 1000",
    "cruise-control, 1000",
    "two-tanks, 1000",
    "dc-motor, 1000",
    "three-rooms, 3000"
  })
  void aBlackBoxIsCoveredFromFewCalls(String name, int mostCalls) {
    BlackBox box = new BlackBox(Bench.example(name));
    Result result = new Bench(box).solve(BlackBox.hide(Bench.example(name)), "bound", "cover");
    assertThat(result.simulatorCalls()).isEqualTo(box.calls()).isLessThanOrEqualTo(mostCalls);
    assertThat(result.confidence()).isEqualTo(1);
    Bench.assertCertified(result, box.truth());
    assertThat(bench.check(Certificates.parse(Bench.json(result), name)).failures()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"prior-only", "support-only", "validation-only", "joint", "cover"})
  void everyBoundServesBothFormulationsWithAnyNumberOfThreads(String bound) {
    for (String formulation : List.of("closed-loop", "open-loop")) {
      for (String text :
          List.of(
              Bench.example("room-paper"),
              Bench.example("conveyor").replace("horizon: 10", "horizon: 7"))) {
        Result result =
            bench.solve(text, "bound", bound, "formulation", formulation, "threads", "1");
        Bench.assertCertified(result, bench.open(result.problem()));
        assertThat(
                Bench.json(
                    bench.solve(text, "bound", bound, "formulation", formulation, "threads", "3")))
            .isEqualTo(Bench.json(result));
      }
    }
  }

  @Test
  void theOpenLoopSamplesAPolytopeOfInputs() {
    Result result =
        bench.solve(
            """
            states: {level: [0, 10], heat: [0, 10]}
            inputs: {fill: [0, 1], burn: [0, 1]}
            input-constraints: [fill + 2*burn <= 2]
            system:
              equations: {level: level + 0.2*fill, heat: heat + 0.2*burn}
            property:
              initial: {level: [1, 2], heat: [1, 2]}
              horizon: 5
            """,
            "formulation",
            "open-loop");
    Bench.assertCertified(result, bench.open(result.problem()));
  }

  @ParameterizedTest(name = "angle × {0} + {1}, rate × {2}, torque × {3}, swapped: {4}")
  @CsvSource({
    "1e-6, 0, 1e-6, 1, false",
    "1e6, 0, 1e6, 1e3, true",
    "1, 273.15, 1e-3, 1e6, true",
    "1e-6, 0, 1e6, 1e-6, false"
  })
  void unitsAndTheOrderOfStatesChangeNoVerdict(
      double a, double offset, double r, double t, boolean swapped) {
    String angle = "angle: [%s, %s]".formatted(offset - 0.8 * a, offset + 0.8 * a);
    String rate = "rate: [%s, %s]".formatted(-2 * r, 2 * r);
    String text =
        """
        states: {%s}
        inputs: {torque: [%s, %s]}
        system:
          constants: {a: %s, offset: %s, r: %s, t: %s}
          equations:
            angle: angle + a*0.05*rate/r
            rate: rate + r*0.05*(9.81*sin((angle - offset)/a) - 0.1*rate/r + torque/t)
        property:
          initial: {angle: [%s, %s], rate: [%s, %s]}
        """
            .formatted(
                swapped ? rate + ", " + angle : angle + ", " + rate,
                -6 * t,
                6 * t,
                a,
                offset,
                r,
                t,
                offset - 0.15 * a,
                offset + 0.15 * a,
                -0.3 * r,
                0.3 * r);
    Result result = bench.solve(text, "bound", swapped ? "joint" : "cover");
    Bench.assertCertified(result, bench.open(result.problem()));
  }

  @Test
  void aPlanSaysWhatARunThenSpends() {
    Plan plan =
        bench.workbench().plan(Bench.problem(Bench.example("unstable-scalar")), Bench.PROBLEMS);
    assertThat(plan.obstacle()).isEmpty();
    assertThat(plan.callsNeeded())
        .contains(bench.solve(Bench.example("unstable-scalar")).simulatorCalls());
  }

  @ParameterizedTest
  @ValueSource(strings = {"joint", "cover"})
  void aBudgetIsNeverPassed(String bound) {
    Result result =
        bench.solve(
            Bench.example("pendulum"),
            "bound",
            bound,
            "max-calls",
            bound.equals("cover") ? "80" : "400");
    assertThat(result.simulatorCalls())
        .isLessThanOrEqualTo(result.problem().method().maxCalls().orElseThrow());
    assertThat(((Verdict.Inconclusive) result.verdict()).advice())
        .anyMatch(line -> line.contains("max-calls"));
  }
}
