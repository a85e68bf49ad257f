package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.Samples;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Horizon;
import org.levee.spi.InputException;

class ReportTest {
  private static final Verdict CERTIFIED = new Verdict.Certified();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 12})
  void opensWithTheClaimAndThenDrawsEachFigure(int states) {
    Result result = Cases.cover(Cases.problem(states), CERTIFIED, "a+a+.");
    String html = Cases.html(result);
    List<String> parts =
        new ArrayList<>(
            List.of(
                "<h2>Certified</h2>",
                result.claim(),
                "The sensitivity holds.",
                "Figure 1. The barrier",
                "Figure 2. The step condition",
                "Runs against time",
                "The controller.",
                "The cover."));
    if (states > 1) {
      parts.add(5, "Figure 3. The certified region");
    }
    assertThat(html).containsSubsequence(parts).doesNotContain("NaN", "Infinity", "fitted model");
    for (String name : result.problem().names()) {
      assertThat(html).contains(">" + name + "</text>");
    }
  }

  @Test
  void theRegionIsTheDiscOfTheBarrier() {
    String figure =
        Cases.figure(
            Cases.html(Cases.scenario(Cases.problem(2), CERTIFIED)), "The certified region");
    // The panel is 440 by 320 pixels, and shows ±1.09.
    assertThat(Cases.vertices(Cases.paths(figure, Style.REGION).get(0)))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            point ->
                assertThat(1.09 * Math.hypot(point[0] / 220 - 1, point[1] / 160 - 1))
                    .isCloseTo(0.8, within(0.002)));
    // Every run ends at the origin, or nearly.
    List<String> runs = Cases.paths(figure, Style.RUN);
    assertThat(runs.subList(0, runs.size() - 1))
        .hasSize(8)
        .allMatch(run -> run.endsWith(" 220 160"));
  }

  @Test
  void aFiniteHorizonClaimsNoInvariantRegion() {
    Problem problem = Samples.problem(Samples.PENDULUM.replace("infinite", "7"));
    String html =
        Cases.html(
            Samples.scenario(
                problem,
                CERTIFIED,
                Samples.solution(problem, Cases.solution(problem).controller())));
    assertThat(html)
        .contains("The certified envelope", "g = B(x⁺) − B(x) − c", "up to step 7")
        .doesNotContain("certified region", "no run leaves", "runs from near");
  }

  @Test
  void theOpenLoopMapSpansTheInputs() {
    Problem problem = Cases.problem(1);
    Solution closed = Cases.solution(problem);
    Solution open =
        new Solution(
            Formulation.OPEN_LOOP,
            new Horizon.Steps(5),
            closed.workingBox(),
            closed.reach(),
            closed.barrier(),
            -0.5,
            0,
            0.1,
            Polynomial.constant(closed.barrier().frame(), 1),
            closed.controller());
    // g = (x/2 + u)² − x² + u − 0.1 is greatest at u = 1 and x = 2/3, where it is 2.2333….
    assertThat(
            Cases.figure(
                Cases.html(
                    Samples.scenario(
                        problem, new Verdict.Inconclusive("No.", List.of(), List.of()), open)),
                "The step condition"))
        .contains(">x0</text>", ">u</text>", "g ≥ 0", "The greatest value drawn is 2.233.");
  }

  @Test
  void slicesPassThroughTheInitialSet() {
    String figure =
        Cases.figure(
            Cases.html(Cases.scenario(Cases.problem(4), CERTIFIED)), "The certified region");
    assertThat(Cases.paths(figure, Style.INITIAL)).as("six panels and the legend").hasSize(7);
    assertThat(figure.replace('\u00a0', ' '))
        .contains("x0 = 0.15, x1 = 0.15, x2 = 0.15, x3 = 0.15");
  }

  @Test
  void slicesMeetAnInitialSetThatMissesItsOwnMiddle() {
    Problem ring =
        Samples.problem(
            """
            states: {x: [-1, 1], y: [-1, 1], z: [-1, 1]}
            inputs: {u: [-1, 1]}
            system: {equations: {x: x/2 + u, y: y/2 + u, z: z/2 + u}}
            property:
              initial: {where: 0.09 <= x^2 + y^2 + z^2 <= 0.16}
              horizon: infinite
            """);
    double[] anchor = new Scene(Cases.scenario(ring, CERTIFIED)).anchor();
    assertThat(Arrays.stream(anchor).map(x -> x * x).sum()).isBetween(0.09, 0.16);
  }

  @Test
  void neverStepsASystemThatIsNotMadeOfFormulas() {
    Result result = Cases.cover(Cases.problem("p", List.of("x", "y"), "u", false), CERTIFIED, "+");
    DynamicalSystem foreign =
        (state, input) -> {
          throw new AssertionError("the simulator was called");
        };
    String html = Report.html(result, List.of(), Optional.of(foreign), List.of());
    assertThat(Cases.figure(html, "The step condition"))
        .contains("g (fitted model)", "The greatest value drawn is −0.32.");
    assertThat(Cases.figure(html, "The certified region")).contains("runs from X₀ (fitted model)");
    assertThat(Cases.figure(html, "Runs against time")).contains("(fitted model)");
    assertThat(html).doesNotContain("secret-plant");
  }

  @Test
  void stepsEquationsOnlyInTheirDomainAndSurvivesWhereTheyHaveNoValue() {
    Problem problem = Cases.problem(2);
    DynamicalSystem growing =
        (state, input) -> {
          assertThat(problem.domain().contains(Transition.join(state, input))).isTrue();
          if (state[0] < -0.5) {
            throw new InputException("system", "no value", "Mend it.");
          }
          return new double[] {2 * state[0], 2 * state[1]};
        };
    String html =
        Report.html(
            Cases.scenario(problem, Samples.open()), List.of(), Optional.of(growing), List.of());
    assertThat(Cases.figure(html, "The step condition")).contains("g ≥ 0");
    assertThat(html).doesNotContain("NaN");
  }

  static Stream<Result> uncertified() {
    return Stream.of(
        Cases.cover(Cases.problem(2), new Verdict.Conditional(), "a+."),
        Cases.cover(Cases.problem(2), Samples.open(), "a+?"),
        Cases.scenario(
            Cases.problem(1), new Verdict.Inconclusive("No.", List.of(Box.point(0.5)), List.of())),
        Samples.bare(new Verdict.Inconclusive("No.", List.of(), List.of())),
        Samples.refuted());
  }

  @ParameterizedTest
  @MethodSource("uncertified")
  void whatIsNotCertifiedNeverLooksSo(Result result) {
    String html = Cases.html(result);
    String body = html.substring(html.indexOf("<body>")).toLowerCase(Locale.ROOT);
    assertThat(body).contains(result.verdict().label() + ": not certified");
    assertThat(body.replace("not certified", "")).doesNotContain("certified");
    assertThat(html).contains("</b>\n" + result.claim());
    assertThat(Cases.paths(html, Style.REGION)).isEmpty();
  }

  @Test
  void anInconclusiveResultShowsItsPlacesOpenCellsAndPointsToCollect() {
    Verdict open =
        new Verdict.Inconclusive(
            "Too thin.",
            List.of(Box.point(0.545, 0)),
            List.of("Log more."),
            List.of(List.of(0.0, 0.545, -0.25)));
    String html = Cases.html(Cases.cover(Cases.problem(2), open, "a+b+?"));
    String figure = Cases.figure(html, "Where the proof failed");
    // 0.545 is half way from the middle of the panel to its edge.
    assertThat(Cases.paths(figure, Style.CROSS).get(0)).startsWith("M330 160m");
    assertThat(Cases.paths(figure, Style.COLLECT).get(0)).startsWith("M220 80m");
    assertThat(Cases.paths(figure, Style.OPEN_CELL).get(0)).isEqualTo("M220 13.2h201.8v146.8H220z");
    assertThat(html)
        .containsSubsequence("Too thin.", "Log more.", "Record one step", "<td>−0.25</td>");
  }

  @Test
  void aRefutedResultShowsItsRunHoweverLong() {
    List<Transition> run =
        IntStream.range(0, 100_000)
            .mapToObj(
                k ->
                    new Transition(Transition.join(spiral(k), new double[] {k % 2}), spiral(k + 1)))
            .toList();
    String html = Cases.html(Samples.bare(new Verdict.Refuted("It leaves.", run)));
    assertThat(Cases.paths(Cases.figure(html, "The breaking run"), Style.CROSS)).hasSize(2);
    assertThat(html)
        .contains("broken at step 100,000", "<td>100,000</td>")
        .hasSizeLessThan(300_000);
  }

  @Test
  void theBoundsStandSideBySide() {
    Result joint = Cases.scenario(Cases.problem(2), Samples.open()).needing(Optional.of(62_020L));
    Result cover = Cases.cover(Cases.problem(2), CERTIFIED, "a+.");
    String html =
        Report.html(
            joint,
            List.of(joint, cover),
            Optional.empty(),
            List.of(Cases.TEN_OVER_N, new Cases.Reciprocal("loose", 100)));
    assertThat(html)
        .containsSubsequence(
            "Inconclusive: not certified",
            "<td>joint</td>",
            "<td>3.4×10⁻⁵</td>",
            "<td>62,020</td>",
            "<td>cover</td>",
            "Margin and cost",
            "The cover.");
    String figure = Cases.figure(html, "ε against the sample count");
    // N is two thirds of 10³ … 10⁷ samples, so ε = 10/N falls from 0.015 to 1.5·10⁻⁶. The axis has
    // 280 pixels for the six decades below 1.
    List<double[]> curve = Cases.vertices(Cases.paths(figure, Style.CURVE).get(0));
    assertThat(curve.get(0))
        .containsExactly(new double[] {0, -280 * Math.log10(0.015) / 6}, within(0.1));
    assertThat(curve.get(curve.size() - 1))
        .containsExactly(new double[] {540, -280 * Math.log10(1.5e-6) / 6}, within(0.1));
    assertThat(figure).contains(">loose</text>", ">this run</text>");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aMillionCellsMakeASmallPage(int states) {
    String cells = "+";
    for (int depth = 0; depth < 20; depth++) {
      cells = CellTree.split(depth % states) + cells + (depth == 0 ? "?" : cells);
    }
    String html =
        Cases.html(
            Cases.cover(
                Cases.problem(states),
                new Verdict.Inconclusive("No.", List.of(), List.of()),
                cells));
    assertThat(html).contains("524,288 proven", "524,288 open").hasSizeLessThan(1_000_000);
  }

  @Test
  void damagedCellsAreBadInput() {
    assertThatThrownBy(() -> Cases.html(Cases.cover(Cases.problem(2), CERTIFIED, "a+")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cover.cells");
  }

  @Test
  void thePageIsTheSameInEveryLocale() {
    Result result = Cases.scenario(Cases.problem(2), CERTIFIED);
    String expected = Cases.html(result);
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(Cases.html(result)).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  private static double[] spiral(int step) {
    return new double[] {1e-5 * step * Math.cos(step), 1e-5 * step * Math.sin(step)};
  }
}
