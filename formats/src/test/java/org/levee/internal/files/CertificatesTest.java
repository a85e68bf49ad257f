package org.levee.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.InputException;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;

class CertificatesTest {
  @TempDir Path folder;

  static Stream<Result> results() {
    Result certified = Samples.certified();
    Evidence notFinite =
        new Evidence.Scenario(
            0,
            0.05,
            new ScenarioCounts(10, 3, 10, 0, 0),
            1,
            Double.NEGATIVE_INFINITY,
            0,
            0,
            List.of(1.5, Double.POSITIVE_INFINITY),
            Double.POSITIVE_INFINITY,
            Double.NaN);
    Problem hostile =
        Samples.problem(
            """
            name: "\\"}\\\\ \\ud800 \\U0001F600\\n"
            states: {"1": [.5, +2.], "true": [-0, 1E+2], "θ.x[0]": [007, 1e003]}
            system: {command: [sim, "1", "01", "true", "null", "", "1.50"]}
            property: {initial: {}, horizon: 7}
            """);
    return Stream.of(
        certified,
        Samples.conditional(),
        Samples.refuted(),
        Samples.bare(Samples.open()),
        Samples.scenario(
            hostile,
            new Verdict.Certified(),
            Samples.solution(hostile, Samples.synthesised(hostile))),
        new Result(
            certified.problem(),
            Samples.open(),
            certified.horizon(),
            0.95,
            "joint",
            Long.MAX_VALUE,
            certified
                .solution()
                .map(solution -> solution.withLevels(Double.NaN, 1e22, Double.MIN_VALUE)),
            Optional.of(notFinite),
            Optional.of(new Knowledge.Sampled(new Sensitivity.Lipschitz(1.3), false, List.of())),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            Optional.empty()));
  }

  @ParameterizedTest
  @MethodSource("results")
  void readsBackAnEqualResultAndWritesTheSameBytes(Result result) {
    Result back = Certificates.parse(Samples.json(result), "c.json");

    assertThat(back).isEqualTo(result);
    assertThat(Samples.json(back)).isEqualTo(Samples.json(result));
  }

  @Test
  void holdsTheFixedFieldsInTheirPlaces() {
    assertThat(Samples.json(Samples.certified()))
        .startsWith(
            "{\n  \"format\": 1,\n  \"name\": \"pendulum\",\n  \"verdict\": \"certified\",\n")
        .contains(
            "\n  \"horizon\": \"infinite\",\n  \"confidence\": 0.95,\n  \"simulatorCalls\": 210000,",
            "\n  \"optimum\": -0.358,\n  \"slack\": 0.153,\n  \"margin\": -0.205,\n  \"bound\": {",
            "\n    \"epsilon\": 3.4e-5,\n    \"samples\": 140000,\n    \"validationSamples\": 70000,",
            "\n    \"support\": 2,\n    \"violations\": 1,",
            "\"angle\": [-0.8, 0.8]");
    assertThat(Samples.json(Samples.conditional()))
        .contains(
            "\"bound\": {\"name\": \"cover\", \"epsilon\": 0.0}", "[0.1, 0.2, -6.0, 0.4, 2.5]");
  }

  @Test
  void everyComparedResultHasCallsNeeded() throws IOException {
    StringWriter out = new StringWriter();
    Certificates.writeComparison(List.of(Samples.certified(), Samples.conditional()), out);

    assertThat(out.toString())
        .startsWith("[")
        .contains("\"callsNeeded\": null", "\"callsNeeded\": 146");
  }

  @Test
  void bytesDoNotDependOnTheMachine() {
    String text = "states: {x: [0, 1]}\n%ssystem: {command: [sim]%s}\nproperty: {initial: {}}";
    List<String> written = new ArrayList<>();
    for (Problem problem :
        List.of(
            Samples.problem(text.formatted("", "")),
            Samples.problem(
                text.formatted(
                    "method: {threads: 2, engine: spark, master: local}\n",
                    ", workers: 4, timeout: 9, journal: j.txt")))) {
      written.add(
          Samples.json(
              Samples.scenario(
                  problem,
                  new Verdict.Certified(),
                  Samples.solution(problem, Samples.synthesised(problem)))));
    }

    assertThat(written.get(1)).isEqualTo(written.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          joint | "format": 1 | "format": 99 | c.json:2: format: format 99 is newer
          joint | "format": 1 | "format": 2 | format: '2' disagrees
          joint | "name": "pendulum" | "name": "other" | c.json:3: name: 'other' disagrees
          joint | for ever | for good | claim: 'Under the synthesised
          joint | "certified" | "safe" | verdict: 'safe' is not one of
          joint | "confidence": 0.95 | "confidence": 95 | not a probability
          joint | "margin": -0.205, | '' | margin
          joint | "margin": -0.205 | "margin": "-1" | margin: expected a number but found '-1'
          joint | "slack": 0.153 | "slack": 0.153, "slack": 0 | slack: this field is repeated
          joint | "slack": 0.153 | "slack": 0.153, "reason": "none" | reason: this field does not belong
          joint | "support": 2 | "support": 140001 | impossible counts
          joint | "support": 2 | "support": 2.5 | 2.5 is not a whole number
          joint | [1.34, 1.34] | [1.34] | bound.lipschitz: expected 3 item(s) but found 1
          joint | ["angle", "rate"] | ["rate", "angle"] | barrier.variables
          joint | ["angle", "rate"] | ["angle", "angle"] | states: '[angle]' disagrees
          joint | "margin": -0.205 | "margin": 0.205 | margin: 0.205 is not below 0
          joint | [1.34, 1.34] | [1.34, "NaN"] | a Lipschitz bound is not finite
          cover | 0.4, 2.5] | 0.4, "Infinity"] | a next state is not finite
          joint | "scale": [0.8, 2.0] | "scale": [0.8, 0] | positive scale
          joint | "exponents": [4, 0] | "exponents": [4] | barrier.terms[10].exponents: expected 2
          joint | "exponents": [4, 0] | "exponents": [3, 0] | the same exponents
          joint | "exponents": [4, 0] | "exponents": [4000, 0] | not a whole number from 0 to 24
          joint | "range": [-6.0, 6.0] | "range": [-7.0, 6.0] | controller.inputs[0].range
          joint | "angle": [-0.8, 0.8] | "angle": [0.8, -0.8] | reversed interval
          joint | "rate": [-1, 3] | "rate": [3, -1] | problem.states.rate: the interval [3, -1] is reversed
          cover | "formula": "-25 | "formula": "-26 | controller.inputs[0].formula
          cover | "epsilon": 0.0 | "epsilon": 0.1 | bound.epsilon
          cover | "confidence": 1.0 | "confidence": 0.9 | confidence: '0.9' disagrees
          cover | "conditional" | "certified" | verdict: 'certified' disagrees
          cover | "margin" | "optimum": -1, "margin" | optimum: this field does not belong
          cover | [0, 1]] | [0, 2]] | cover.witnesses[1]: 2 is not a whole number from 0 to 1
          cover | -6.0, 0.4, 2.5] | -6.0, 0.4] | knowledge.transitions.rows[0]: expected 5
          """)
  void refusesOneThatDisagreesWithItself(String bound, String from, String to, String message) {
    String json = Samples.json(bound.equals("joint") ? Samples.certified() : Samples.conditional());
    String changed = json.replaceFirst(Pattern.quote(from), to);

    assertThat(changed).isNotEqualTo(json);
    assertThatThrownBy(() -> Certificates.parse(changed, "c.json"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theOrderOfKeysDoesNotMatter() {
    String json = Samples.json(Samples.certified());
    String reordered =
        json.replace(
            "{\"angle\": [-0.8, 0.8], \"rate\": [-1, 3]}",
            "{\"rate\": [-1, 3], \"angle\": [-0.8, 0.8]}");

    assertThat(reordered).isNotEqualTo(json);
    assertThat(Certificates.parse(reordered, "c.json")).isEqualTo(Samples.certified());
  }

  @Test
  void refusesAClaimLongerThanItsConditions() {
    Problem problem = Samples.problem(Samples.PENDULUM);
    Solution brief =
        Samples.solution(
            Samples.problem(Samples.PENDULUM.replace("infinite", "5")),
            Samples.synthesised(problem));
    String json = Samples.json(Samples.scenario(problem, new Verdict.Certified(), brief));

    assertThatThrownBy(() -> Certificates.parse(json, "c.json"))
        .hasMessageContaining("horizon: 'infinite' disagrees");
  }

  @Test
  void saysWhenAFileIsNoCertificate() {
    for (String text : List.of("", Samples.PENDULUM, "[]", "{\"states\": {}}")) {
      assertThatThrownBy(() -> Certificates.parse(text, "c.json"))
          .hasMessageContaining("this is not a certificate");
    }
  }

  @Test
  void refusesOnePastALimit() throws IOException {
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(Certificates.MOST_BYTES + 1);
    }

    assertThatThrownBy(() -> Certificates.read(huge)).hasMessageContaining("over the limit");
    assertThatThrownBy(() -> Certificates.parse("{\"a\":" + "[".repeat(100_000), "c.json"))
        .hasMessageContaining("nested more than 32 deep");
    assertThatThrownBy(() -> Certificates.parse("{\"a\":[" + "{},".repeat(300_000), "c.json"))
        .hasMessageContaining("at most 200,000 values");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5_000_000})
  void readsWhatPowerShellSaves(int padding) throws IOException {
    String text = Samples.json(Samples.certified()).replace("\n", "\r\n") + " ".repeat(padding);

    assertThat(Certificates.read(Files.writeString(folder.resolve("c.json"), text, UTF_16)))
        .isEqualTo(Samples.certified());
  }
}
