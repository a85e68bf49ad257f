package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.internal.spark.Launch.Outcome;

/** The expected bytes are those of the local engine on one thread. */
class PassEngineIT {
  private static final String MANY = "samples: 400000, validation-samples: 100000";

  @TempDir Path directory;

  @Test
  void threadsAndExecutorsWriteTheSameBytes() throws Exception {
    Path problem = example("room-paper.yaml");
    Outcome one = Launch.plain(problem, "--threads", 1);

    assertThat(one.exit()).as(one.errors()).isZero();
    assertThat(Launch.plain(problem, "--threads", 2)).isEqualTo(one);
    assertThat(Launch.spark(Launch.TWO_EXECUTORS, problem)).isEqualTo(one);
  }

  @Test
  void theCoverWritesTheSameBytes() throws Exception {
    Path problem = example("three-rooms-plugin.yaml");
    Outcome one = Launch.plain(problem, "--bound", "cover", "--threads", 1);

    assertThat(one.exit()).as(one.errors()).isZero();
    assertThat(Launch.spark(Launch.TWO_THREADS, problem, "--bound", "cover")).isEqualTo(one);
  }

  @Test
  void executorsSampleDisturbancesAndSensorErrorsToTheSameBytes() throws Exception {
    Path problem =
        Files.writeString(
            directory.resolve("gain.yaml"),
            """
        states: {x: [-1, 1]}
        inputs: {u: [-1, 1]}
        disturbances: {gain: [0.8, 1.2]}
        system: {equations: {x: 1.1*x + 0.5*gain*u}, sensor-error: 0.02}
        property: {initial: {x: [-0.2, 0.2]}}
        method: {bound: joint, samples: 2000000, validation-samples: 100000}
        """);
    Outcome one = Launch.plain(problem, "--threads", 1);

    assertThat(one.exit()).as(one.errors()).isZero();
    assertThat(Launch.spark(Launch.TWO_EXECUTORS, problem)).isEqualTo(one);
  }

  @Test
  void killingAnExecutorInTheMiddleOfATaskChangesNothing() throws Exception {
    Folder folder = new Folder(directory);
    Path problem = folder.problem("plugin: watched", MANY);
    Outcome one = Launch.plain(problem, "--plugins", folder.plugins(), "--threads", 1);
    Files.writeString(directory.resolve("fault"), "stall");

    try (Launch launch =
        Launch.startSpark(Launch.TWO_EXECUTORS, problem, "--plugins", folder.plugins())) {
      long victim = awaitStalled(folder, launch);
      ProcessHandle executor =
          launch
              .process()
              .children()
              .filter(child -> child.pid() == victim)
              .findAny()
              .orElseThrow();
      executor.destroyForcibly();
      Outcome wounded = launch.await();

      assertThat(wounded.exit()).as(wounded.errors()).isZero();
      assertThat(wounded.output()).isEqualTo(one.output());
      Map<Long, String> lives = folder.notes("lives");
      assertThat(lives.remove(victim)).isEqualTo("opened stalled");
      // The plain run, the driver, and the other executor or the one that took the place.
      assertThat(lives.values()).hasSizeGreaterThanOrEqualTo(3).containsOnly("opened closed");
    }
  }

  @Test
  void badInputOnAnExecutorIsReportedAsOnThisMachine() throws Exception {
    Folder folder = new Folder(directory);
    Path problem = folder.problem("plugin: watched", MANY);
    Files.writeString(directory.resolve("fault"), "refuse");
    Outcome one = Launch.plain(problem, "--plugins", folder.plugins());

    assertThat(one.exit()).isEqualTo(2);
    assertThat(one.errors()).contains("the valve is stuck. Oil it.");
    assertThat(Launch.spark(Launch.TWO_THREADS, problem, "--plugins", folder.plugins()))
        .isEqualTo(one);
  }

  @Test
  void executorsCloseTheirSystemsAfterAFailure() throws Exception {
    Folder folder = new Folder(directory);
    Path problem = folder.problem("plugin: watched", MANY);
    Files.writeString(directory.resolve("fault"), "refuse");

    Outcome outcome = Launch.spark(Launch.TWO_EXECUTORS, problem, "--plugins", folder.plugins());

    assertThat(outcome.exit()).as(outcome.errors()).isEqualTo(2);
    for (long process : folder.notes("lives").keySet()) {
      // The driver does not wait for its executors to end.
      for (int tick = 0; tick < 300 && ProcessHandle.of(process).isPresent(); tick++) {
        Thread.sleep(100);
      }
    }
    // The driver, and at least one executor.
    assertThat(folder.notes("lives").values()).hasSizeGreaterThan(1).containsOnly("opened closed");
  }

  @Test
  void aLogNeedsNoExecutor() throws Exception {
    StringBuilder log = new StringBuilder("x,x_next\n");
    for (int row = -100; row <= 100; row++) {
      log.append(row / 100.0).append(',').append(row / 200.0).append('\n');
    }
    Files.writeString(directory.resolve("log.csv"), log);
    Path problem = new Folder(directory).problem("data: log.csv", "seed: 1");
    Outcome one = Launch.plain(problem);

    assertThat(one.exit()).as(one.errors()).isZero();
    assertThat(Launch.spark(Launch.TWO_THREADS, problem)).isEqualTo(one);
  }

  @Test
  void aMisspeltMasterIsBadInput() throws Exception {
    Outcome outcome = Launch.spark("locl[2]", example("room.yaml"));

    assertThat(outcome.exit()).isEqualTo(2);
    assertThat(outcome.errors()).contains("locl[2]", "local[4]").hasLineCount(1);
  }

  @Test
  void withoutTheModuleLeveeSaysHowToGetIt() throws Exception {
    Outcome outcome = Launch.plain(example("room.yaml"), "--engine", "spark");

    assertThat(outcome.exit()).isEqualTo(2);
    assertThat(outcome.errors()).contains("engine-spark/levee-spark");
  }

  private Path example(String name) throws Exception {
    return Files.copy(Path.of("../systems-examples/problems", name), directory.resolve(name));
  }

  private static long awaitStalled(Folder folder, Launch launch) throws Exception {
    for (int tick = 0; tick < 3000 && launch.process().isAlive(); tick++) {
      Optional<Long> stalled =
          folder.notes("lives").entrySet().stream()
              .filter(life -> life.getValue().contains("stalled"))
              .map(Map.Entry::getKey)
              .findAny();
      if (stalled.isPresent()) {
        return stalled.get();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("No executor stalled: " + Files.readString(launch.errors()));
  }
}
