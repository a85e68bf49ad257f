package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.internal.spark.Launch.Outcome;

/** The simulator keeps its own record of what it was asked. */
class QuestionEngineIT {
  @TempDir Path directory;

  @Test
  void executorsAskNoPointTwiceAndTheDriverKeepsTheJournal() throws Exception {
    Path problem = problem("none");
    Outcome cluster = Launch.spark(Launch.TWO_EXECUTORS, problem);
    Map<Long, String> notes = new Folder(directory).notes("asked");
    List<String> asked = notes.values().stream().flatMap(String::lines).toList();

    assertThat(cluster.exit()).as(cluster.errors()).isZero();
    assertThat(asked).hasSizeGreaterThan(4000).doesNotHaveDuplicates();
    assertThat(cluster.output()).containsPattern("\"simulatorCalls\" ?: ?" + asked.size() + ",");
    assertThat(notes).hasSizeBetween(1, 2);
    assertThat(notes.keySet()).allMatch(process -> ProcessHandle.of(process).isEmpty());
    assertThat(journalled()).hasSameSizeAs(asked);

    // The journal serves a run without Spark, which then has nothing to ask.
    assertThat(Launch.plain(problem)).isEqualTo(cluster);
    assertThat(new Folder(directory).notes("asked")).isEqualTo(notes);
    Files.delete(directory.resolve("plant.journal"));
    assertThat(Launch.plain(problem)).isEqualTo(cluster);
  }

  @Test
  void aCrashIsAFailureOfTheSimulatorAndEarlierAnswersAreKept() throws Exception {
    Outcome outcome = Launch.spark(Launch.TWO_THREADS, problem("crash"));

    assertThat(outcome.exit()).isEqualTo(3);
    assertThat(outcome.errors())
        .startsWith("levee: The simulator ended with exit code 1")
        .contains("Request:", "the boiler burst");
    assertThat(journalled()).isNotEmpty();
  }

  @Test
  void anAnswerTooManyAtTheVeryEndVoidsTheRunAndItsJournal() throws Exception {
    Outcome outcome = Launch.spark(Launch.TWO_EXECUTORS, problem("surplus"));

    assertThat(outcome.exit()).isEqualTo(3);
    assertThat(outcome.output()).isEmpty();
    assertThat(outcome.errors()).contains("printed more lines than it was asked");
    assertThat(journalled()).isEmpty();
  }

  private Path problem(String fault) throws Exception {
    Folder folder = new Folder(directory);
    folder.copy("plant.py");
    return folder.problem(
        "command: [python3, plant.py, " + fault + "], journal: plant.journal",
        "samples: 3000, validation-samples: 1000");
  }

  private List<String> journalled() throws Exception {
    return Files.readAllLines(directory.resolve("plant.journal")).stream()
        .filter(line -> line.contains(" -> "))
        .toList();
  }
}
