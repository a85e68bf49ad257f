package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.cli.Outcome.levee;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, from a problem file to an exit code. */
class RunTest {
  private static final Path ROOM = Path.of("../systems-examples/problems/room.yaml");
  private static final String SCALAR =
      """
      states: {x: [-1, 1]}
      system: {%s}
      property: {initial: {x: [-0.2, 0.2]}, horizon: infinite}
      """;

  @TempDir Path folder;

  @Test
  void aCertificateIsPrintedSavedCheckedAndExported() throws IOException {
    Path certificate = folder.resolve("room.json");
    Outcome run = levee("synth", ROOM, "--json", "--out", certificate);
    JsonNode result = json(run.expect(0));

    assertThat(run.err()).isEmpty();
    assertThat(certificate).hasContent(run.out());
    assertThat(result.get("verdict").asText()).isEqualTo("certified");
    assertThat(result.at("/bound/name").asText()).isEqualTo("joint");
    assertThat(result.get("margin").asDouble()).isNegative();
    assertThat(levee("check", certificate).expect(0))
        .contains("holds", "Rechecked", "Taken on trust");
    assertThat(levee("check", certificate, "--problem", ROOM).expect(0)).contains("holds");
    assertThat(levee("export", certificate, "--to", "python").expect(0))
        .contains("def controller(x):");
    levee("export", certificate, "--to", "c", "--out", certificate)
        .expectError(2, "also uses that file");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aTimeLimitEndsTheWaitForASimulator() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("slow.yaml"),
            SCALAR.formatted("command: [sleep, '3000'], timeout: 3000"));

    assertThat(levee("verify", problem, "--time-limit", 0.5, "-v").expect(1))
        .contains("inconclusive", "time limit of 0.5 s");
    levee("verify", problem, "--time-limit", 0).expectError(2, "not positive");
  }

  @Test
  void compareExitsByTheCoverThatStandsInForTheDefault() {
    assertThat(levee("compare", ROOM, "--max-calls", 100).expect(0)).contains("those of 'cover'");
    assertThat(levee("plan", ROOM, "--max-calls", 100).expect(0)).contains("No bound was named");
  }

  @Test
  void theThreadCountChangesNoByte() {
    assertThat(levee("synth", ROOM, "--json", "--threads", 1).expect(0))
        .isEqualTo(levee("synth", ROOM, "--json", "--threads", 3).expect(0))
        .isEqualTo(levee("synth", ROOM, "--json").expect(0));
  }

  @Test
  void checkRejectsAWiderInitialSet() throws IOException {
    String certificate = levee("synth", ROOM, "--json", "--bound", "cover").expect(0);
    Path changed = write("c.json", certificate.replace("[24, 25]", "[23, 26]"));

    assertThat(json(certificate).get("confidence").asDouble()).isEqualTo(1);
    assertThat(levee("check", changed).expect(1)).contains("does NOT hold", "Failed");
  }

  @Test
  void tooFewSamplesAreInconclusiveAndExportOnlyByForce() {
    Path result = folder.resolve("c.json");
    Path paper = ROOM.resolveSibling("room-paper.yaml");

    assertThat(
            levee("synth", paper, "--samples", 200, "--validation-samples", 100, "--out", result)
                .expect(1))
        .contains("inconclusive", "What to change");
    levee("check", result).expect(1);
    levee("export", result, "--to", "c").expectError(2, "inconclusive", "--force");
    assertThat(levee("export", result, "--to", "c", "--force").expect(0))
        .startsWith("// NOT CERTIFIED");
  }

  @Test
  void aBreakingRunIsShown() throws IOException {
    Path problem = write("p.yaml", SCALAR.formatted("equations: {x: 2*x}"));

    assertThat(levee("verify", problem).expect(4)).contains("refuted", "The run");
  }

  @Test
  void aPastedEstimateTurnsConditionalIntoCertified() throws IOException {
    write(
        "log.csv",
        IntStream.rangeClosed(-100, 100)
            .mapToObj(k -> k / 100.0 + "," + k / 200.0)
            .collect(Collectors.joining("\n", "x,x_next\n", "\n")));
    String text = SCALAR.replace("{%s}", "\n  data: log.csv\n%s");
    String summary = levee("verify", write("p.yaml", text.formatted(""))).expect(5);
    Path pasted =
        write("q.yaml", text.formatted(summary.substring(summary.indexOf("  sensitivity:"))));

    assertThat(levee("verify", pasted).expect(0)).contains("certified");
    levee("verify", pasted, "--out", folder.resolve("log.csv"))
        .expectError(2, "also uses that file");
  }

  @Test
  void aSimulatorThatFailsIsExitThree() throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path problem = write("p.yaml", SCALAR.formatted("command: ['" + java + "', NoSuchSimulator]"));

    levee("verify", problem, "--out", folder.resolve("c.json")).expectError(3, "NoSuchSimulator");
    assertThat(folder.toFile().list()).containsExactly("p.yaml");
  }

  @Test
  void compareListsEveryBoundAndPlanCounts() throws IOException {
    JsonNode results = json(levee("compare", ROOM, "--json").expect(0));

    assertThat(results)
        .allMatch(result -> result.has("callsNeeded"))
        .extracting(result -> result.at("/bound/name").asText())
        .containsExactlyInAnyOrder(
            "prior-only", "support-only", "validation-only", "joint", "cover");
    assertThat(json(levee("plan", ROOM, "--json").expect(0)).get("samples").asLong()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [22.5, 26.5] | [26.5, 22.5] | p.yaml:4: states.T | Write the lower end first
          [24, 25] | [24, 26] | p.yaml:1 | property.
          horizon: | horizn: | p.yaml:15: property.horizn | Did you mean 'horizon'?
          name: room | method: {confidence: 95} | p.yaml:2: method.confidence | 0.95
          name: room | method: {solver: glpk} | p.yaml:2: method.solver | ojalgo
          T: T + | T: log(23 - T) + | p.yaml:9: system.equations.T | log
          """)
  void badInputNamesThePlaceAndTheRemedy(String from, String to, String place, String remedy)
      throws IOException {
    levee("synth", write("p.yaml", Files.readString(ROOM).replace(from, to)))
        .expectError(2, place, remedy);
  }

  @Test
  void badOptionsAreNamed() throws IOException {
    Path problem = write("p.yaml", Files.readString(ROOM));

    levee("synth", problem, "--bound", "jiont")
        .expectError(2, "--bound: unknown name 'jiont'", "joint");
    levee("synth", problem, "--samples", "many").expectError(2, "--samples", "'many'");
    levee("synth", problem, "--out", problem).expectError(2, "also uses that file");
    levee("synth", problem, "--out", folder.resolve("no/c.json"))
        .expectError(2, "folder does not exist");
    levee("verify", problem).expectError(2, "p.yaml", "controller");
    assertThat(problem).hasSameBinaryContentAs(ROOM);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void checkAsksTheSimulatorAndNotItsJournal() throws IOException {
    String plant = "while read x; do echo %s; done";
    Path script = Files.writeString(folder.resolve("plant.sh"), plant.formatted("0"));
    Path problem =
        Files.writeString(
            folder.resolve("plant.yaml"),
            SCALAR.formatted(
                "command: [sh, plant.sh], journal: plant.journal, sensitivity: {lipschitz: 0.1}"));
    Path certificate = folder.resolve("plant.json");
    levee("verify", problem, "--bound", "cover", "--out", certificate).expect(0);
    String journal = Files.readString(folder.resolve("plant.journal"));
    levee("check", certificate, "--problem", problem).expect(0);

    Files.writeString(script, plant.formatted("5"));
    assertThat(levee("check", certificate, "--problem", problem).expect(1))
        .contains("does not confirm");
    assertThat(folder.resolve("plant.journal")).hasContent(journal);
  }

  @Test
  void editedSentencesAreNeitherCheckedNorQuoted() throws IOException {
    Path certificate = folder.resolve("room.json");
    String text = levee("synth", ROOM, "--json", "--confidence", "0.9").expect(0);
    Files.writeString(certificate, text);
    assertThat(levee("check", certificate, "--skip-recount").expect(0))
        .contains("recount was skipped");
    assertThat(levee("check", certificate, "--problem", ROOM).expect(1))
        .contains("below the problem's");

    for (String edited :
        List.of(
            text.replace("is applied exactly", "may be applied late"),
            text.replace("\"notes\": [", "\"notes\": [\"Approved.\","))) {
      Files.writeString(certificate, edited);
      levee("check", certificate).expect(1);
      levee("export", certificate, "--to", "c").expectError(2, "edited");
      levee("report", certificate, "--out", folder.resolve("room.html")).expectError(2, "edited");
    }
  }
}
