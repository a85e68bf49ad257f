package org.levee.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Settings;

class ProblemFileTest {
  private static final String ROOM =
      """
      name: Küche
      states:
        T: [22.5, 26.5]  # °C
      inputs:
        heater: [0, 1]
      system:
        equations:
          T: T + heater
      property:
        initial: {T: [24, 25]}
        unsafe:
          - {T: [22.5, 23]}
          - {T: [26, 26.5]}
      """;

  @TempDir Path folder;

  @Test
  void namesAndNumbersStayAsTheyWereWritten() {
    Problem problem =
        Samples.problem(
            """
            name: 1.10
            states: {y: [-1e-6, 1e-6], on: [0, 010], T: [.5, 1.], no: [0, 1], null: [0, 1]}
            system: {command: [sim, 1.0, yes]}
            property: {initial: {}}
            """);

    assertThat(problem.name()).isEqualTo("1.10");
    assertThat(problem.names()).containsExactly("y", "on", "T", "no", "null");
    assertThat(problem.stateBox().sides())
        .startsWith(new Interval(-1e-6, 1e-6), new Interval(0, 10), new Interval(0.5, 1));
    assertThat(problem.source().get("system").get("command").items())
        .extracting(Settings::text)
        .containsExactly("sim", "1.0", "yes");
  }

  static Stream<Arguments> savedForms() {
    return Stream.of(
        Arguments.of("\uFEFF" + ROOM, UTF_8),
        Arguments.of(ROOM.replace("\n", "\r\n"), UTF_16),
        Arguments.of(ROOM, UTF_16LE),
        Arguments.of(
            ROOM.replace("\n  ", "\n\u00a0 ").replace(": ", ":\u00a0").replace("- ", "-\u00a0"),
            UTF_8),
        Arguments.of(ROOM.replace("\n", "\r\n"), Charset.forName("windows-1252")),
        Arguments.of(ROOM.replace("\n", "\r"), UTF_8),
        Arguments.of(ROOM.replace(": ", ":\t").replace("\n", "\t\n\t\n"), UTF_8),
        Arguments.of("%YAML 1.2\n---\n" + ROOM + "...\n---\n", UTF_8),
        Arguments.of(ROOM + "method:\ncontroller: null\ninput-constraints: []\n", UTF_8),
        Arguments.of(
            ROOM.replace("[22.5, 26.5]", "[&a 22.5, !!float 26.5]")
                .replace("[22.5, 23]", "[*a, 23]"),
            UTF_8),
        Arguments.of(
            ROOM.replace("{T: [24", "&r {T: [24").replace("{T: [26,", "{<<: *r, T: [26,"), UTF_8),
        Arguments.of(
            """
            // From an editor.
            {"$schema": "levee.schema.json", "name": "K\\u00fcche",
            \t"states": {"T": [22.5, 26.5]}, "inputs": {"heater": [0, 1]},
            \t"system": {"equations": {"T": "T + heater"}}, "method": null,
            \t"property": {"initial": {"T": [24, 25]},
            \t\t"unsafe": [{"T": [22.5, 23]}, {"T": [26, 26.5]},]}}
            """,
            UTF_8),
        Arguments.of(
            """
            {name: Küche, states: {T: [22.5, 26.5]}, inputs: {heater: [0, 1]},
             system: {equations: {T: T + heater}},
             property: {initial: {T: [24, 25]}, unsafe: [{T: [22.5, 23]}, {T: [26, 26.5]}]}}
            """,
            UTF_8));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("savedForms")
  void readsTheSameProblemHoweverItWasSaved(String text, Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve("room.yaml"), text, charset);

    assertThat(ProblemFile.read(file).problem()).isEqualTo(Samples.problem(ROOM));
  }

  @Test
  void aMergeAddsTheKeysThatAreMissing() {
    Problem problem =
        Samples.problem(
            """
            states: {a: [0, 9], b: [0, 9]}
            system: {command: [sim]}
            property: {initial: &start {a: [1, 2], b: [3, 4]}, unsafe: {a: [7, 8], <<: *start}}
            """);

    assertThat(problem.unsafe().get(0).box())
        .isEqualTo(Box.of(new Interval(7, 8), new Interval(3, 4)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [22.5, 26.5] | [26.5, 22.5] | p.yaml:3: states.T: the interval [26.5, 22.5] is reversed
          [26, 26.5] | [26, x] | p.yaml:13: property.unsafe[1].T[1]: expected a finite number but found 'x'
          unsafe: | unsave: | p.yaml:11: property.unsave: unknown key 'unsave'. Did you mean 'unsafe'?
          inputs: | states: | p.yaml:4: states: the key 'states' is repeated from line 2
          [22.5, 26.5] | '' | p.yaml:3: states.T: expected [low, high]
          {T: [24, 25]} | {T: } | p.yaml:10: property.initial.T: expected [low, high]
          name: Küche | nmae: | p.yaml:1: nmae: unknown key 'nmae'
          '  heater' | '\theater' | p.yaml:5: this line is indented with a tab
          [0, 1] | [0, 1 | p.yaml:6: this is not valid YAML
          property: | ---\\nproperty: | p.yaml:9: a second document
          [0, 1] | *range | p.yaml:5: the alias '*range' has no anchor
          [0, 1] | &self [*self] | p.yaml:5: the alias '*self' has no anchor
          [0, 1] | !!python/tuple [0, 1] | p.yaml:5: the tag
          {T: [26, 26.5]} | {where: min(T, 27) >= 26} | p.yaml:13: the value 'min(T' ends at a comma
          T + heater | T \u0007 heater | p.yaml:8: the character U+0007
          '  initial: {T: [24, 25]}' | '' | p.yaml:9: property: 'initial' is missing
          """)
  void namesTheFileTheLineAndTheFault(String from, String to, String message) {
    String text = ROOM.replace(from, to.replace("\\n", "\n"));

    assertThatThrownBy(() -> Samples.problem(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void namesTheLineOfAMistakeInJson() {
    assertThatThrownBy(
            () -> ProblemFile.parse("{\n\"a\": 1\n\"b\": 2}", Path.of("p.json"), Map.of()))
        .hasMessageStartingWith("p.json:3: this is not valid JSON");
    assertThatThrownBy(
            () -> ProblemFile.parse("{\"a\": 1,\n\"a\": 2}", Path.of("p.json"), Map.of()))
        .hasMessageStartingWith("p.json:2: a: the key 'a' is repeated from line 1");
  }

  @Test
  void anOptionWinsAndIsNamedInItsErrors() {
    String text = ROOM + "method: {seed: 3, confidence: 0.9}";
    Method method =
        ProblemFile.parse(text, Path.of("p.yaml"), Map.of("seed", "4")).problem().method();

    assertThat(method.seed()).isEqualTo(4);
    assertThat(method.confidence()).isEqualTo(0.9);
    assertThatThrownBy(() -> ProblemFile.parse(text, Path.of("p.yaml"), Map.of("confidence", "95")))
        .hasMessageStartingWith("--confidence: the confidence 95");
  }

  @ParameterizedTest
  @CsvSource({
    "system.equations.T, p.yaml:8: system.equations.T",
    "system.noise.T, p.yaml:6: system.noise.T",
    "property.unsafe[1].where, p.yaml:13: property.unsafe[1].where",
    "method.bound, --bound",
    "method.solver, p.yaml: method.solver",
    "controller, p.yaml: controller",
    "/logs/states.csv:7, /logs/states.csv:7"
  })
  void placesAMistakeThatTheRunFinds(String keys, String place) {
    ProblemFile file = ProblemFile.parse(ROOM, Path.of("p.yaml"), Map.of("bound", "joint"));

    assertThatThrownBy(
            () ->
                file.locating(
                    () -> {
                      throw new InputException(keys, "wrong", "Mend it.");
                    }))
        .hasMessage(place + ": wrong. Mend it.");
  }

  @Test
  void refusesAFilePastALimit() throws IOException {
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int level = 1; level < 25; level++) {
      laughs.append("a%s: &a%s [*a%s, *a%s]\n".formatted(level, level, level - 1, level - 1));
    }
    String repeated = "a: &a " + "x".repeat(100_000) + "\nb: [" + "*a, ".repeat(100) + "]";
    Path large =
        Files.writeString(folder.resolve("large.yaml"), "#".repeat(ProblemFile.MOST_BYTES + 1));

    assertThatThrownBy(() -> Samples.problem(laughs.toString()))
        .hasMessageContaining("more than 50,000 values");
    assertThatThrownBy(() -> Samples.problem(repeated))
        .hasMessageContaining("4,000,000 characters");
    assertThatThrownBy(() -> Samples.problem("a: " + "[".repeat(100_000)))
        .hasMessageContaining("32 deep");
    assertThatThrownBy(() -> Samples.problem("{\"a\":".repeat(50_000)))
        .hasMessageContaining("32 deep");
    assertThatThrownBy(() -> Samples.problem("a: 1\n".repeat(1001)))
        .hasMessageContaining("1,001 keys are too many");
    assertThatThrownBy(() -> ProblemFile.read(large)).hasMessageContaining("larger than");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing\n", "---\n", "just text", "- a list"})
  void pointsToInitWhenThereIsNoProblem(String text) {
    assertThatThrownBy(() -> Samples.problem(text)).hasMessageContaining("'levee init'");
  }
}
