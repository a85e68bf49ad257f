package org.levee.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.levee.internal.cli.Outcome.levee;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final Path ROOM = Path.of("../systems-examples/problems/room.yaml");

  @TempDir Path folder;

  @Test
  void aRunAndItsCertificateGiveTheSameReport() {
    Path certificate = folder.resolve("room.json");
    Path first = folder.resolve("first.html");
    Path second = folder.resolve("second.html");
    levee("synth", ROOM, "--out", certificate, "--report", first).expect(0);

    assertThat(levee("report", certificate, "--out", second).expect(0)).isEmpty();
    assertThat(second).hasSameBinaryContentAs(first);
    assertThat(read(first))
        .contains("<h2>Certified</h2>", "The step condition", ">prior-only</text>")
        .doesNotContain("fitted model");
    levee("report", certificate).expectError(2, "--out");
    levee("report", certificate, "--out", certificate).expectError(2, "also uses that file");
  }

  @Test
  void aComparisonHasEveryBound() {
    Path page = folder.resolve("compare.html");
    levee("compare", ROOM, "--report", page).expect(0);

    assertThat(read(page))
        .contains(
            "<td>prior-only</td>",
            "<td>support-only</td>",
            "<td>validation-only</td>",
            "<td>joint</td>",
            "<td>cover</td>",
            "ε against the sample count");
  }

  @Test
  void aRefutedRunKeepsItsExitCode() {
    Path page = folder.resolve("cliff.html");
    levee("verify", ROOM.resolveSibling("must-fail/cliff.yaml"), "--report", page).expect(4);

    assertThat(read(page)).contains("Refuted: not certified", "The breaking run");
  }

  @Test
  void theSystemThatACertificateNamesIsNotOpened() throws IOException {
    String json =
        levee("synth", ROOM.resolveSibling("room-paper-plugin.yaml"), "--json", "--bound", "cover")
            .expect(0);
    assertThat(json).contains("room-temperature");
    Path certificate =
        Files.writeString(
            folder.resolve("c.json"), json.replace("room-temperature", "not-installed"));
    Path page = folder.resolve("c.html");
    levee("report", certificate, "--out", page).expect(0);

    assertThat(read(page)).contains("g (fitted model)");
  }

  @Test
  void aBadPlaceIsRefusedBeforeTheRun() {
    Path both = folder.resolve("both");
    levee("synth", ROOM, "--out", both, "--report", both).expectError(2, "also uses that file");
    levee("compare", ROOM, "--report", folder.resolve("no/such.html"))
        .expectError(2, "folder does not exist");
    assertThat(folder).isEmptyDirectory();
  }

  private static String read(Path page) {
    return contentOf(page.toFile(), UTF_8);
  }
}
