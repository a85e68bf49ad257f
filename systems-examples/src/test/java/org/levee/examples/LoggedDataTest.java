package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;

/** Logs are written here from the examples' own equations, which then judge the claim. */
class LoggedDataTest {
  // The pendulum's slopes by hand: ∂rate⁺/∂angle = 0.05·9.81·cos(angle) for |angle| ≤ 0.8.
  private static final String PENDULUM =
      "sensitivity: {jacobian: {angle: {angle: [1, 1], rate: [0.05, 0.05], torque: 0}, rate: {angle: [0.34, 0.491], rate: [0.995, 0.995], torque: [0.05, 0.05]}}}";
  // The room's: 0.96 − 0.018·heater, and 0.018·(45 − T).
  private static final String ROOM =
      "sensitivity: {jacobian: {T: {T: [0.941, 0.961], heater: [0.332, 0.406]}}}";

  @TempDir Path folder;
  private final Bench bench = new Bench();

  @Test
  void aRoundedLogNeedsNoiseAndThenCertifies() throws IOException {
    assertThatThrownBy(() -> bench.solve(logged("pendulum", 500, 3, PENDULUM)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("noise", "log.csv", "line");
    Bench.assertCertified(
        bench.solve(logged("pendulum", 500, 3, PENDULUM + ", noise: 0.002")), truth("pendulum"));
  }

  @Test
  void thinDataListWhatToCollectAndThatCompletesTheProof() throws IOException {
    String text = logged("room", 12, 15, "sensitivity: {lipschitz: 1.1}");
    Result result = bench.solve(text);
    assertThat(((Verdict.Inconclusive) result.verdict()).collect()).isNotEmpty();
    for (int round = 0;
        round < 8 && result.verdict() instanceof Verdict.Inconclusive thin;
        round++) {
      for (List<Double> point : thin.collect()) {
        String row =
            point.get(0)
                + ","
                + point.get(1)
                + ","
                + truth("room").step(new double[] {point.get(0)}, new double[] {point.get(1)})[0]
                + "\n";
        Files.writeString(folder.resolve("log.csv"), row, java.nio.file.StandardOpenOption.APPEND);
      }
      result = bench.solve(text);
    }
    Bench.assertCertified(result, truth("room"));
    assertThat(result.simulatorCalls()).isZero();
  }

  @Test
  void withNoSensitivityTheVerdictIsConditional() throws IOException {
    assertThat(bench.solve(logged("room", 200, 15, "")).verdict())
        .isEqualTo(new Verdict.Conditional());
  }

  @Test
  void aScenarioBoundNeedsUniformRowsAndTheOpenLoop() throws IOException {
    assertThatThrownBy(() -> bench.solve(logged("room", 50, 15, ROOM), "bound", "joint"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("independent uniform");
    assertThatThrownBy(
            () ->
                bench.solve(logged("room", 50, 15, ROOM + ", sampling: uniform"), "bound", "joint"))
        .hasMessageContaining("open-loop");
    String text =
        logged("room-paper", 20_000, 15, ROOM + ", sampling: uniform")
            .replaceAll("(?m)^  (constraint-lipschitz|samples|validation-samples):.*\\n", "");
    Result result = bench.solve(text, "bound", "joint");
    Bench.assertCertified(result, truth("room-paper"));
    assertThat(
            Bench.scenario(result).counts().samples()
                + Bench.scenario(result).counts().validationSamples())
        .isEqualTo(18_000);
    assertThat(bench.check(result, result.problem(), folder).failures()).isEmpty();

    List<String> lines = Files.readAllLines(folder.resolve("log.csv"));
    Files.write(
        folder.resolve("log.csv"),
        Stream.concat(lines.stream().limit(1), lines.stream().skip(1).sorted()).toList());
    assertThatThrownBy(() -> bench.solve(text, "bound", "joint"))
        .hasMessageContaining("the row before");
    Files.write(
        folder.resolve("log.csv"),
        Stream.concat(lines.stream(), lines.stream().skip(1).limit(50)).toList());
    assertThatThrownBy(() -> bench.solve(text, "bound", "joint")).hasMessageContaining("repeat");
  }

  @Test
  void aStrideCertifiesTheLongerStepAndStatesItsLength() throws IOException {
    // Two rows of x⁺ = 0.7x + 0.3u give x⁺ = 0.49x + 0.51u.
    SplittableRandom random = new SplittableRandom(5);
    List<String> lines = new ArrayList<>(List.of("x,u"));
    double x = 0;
    double u = 0;
    for (int row = 0; row < 400; row++) {
      u = row % 2 == 0 ? random.nextDouble(-1, 1) : u;
      lines.add(x + "," + u);
      x = 0.7 * x + 0.3 * u;
    }
    String text =
        """
        states: {x: [-1, 1]}
        inputs: {u: [-1, 1]}
        system:
          data: '%s'
          stride: 2
          period: 0.25
          sensitivity: {jacobian: {x: {x: [0.48, 0.5], u: [0.5, 0.52]}}}
        property: {initial: {x: [-0.1, 0.1]}, unsafe: {x: [0.8, 1]}}
        """
            .formatted(Files.write(folder.resolve("log.csv"), lines));
    Result result = bench.solve(text);
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.claim()).endsWith("at the stated period of 0.25 s, or 0.5 s.");
    assertThat(bench.check(result, result.problem(), folder).failures()).isEmpty();
    Problem slower = Bench.problem(text.replace("period: 0.25", "period: 1"));
    assertThat(bench.check(result, slower, folder).failures()).isNotEmpty();
  }

  private DynamicalSystem truth(String name) {
    return bench.open(Bench.problem(Bench.example(name)));
  }

  /** Writes independent uniform rows, and returns the problem that reads them. */
  private String logged(String name, int rows, int decimals, String settings) throws IOException {
    Problem problem = Bench.problem(Bench.example(name));
    DynamicalSystem truth = truth(name);
    SplittableRandom random = new SplittableRandom(3);
    Function<Box, double[]> draw =
        box ->
            box.sides().stream()
                .mapToDouble(side -> random.nextDouble(side.lower(), side.upper()))
                .toArray();
    List<String> lines =
        new ArrayList<>(
            List.of(
                Stream.concat(
                        problem.names().stream(),
                        problem.states().stream().map(state -> state.name() + "_next"))
                    .collect(Collectors.joining(","))));
    for (int row = 0; row < rows; row++) {
      double[] state = draw.apply(problem.stateBox());
      double[] input = draw.apply(problem.inputBox());
      lines.add(
          Stream.of(state, input, truth.step(state, input))
              .flatMapToDouble(Arrays::stream)
              .mapToObj(value -> String.format(Locale.ROOT, "%." + decimals + "f", value))
              .collect(Collectors.joining(",")));
    }
    Path log = Files.write(folder.resolve("log.csv"), lines);
    return Bench.withSystem(Bench.example(name), "{data: '" + log + "', " + settings + "}");
  }
}
