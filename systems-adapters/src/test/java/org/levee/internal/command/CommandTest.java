package org.levee.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.Requests.randomBlock;
import static org.levee.internal.Requests.row;
import static org.levee.internal.Requests.variable;
import static org.levee.internal.command.Plant.ask;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.Requests;
import org.levee.spi.BackendException;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.SampleBlock;

@Timeout(60)
class CommandTest {
  private Plant plant;

  @BeforeEach
  void placePlant(@TempDir Path folder) throws IOException {
    plant = new Plant(Files.createDirectory(folder.resolve("my plant")));
  }

  @ParameterizedTest
  @CsvSource({"good, 1", "good, 3", "chatty, 2"})
  void asksEachPointOnceAndPairsTheAnswers(String mode, int workers) throws IOException {
    SampleBlock block = randomBlock(2, 1, 6000, 1);
    for (double[][] columns : List.of(block.states(), block.inputs())) {
      Arrays.stream(columns).forEach(column -> System.arraycopy(column, 0, column, 5000, 1000));
    }
    try (DynamicalSystem system = plant.open(Map.of("workers", workers), mode)) {
      assertThat(system.isExternal()).isTrue();
      system.step(block);
      system.step(block);
      assertThat(ask(system, 0, 0.5, 0))
          .containsExactly(0, 1)
          .containsExactly(ask(system, -0.0, 0.5, 0));
    }
    for (int k = 0; k < block.size(); k++) {
      assertThat(row(block.next(), k))
          .containsExactly(block.states()[0][k] + block.inputs()[0][k], 2 * block.states()[1][k]);
    }
    assertThat(plant.requests()).hasSize(5001).doesNotHaveDuplicates();
    assertThat(plant.processes()).hasSize(workers);
    plant.assertAllEnded();
  }

  @Test
  void startsOnlyTheProcessesThatItNeeds() throws IOException {
    try (DynamicalSystem system = plant.open(Map.of("workers", 8), "good")) {
      system.step(new SampleBlock(2, 1, 0));
      assertThat(plant.processes()).isEmpty();
      ask(system, 0, 0, 0);
      ask(system, 1, 0, 0);
    }
    assertThat(plant.processes()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crash     | -           | ended with exit code 7",
        "orphan    | -           | ended with exit code 7",
        "torn      | -           | ended with exit code 7",
        "flood     | -           | where an answer was due",
        "say       | nan 0       | not finite",
        "say       | 0 -Inf      | not finite",
        "say       | Solving     | printed 'Solving' where an answer was due",
        "say       | 0.5         | 1 number(s) for 2 state(s)",
        "say       | 1 2 3       | 3 number(s) for 2 state(s)",
        "say       | 0,5 1,5     | decimal points",
        "say       | [0.5, 1.5]  | bare numbers"
      })
  void reportsAFailureWithItsRequestAndErrors(String mode, String text, String fault)
      throws IOException {
    assertFails(plant.open(Map.of(), mode, text), fault);
  }

  @ParameterizedTest
  @CsvSource({
    "stubborn, gave no answer within 2 s. If it is slow",
    "unflushed, answered once its input ended",
    "unended, End each answer with a line feed"
  })
  void tellsAHangFromAMissingFlush(String mode, String fault) throws IOException {
    assertFails(plant.open(Map.of("timeout", 2), mode), fault);
  }

  @Test
  void aStrayLineOfNumbersFailsTheRunAndLeavesTheJournalClean() throws IOException {
    assertThatThrownBy(
            () -> {
              try (DynamicalSystem system = plant.open(Map.of("journal", "j"), "say", "9 9")) {
                ask(system, 0, 0, 1);
              }
            })
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("more lines than it was asked");
    assertThat(plant.folder().resolve("j")).content().doesNotContain("->");
    plant.assertAllEnded();
  }

  @Test
  void probesDeterminismOnlyWhenAsked() throws IOException {
    try (DynamicalSystem system = plant.open(Map.of(), "random")) {
      assertThat(ask(system, 0, 0, 0)).containsExactly(ask(system, 0, 0, 0));
    }
    try (DynamicalSystem system = plant.open(Map.of("probe-determinism", true), "good")) {
      system.step(randomBlock(2, 1, 100, 1));
    }
    // The first 8 points and the 51st are asked twice.
    assertThat(plant.requests()).hasSize(1 + 100 + 9);
    try (DynamicalSystem system = plant.open(Map.of("probe-determinism", true), "random")) {
      assertThatThrownBy(() -> ask(system, 0, 0, 0))
          .isInstanceOf(BackendException.class)
          .hasMessageContainingAll("not deterministic", "x = 0, y = 0, u = 0", "Second answer");
    }
  }

  @Test
  void closingEndsASimulatorThatLingersAndItsChild() throws IOException {
    try (DynamicalSystem system = plant.open(Map.of(), "stubborn")) {
      ask(system, 0, 0, 0);
    }
    assertThat(plant.processes()).hasSize(2);
    plant.assertAllEnded();
  }

  @Test
  void aSignalToLeveeEndsABusySimulatorAndItsChild() throws Exception {
    Plant.require("python3");
    Process levee =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Waiting.class.getName(),
                plant.folder().toString())
            .start();
    while (plant.requests().isEmpty() && levee.isAlive()) {
      Thread.sleep(20);
    }
    levee.destroy();
    levee.waitFor();
    assertThat(plant.processes()).hasSize(2);
    plant.assertAllEnded();
  }

  @ParameterizedTest
  @CsvSource({
    "no-such-simulator, Install it",
    "python3 plant.py, No shell is used",
    "model.py, Name its interpreter first"
  })
  void aProgramThatCannotStartIsBadInput(String program, String remedy) throws IOException {
    Files.writeString(plant.folder().resolve("model.py"), "");
    try (DynamicalSystem system = plant.open(List.of(program), Map.of())) {
      assertThatThrownBy(() -> ask(system, 0, 0, 0))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("system.command", program, remedy);
    }
  }

  @ParameterizedTest
  @CsvSource({"workers, 0", "timeout, -1", "timeout, soon", "probe-determinism, maybe"})
  void refusesABadOption(String key, String value) {
    assertThatThrownBy(() -> plant.open(List.of("simulator"), Map.of(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("system." + key, value);
  }

  @Test
  void thePythonExampleAnswers() {
    // By hand: 0.05·2, and 2 + 0.05·(−0.2 + 1).
    assertThat(example(List.of("python3", "pendulum.py"), new double[] {0, 2}))
        .containsExactly(new double[] {0.1, 2.04}, within(1e-15));
  }

  @Test
  void theOctaveExampleAnswers() {
    // By hand: 25 + 5·(−0.08 + 0.072).
    List<String> command = List.of("octave-cli", "--quiet", "--norc", "--no-history", "room.m");
    assertThat(example(command, new double[] {25}))
        .containsExactly(new double[] {24.96}, within(1e-13));
  }

  private static double[] example(List<String> command, double[] state) {
    Plant.require(command.get(0));
    try (DynamicalSystem system =
        Requests.create(
            "command",
            IntStream.range(0, state.length).mapToObj(i -> variable("x" + i, -30, 30)).toList(),
            List.of(variable("u", 0, 1)),
            Map.of("command", command, "timeout", 30),
            Path.of("../systems-examples/simulators"))) {
      system.step(randomBlock(state.length, 1, 1000, 1));
      return system.step(state, new double[] {1});
    }
  }

  private void assertFails(DynamicalSystem system, String fault) throws IOException {
    try (system) {
      assertThatThrownBy(() -> ask(system, 0.25, 0.5, 1))
          .isInstanceOf(BackendException.class)
          .hasMessageContainingAll(
              fault, "Request: 0.25 0.5 1.0 (x = 0.25, y = 0.5, u = 1)", "about to fail");
      plant.assertAllEnded();
      assertThatThrownBy(() -> ask(system, 0.25, 0.5, 1)).hasMessageContaining(fault);
    }
  }

  /** Stands for Levee, waiting on a simulator that hangs. */
  static final class Waiting {
    private Waiting() {}

    public static void main(String[] arguments) {
      ask(new Plant(Path.of(arguments[0])).open(Map.of(), "stubborn"), 0, 0, 1);
    }
  }
}
