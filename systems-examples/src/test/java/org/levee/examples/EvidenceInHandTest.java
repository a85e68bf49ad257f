package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.check.Observations;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/** No claim stands against a transition that Levee has seen. Each plant's fault is planted here. */
class EvidenceInHandTest {
  private static final String HALVING =
      "{states: {x: [-1, 1]}, system: {%s}, property: {initial: {x: [-0.4, 0.4]}, unsafe: {x: [0.9, 1]}}}";
  private static final String[] MANY_SAMPLES = {
    "barrier-degree", "1", "samples", "20000", "validation-samples", "10000"
  };

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 70_000, 149_999})
  void everyRowOfALongLogIsTested(int faulty) throws IOException {
    Path log = folder.resolve("log.csv");
    String declared = HALVING.formatted("data: '" + log + "', sensitivity: {lipschitz: 1}");
    Bench bench = new Bench();
    write(log, -1);
    Result clean = bench.solve(declared);
    assertThat(clean.verdict()).isEqualTo(new Verdict.Certified());

    write(log, faulty);
    assertThatThrownBy(() -> bench.solve(declared))
        .hasMessageContainingAll("contradict", "line " + (faulty + 3));
    assertThat(bench.check(clean, Bench.problem(declared), folder).failures())
        .singleElement()
        .asString()
        .contains("contradict");
    assertThat(bench.solve(HALVING.formatted("data: '" + log + "'")).verdict().claimsSafety())
        .isFalse();
  }

  // Downwards, the barrier falls and the sample is the best of all. −0.01 does not even leave X.
  @ParameterizedTest
  @CsvSource({"-5, joint", "-0.01, joint", "-0.01, prior-only", "-0.01, validation-only"})
  void everySampleMustAgreeWithTheSensitivity(double jump, String bound) {
    String text = HALVING.formatted("plugin: notch, sensitivity: {lipschitz: 0.6}");
    String[] options =
        Stream.concat(Stream.of(MANY_SAMPLES), Stream.of("bound", bound)).toArray(String[]::new);
    Result clean = new Bench(new Notch(0)).solve(text, options);
    assertThat(clean.verdict()).isEqualTo(new Verdict.Certified());

    Bench bench = new Bench(new Notch(jump));
    assertThatThrownBy(() -> bench.solve(text, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("contradict");
    assertThat(bench.check(clean, Bench.problem(text), folder).holds()).isFalse();
  }

  @Test
  void anEstimateWidensToEverySample() {
    Result result =
        new Bench(new Notch(-5)).solve(HALVING.formatted("plugin: notch"), MANY_SAMPLES);
    assertThat(result.verdict().claimsSafety()).isFalse();
  }

  @Test
  void theSamplesThatAreTestedDoNotDependOnTheThreads() {
    Function<String, String> message =
        threads ->
            catchThrowable(
                    () ->
                        new Bench(new Notch(-0.01))
                            .solve(
                                HALVING.formatted("plugin: notch, sensitivity: {lipschitz: 0.6}"),
                                "barrier-degree",
                                "1",
                                "samples",
                                "20000",
                                "threads",
                                threads))
                .getMessage();
    assertThat(message.apply("1")).contains("contradict").isEqualTo(message.apply("5"));
  }

  // In exact arithmetic the last factor is x, and 0.301 goes to 1.35. In doubles it is 0.
  @ParameterizedTest
  @ValueSource(strings = {"joint", "prior-only", "cover"})
  void roundingIsBoundedBetweenAnyProbes(String bound) {
    String text =
        HALVING.formatted(
            "equations: {x: '0.5*x + 4*max(0, 1 - 1000*abs(x - 0.301))*((x + 1e16) - 1e16)'}");
    assertThat(new Bench().solve(text, "bound", bound).verdict())
        .isInstanceOf(Verdict.Inconclusive.class);
  }

  @Test
  void aTransitionThatTheProofRulesOutIsFound() {
    String text = HALVING.formatted("equations: {x: 0.5*x}");
    Result result = new Bench().solve(text, "bound", "cover");
    for (double next : new double[] {0.1, 0.95, -3}) {
      DynamicalSystem system = (state, input) -> new double[] {next};
      try (Engine engine = LocalEngineFactory.engine(system, result.problem().method());
          Workers workers = new Workers(1)) {
        Simulator simulator = new Simulator(result.problem(), system, engine, Progress.SILENT);
        simulator.ask(List.of(new double[] {0.2}));
        assertThat(
                new Observations(result.problem(), simulator, workers)
                    .counterexample(result)
                    .isPresent())
            .isEqualTo(next != 0.1);
      }
    }
  }

  /** Writes 150,000 rows of x⁺ = x/2, and after one of them a row from X₀ into Xᵤ. */
  private static void write(Path log, int faulty) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    StringBuilder text = new StringBuilder("x,x_next\n");
    for (int row = 0; row < 150_000; row++) {
      double state = random.nextDouble(-1, 1);
      text.append(state)
          .append(',')
          .append(state / 2)
          .append(row == faulty ? "\n0.2,0.95\n" : "\n");
    }
    Files.writeString(log, text);
  }

  /** x⁺ = x/2, but for a jump within 0.002 of 0.301. */
  private record Notch(double jump) implements SystemFactory {
    @Override
    public String name() {
      return "notch";
    }

    @Override
    public String description() {
      return "A plant with a narrow fault";
    }

    @Override
    public DynamicalSystem create(SystemRequest request) {
      return (state, input) ->
          new double[] {state[0] / 2 + (Math.abs(state[0] - 0.301) < 0.002 ? jump : 0)};
    }
  }
}
