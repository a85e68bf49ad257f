package org.levee.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.randomBlock;
import static org.levee.internal.command.Plant.ask;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.BackendException;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.SampleBlock;

class JournalTest {
  private static final Map<String, String> JOURNAL = Map.of("journal", "plant.journal");
  private static final List<String> ABSENT = List.of("no-such-simulator", "café \"a\"");

  private Plant plant;
  private Path file;
  private String formatOne;

  @BeforeEach
  void placePlant(@TempDir Path folder) throws IOException {
    plant = new Plant(folder);
    file = folder.resolve("plant.journal");
    formatOne = Files.readString(Plant.FIXTURES.resolve("format-1.journal"));
  }

  @Test
  void aFailedRunResumesWithoutAskingAgain() throws IOException {
    SampleBlock block = randomBlock(2, 1, 100, 1);
    block.inputs()[0][60] = 1;
    try (DynamicalSystem system = plant.open(JOURNAL, "crash")) {
      assertThatThrownBy(() -> system.step(block)).isInstanceOf(BackendException.class);
    }
    block.inputs()[0][60] = 0;
    for (int run = 0; run < 2; run++) {
      try (DynamicalSystem system = plant.open(JOURNAL, "crash")) {
        system.step(block);
      }
    }
    assertThat(plant.requests()).hasSize(101).doesNotHaveDuplicates();
    assertThat(plant.processes()).hasSize(2);
    assertThat(block.next()[1][7]).isEqualTo(2 * block.states()[1][7]);
  }

  @Test
  void formatOneOpens() throws IOException {
    Files.writeString(file, formatOne);
    try (DynamicalSystem system = plant.open(ABSENT, JOURNAL)) {
      assertThat(ask(system, 0.5, -0.25, 0)).containsExactly(0.5, -0.5);
      assertThat(ask(system, 1e-5, 0, 0.5)).containsExactly(0.50001, 0);
    }
    assertThat(file).content().isEqualTo(formatOne);
  }

  @Test
  void aKillAtAnyByteCostsOnlyTheTornLine() throws IOException {
    int header = formatOne.indexOf("0.5 -0.25");
    for (int length = 0; length <= formatOne.length(); length++) {
      Files.writeString(file, formatOne.substring(0, length));
      plant.open(ABSENT, JOURNAL).close();
      int whole = formatOne.lastIndexOf('\n', length - 1) + 1;
      assertThat(file).content().isEqualTo(formatOne.substring(0, Math.max(header, whole)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "journal 1, journal 2, newer than this Levee",
    "levee-journal 1, my notes, not a journal",
    "no-such, another, line 2: this journal is for",
    "\"x\" \"y\", \"y\" \"x\", line 3: this journal is for",
    "-> 0.5 -0.5, -> 0.5, line 5"
  })
  void refusesAnotherFileAndLeavesItAlone(String from, String to, String fault) throws IOException {
    assertRefused(formatOne.replace(from, to), fault);
  }

  @Test
  void aFileOfOneUnendedLineIsNotTakenForATornJournal() throws IOException {
    assertRefused("my notes", "not a journal");
  }

  @Test
  void twoRunsCannotShareAJournal() {
    DynamicalSystem first = plant.open(ABSENT, JOURNAL);
    try (first) {
      assertThatThrownBy(() -> plant.open(ABSENT, JOURNAL)).hasMessageContaining("another run");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plant.journal", "./plant.journal", "symbolic", "hard"})
  void aRefusedRunLeavesTheLockInPlace(String name) throws IOException, InterruptedException {
    DynamicalSystem first = plant.open(ABSENT, JOURNAL);
    try (first) {
      Files.createSymbolicLink(file.resolveSibling("symbolic"), file);
      Files.createLink(file.resolveSibling("hard"), file);
      assertThatThrownBy(() -> plant.open(ABSENT, Map.of("journal", name)))
          .hasMessageContaining("another run");
      assertThat(askAnotherProcess()).isEqualTo("refused");
    }
    assertThat(askAnotherProcess()).isEqualTo("locked");
    plant.open(ABSENT, Map.of("journal", name)).close();
  }

  @Test
  void aLockOfOtherCodeInThisProcessSurvivesToo() throws IOException, InterruptedException {
    try (FileChannel other = FileChannel.open(file, CREATE, WRITE)) {
      other.lock();
      assertThatThrownBy(() -> plant.open(ABSENT, JOURNAL)).hasMessageContaining("another run");
      // The collector closes a descriptor that was merely dropped.
      System.gc();
      assertThat(askAnotherProcess()).isEqualTo("refused");
    }
    plant.open(ABSENT, JOURNAL).close();
  }

  @Test
  void aJournalIsRefusedUntilAnotherProcessLetsGo() throws IOException, InterruptedException {
    Process other = startLocker();
    try {
      assertThat(other.inputReader(UTF_8).readLine()).isEqualTo("locked");
      assertThatThrownBy(() -> plant.open(ABSENT, JOURNAL)).hasMessageContaining("another run");
    } finally {
      other.getOutputStream().close();
      other.waitFor();
    }
    plant.open(ABSENT, JOURNAL).close();
  }

  private String askAnotherProcess() throws IOException, InterruptedException {
    Process other = startLocker();
    other.getOutputStream().close();
    assertThat(other.waitFor()).isZero();
    return other.inputReader(UTF_8).readLine();
  }

  /** Starts a process that tries for the POSIX lock, and holds it until its input ends. */
  private Process startLocker() throws IOException {
    Plant.require("python3");
    String script =
        """
        import fcntl, sys
        file = open(sys.argv[1], 'a')
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            print('locked', flush=True)
        except (BlockingIOError, PermissionError):
            print('refused', flush=True)
        sys.stdin.read()
        """;
    return new ProcessBuilder("python3", "-c", script, file.toString()).start();
  }

  private void assertRefused(String content, String fault) throws IOException {
    Files.writeString(file, content);
    assertThatThrownBy(() -> plant.open(ABSENT, JOURNAL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
    assertThat(file).content().isEqualTo(content);
  }
}
