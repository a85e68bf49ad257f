package org.levee.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.internal.files.Samples;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;

class LanguageTest {
  private static final String EVERY_FUNCTION =
      """
      states: {a: [-1, 1], b: [1000, 1004]}
      inputs: {p: [-0.5, 0.5], q: [-99, 99], r: [-99, 99], s: [-99, 99], t: [0, 1]}
      system: {command: [sim], constants: {k: -3}}
      controller:
        p: a
        q: sin(a) + cos(b) - tan(a)*atan(b) + tanh(a)/exp(a) + log(b) - sqrt(b) + abs(a)
        r: -a^2 + 1/2 - (a - k) - -k + k^2 + 2^-a^2 + a/(2*k)/3 + 1e-7*b
        s: min(a, 0.2, -a) + max(a*pi, k*a) - -(a + 1) + (b - 999)^0.5
        t: 1/4
      property: {initial: {}}
      """;

  // Each name tries to end a comment, or to swallow the next line, in one of the languages.
  private static final String HOSTILE =
      """
      name: "coding: rot13\\nexit(1)\\rquit */ \\\\u000a \\uFF3Cu000a \\u2028 %{ \\0 \\ud800"
      states: {"x\\\\": [0, 1], "θ ??/": [1, 2], "\\"\\"\\"\\n%}": [2, 3], "math": [3, 4]}
      inputs: {"coding: rot13 \\\\u": [-0.5, 0.5], "{": [-9, 9]}
      system: {command: [sim]}
      property: {initial: {}}
      """;

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    Problem given = Samples.problem(EVERY_FUNCTION);
    Problem hostile = Samples.problem(HOSTILE);
    Problem free =
        Samples.problem(
            "states: {a: [0, 1], b: [-2, 0], c: [-1, 1], d: [5, 6]}\n"
                + "system: {command: [sim]}\nproperty: {initial: {}}");
    Solution largest =
        Samples.solution(free, Samples.synthesised(free))
            .withBarrier(Samples.polynomial(free.stateBox(), 12, 3));
    List<Arguments> cases = new ArrayList<>();
    for (Language language : Language.values()) {
      cases.add(
          Arguments.of(
              language,
              "given",
              given,
              Samples.solution(given, new Controller.Given(given.controller()))));
      cases.add(
          Arguments.of(
              language,
              "hostile",
              hostile,
              Samples.solution(hostile, Samples.synthesised(hostile))));
      cases.add(Arguments.of(language, "no inputs, 1,820 terms", free, largest));
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("cases")
  void givesLeveesOwnValues(Language language, String name, Problem problem, Solution solution)
      throws IOException, InterruptedException {
    SplittableRandom random = new SplittableRandom(5);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < 25; k++) {
      points.add(
          problem.stateBox().sides().stream()
              .mapToDouble(side -> random.nextDouble(side.lower(), side.upper()))
              .toArray());
    }
    Result result = Samples.scenario(problem, new Verdict.Certified(), solution);
    int inputs = problem.inputs().size();

    Toolchains.Program program = new Toolchains.Program(inGerman(language, result), inputs, points);

    List<double[]> rows = new Toolchains(folder).run(language, List.of(program)).get(0);

    assertThat(rows).hasSameSizeAs(points);
    for (int k = 0; k < points.size(); k++) {
      double[] expected =
          Arrays.copyOf(solution.controller().apply(points.get(k), problem.inputBox()), inputs + 1);
      expected[inputs] = solution.barrier().evaluate(points.get(k)) - solution.unsafeLevel();
      assertThat(rows.get(k)).as(name).containsExactly(expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void theHeaderStatesTheClaimAndItsDomain(Language language) {
    assertThat(language.export(Samples.certified()))
        .isEqualTo(inGerman(language, Samples.certified()))
        .contains(
            "certified with confidence 0.95",
            "Claim: Under the synthesised controller",
            "angle in [-0.8, 0.8]",
            "torque in [-6.0, 6.0]",
            "angle in [-0.15, 0.15]",
            "angle^2 + rate^2 >= 3",
            "The equations describe");
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void theFirstLineMarksWhatIsNotCertified(Language language) {
    Result certified = Samples.certified();
    Result open =
        Samples.scenario(certified.problem(), Samples.open(), certified.solution().orElseThrow());

    assertThat(language.export(open))
        .containsPattern("^\\S+ NOT CERTIFIED")
        .doesNotContain("Claim:");
    assertThat(language.export(Samples.conditional())).containsPattern("^\\S+ CONDITIONAL");
  }

  private static String inGerman(Language language, Result result) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      return language.export(result);
    } finally {
      Locale.setDefault(before);
    }
  }
}
