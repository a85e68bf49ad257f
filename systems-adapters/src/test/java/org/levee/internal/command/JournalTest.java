package org.levee.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.levee.internal.Requests.randomBlock;
import static org.levee.internal.command.Plant.ask;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  private void assertRefused(String content, String fault) throws IOException {
    Files.writeString(file, content);
    assertThatThrownBy(() -> plant.open(ABSENT, JOURNAL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
    assertThat(file).content().isEqualTo(content);
  }
}
