package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.export.Language;
import org.levee.internal.report.Report;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.summary.Overviews;
import org.levee.internal.summary.Summary;

/** A claim that is true, but is not what its author can have meant, says so or is not made. */
class MeaningTest {
  private static final String STIFF =
      "{states: {x: [-1, 1]}, %s system: {derivatives: {x: %s}, period: %s}, property: {initial: {x: [-0.1, 0.1]}}}";

  @TempDir Path folder;
  private final Bench bench = new Bench();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{where: [x <= -0.8, x >= 0.8]}; region 1 is empty",
        "{x: [0.5, 1], where: x^2 <= 0.2}; region 1 is empty",
        "{where: [x + y + z >= 1.5, x + y + z <= 1.499]}; region 1 is empty",
        "{where: x >= 3}; region 1 is empty",
        "[{x: [0.9, 1]}, {y: [2, 3]}]; region 2 lies wholly outside",
        "{where: [x >= 0.9, x <= 0.9]};",
        "{x: [1, 2]};"
      })
  void anUnsafeRegionWithNoStateIsWarnedOf(String unsafe, String warning) {
    Result result =
        bench.solve(
            "{states: {x: [-1, 1], y: [-1, 1], z: [-1, 1]}, system: {equations: {x: x/2, y: y/2, z: z/2}}, property: {initial: {x: [0, 0.1], y: [0, 0.1], z: [0, 0.1]}, unsafe: "
                + unsafe
                + "}}",
            "bound",
            "cover");
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.format()).isEqualTo(warning == null ? 1 : 2);
    for (String text :
        List.of(
            Summary.of(result),
            Bench.json(result),
            Language.C.export(result),
            Report.html(result, List.of(), Optional.empty(), List.of()))) {
      assertThat(text.contains(warning == null ? "Warning" : warning)).isEqualTo(warning != null);
    }
  }

  @Test
  void conditionsThatMustAllHoldAreJoinedByAnd() {
    Result result =
        bench.solve(
            "{states: {x: [-1, 1]}, system: {equations: {x: x/2}}, property: {initial: {x: [0, 0.1]}, unsafe: {where: [x <= -0.8, x >= 0.8]}}}");
    assertThat(Summary.of(result)).contains("x <= -0.8 and x >= 0.8");
  }

  // One step multiplies x by 1 + z + z²/2 + z³/6 + z⁴/24 at z = hλ. That is 5,514 at z = −20; at
  // z = −10.98 it is 435, as it is for two half steps.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"inputs: {u: [-1, 1]},; -200*x + u; 0.1", "; -200*x; 0.1", "; -10.98243*x; 1"})
  void anUnstableStepRefutesNothingAndTheAdviceWorks(String inputs, String rate, String period) {
    String text = STIFF.formatted(inputs == null ? "" : inputs, rate, period);
    Result result = bench.solve(text);
    assertThat(result.verdict()).isInstanceOf(Verdict.Inconclusive.class);
    assertThat(bench.workbench().plan(Bench.problem(text), folder).warnings())
        .isEqualTo(result.warnings());
    String advice = result.warnings().get(0).replaceAll(".*Set (substeps: \\d+)\\.", "$1");
    Result mended = bench.solve(text.replace("period:", advice + ", period:"));
    assertThat(mended.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(mended.warnings()).isEmpty();
  }

  // ẋ = 40x multiplies x by e⁴ = 55 in a period, and one step by 34: both leave X.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"inputs: {u: [-1, 1]},; 40*x + u", "; 40*x"})
  void aTrueFailureIsStillRefuted(String inputs, String rate) {
    Result result = bench.solve(STIFF.formatted(inputs == null ? "" : inputs, rate, "0.1"));
    assertThat(result.verdict()).isInstanceOf(Verdict.Refuted.class);
    assertThat(result.warnings()).singleElement().asString().contains("substeps");
  }

  // At z = −2.5 one step multiplies x by 0.648, and the plant by 0.082.
  @Test
  void aCertifiedMapMayBeInaccurateToo() {
    Result result = bench.solve(STIFF.formatted("", "-25*x", "0.1"));
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.warnings()).singleElement().asString().contains("substeps");
  }

  // The plant x⁺ = x/2 + 2x³ looks like x/2 near 0, and goes from 0.6 to 0.73 to 1.15.
  @ParameterizedTest
  @CsvSource({"1, false", "100, false", "1, true"})
  void nothingIsEstimatedFarFromTheRows(double range, boolean strays) throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            IntStream.rangeClosed(-5, 5)
                .mapToDouble(k -> k / 500.0)
                .mapToObj(x -> x + "," + (x / 2 + 2 * x * x * x))
                .collect(
                    Collectors.joining("\n", "x,x_next\n", strays ? "\n-1,-0.5\n1,0.5\n" : "\n")));
    Result result =
        bench.solve(
            "{states: {x: [-%s, %<s]}, system: {data: '%s'}, property: {initial: {x: [-0.6, 0.6]}, unsafe: {x: [0.9, 1]}}}"
                .formatted(range, log));
    assertThat(result.verdict())
        .isInstanceOfSatisfying(
            Verdict.Inconclusive.class,
            open -> {
              assertThat(open.reason()).contains("far from every logged row");
              assertThat(open.collect()).isNotEmpty();
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"Time (ms); the log's period of 20 ms", "index; has no clock"})
  void aGuessHasNoConfidenceAndALogStatesItsPeriod(String heading, String words)
      throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            IntStream.rangeClosed(-20, 20)
                .mapToObj(k -> "%s,0,%s\n%s,20,%s".formatted(k, k / 20.0, k, k / 40.0))
                .collect(Collectors.joining("\n", "run," + heading + ",x\n", "\n")));
    Result result =
        bench.solve(
            "{states: {x: [-1, 1]}, system: {data: '%s'}, property: {initial: {x: [-0.6, 0.6]}, unsafe: {x: [0.9, 1]}}}"
                .formatted(log));
    assertThat(result.verdict()).isEqualTo(new Verdict.Conditional());
    assertThat(result.claim()).contains(words);
    for (String text :
        List.of(
            Summary.of(result),
            Language.PYTHON.export(result),
            Overviews.audit(result, bench.check(result)),
            Report.html(result, List.of(), Optional.empty(), List.of()))) {
      assertThat(text.replaceAll("\\s+", " ")).doesNotContain("confidence 1", "confidence is 1");
    }
  }

  // The controller is 1 below 0 and 0 above, so |x⁺| ≤ |x|/2 + 0.1; its exp overflows from 0.71.
  @ParameterizedTest
  @ValueSource(strings = {"joint", "cover"})
  void aSteepSigmoidIsCertified(String bound) {
    String text =
        "{states: {x: [-1, 1]}, inputs: {u: [0, 1]}, system: {equations: {x: 0.5*x + 0.1*u}}, controller: {u: 1/(1 + exp(1000*x))}, property: {initial: {x: [-0.8, 0.8]}}}";
    Bench.assertCertified(bench.solve(text, "bound", bound), bench.open(Bench.problem(text)));
  }
}
