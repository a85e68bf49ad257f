package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.files.EllipsoidSamples.ball;
import static org.levee.internal.files.EllipsoidSamples.barrier;
import static org.levee.internal.files.EllipsoidSamples.chain;
import static org.levee.internal.files.EllipsoidSamples.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

class EllipsoidReportTest {
  private static final String FOREVER = "horizon: infinite";

  // P⁻¹ = [[3, −2, 1], [−2, 4, −2], [1, −2, 3]]/4, by hand.
  private final Ellipsoid leaning =
      Ellipsoid.of(
              barrier(new double[] {1, 2, 3}, new double[][] {{2, 1, 0}, {1, 2, 1}, {0, 1, 2}}))
          .orElseThrow();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 12})
  void drawsEllipsoidsAndNoConditionOfAPolynomial(int states) {
    String html = Cases.html(chain(problem(states, FOREVER), List.of(ball(states, 0, 0.8))));

    assertThat(html)
        .containsSubsequence(
            "no runs are drawn",
            "Figure 1. The certified region",
            "stays in this ellipsoid",
            "Figure 2. The ellipsoid against time",
            "Figure 3. The controller",
            "1, which is invariant")
        .doesNotContain("γ", "λ", "step condition", "NaN", "Infinity");
    IntStream.range(0, states)
        .forEach(
            i -> assertThat(Cases.figure(html, "The certified region")).contains(">x" + i + "<"));
  }

  @Test
  void aProjectionIsABlockOfTheInverse() {
    Ellipse found = Ellipse.projection(leaning, new Slice(0, 1, Box.point(0, 0, 0)));

    // The axes are lengthened by 1e-11 of themselves.
    assertThat(entries(found)).containsExactly(new double[] {1, 2, 0.75, -0.5, 1}, within(1e-9));
  }

  @Test
  void aSectionIsTheEllipsoidWithTheOtherStatesHeld() {
    // At ζ₂ = 0.6: 2a² + 2ab + 2b² + 1.2b + 0.72 ≤ 1. It is least at (0.2, −0.4), where it is 0.48.
    Ellipse found = Ellipse.section(leaning, new Slice(0, 1, Box.point(0, 0, 3.6))).orElseThrow();

    assertThat(entries(found))
        .containsExactly(
            new double[] {1.2, 1.6, 0.52 * 2 / 3, -0.52 / 3, 0.52 * 2 / 3}, within(1e-12));
    assertThat(Ellipse.section(leaning, new Slice(0, 1, Box.point(0, 0, 3.9)))).isEmpty();
  }

  @Test
  void theOutlinePassesThroughTheEdge() {
    Polynomial barrier = barrier(new double[] {0.1, 0}, new double[][] {{8, 3}, {3, 4}});
    String figure =
        Cases.figure(
            Cases.html(chain(problem(2, FOREVER), List.of(barrier))), "The certified region");
    List<double[]> points = Cases.vertices(Cases.paths(figure, Style.UNSAFE_LEVEL).get(0));

    // The panel is 440 by 320 pixels, and shows ±1.09. The other points steer the cubics.
    for (int end : List.of(0, 3, 5, 7, 9)) {
      double x = 1.09 * (points.get(end)[0] / 220 - 1) - 0.1;
      double y = 1.09 * (1 - points.get(end)[1] / 160);
      assertThat(8 * x * x + 6 * x * y + 4 * y * y).isCloseTo(1, within(0.005));
    }
  }

  @Test
  void statesThatLeanTogetherShareAPanel() {
    double[][] form = new double[5][5];
    IntStream.range(0, 5).forEach(i -> form[i][i] = 4);
    form[0][3] = 5;
    form[1][4] = 3;
    Ellipsoid ellipsoid = Ellipsoid.of(barrier(new double[5], form)).orElseThrow();

    assertThat(CoupledPairs.of(ellipsoid, Box.point(new double[5])))
        .map(plane -> List.of(plane.across(), plane.up()))
        .containsExactly(List.of(0, 2), List.of(0, 3), List.of(1, 4));
  }

  @Test
  void aBandFollowsTheChainAndThenStays() {
    Result result = chain(problem(1, FOREVER), List.of(ball(1, 0.15, 0.1), ball(1, 0, 0.5)));
    String figure = Cases.figure(Cases.html(result), "The ellipsoids against time");

    // The panel is 230 pixels high, and shows ±1.14.
    assertThat(
            Cases.vertices(Cases.paths(figure, Style.BAND).get(0)).stream()
                .mapToDouble(point -> 1.14 * (1 - point[1] / 115))
                .toArray())
        .containsExactly(new double[] {0.25, 0.5, 0.5, -0.5, -0.5, 0.05}, within(0.002));
  }

  @Test
  void aLongChainIsThinnedAndClaimsNothingPastItsHorizon() {
    List<Polynomial> links =
        IntStream.range(0, 1000).mapToObj(k -> ball(4, 0.5 * Math.sin(k), 0.3)).toList();

    assertThat(Cases.html(chain(problem(4, "horizon: 999"), links)))
        .hasSizeLessThan(300_000)
        .contains(
            "The certified envelope",
            "one ellipsoid in 13",
            "Nothing is claimed of later steps",
            "1,000, in a chain of 999 steps<")
        .doesNotContain("invariant", "certified region");
  }

  @Test
  void onlyWhatIsUnsafeWhateverTheOtherStatesAreIsHatched() {
    String plane = region("unsafe: {where: x0 + x5 >= 1.5}");
    String solid = region("unsafe: {where: x0 + x1 + x2 >= 2.5}");
    String jump = region("unsafe: {where: 'x0 + x1 + sign(x2) >= 2.5'}");

    // One panel, and the legend.
    assertThat(Cases.paths(plane, Style.UNSAFE)).hasSize(2);
    for (String figure : List.of(solid, jump)) {
      assertThat(Cases.paths(figure, Style.UNSAFE)).isEmpty();
      assertThat(figure).contains("box round a part of Xᵤ", "more than two states");
    }
  }

  @Test
  void aSmallBallInTwelveStatesIsFound() {
    String squares =
        IntStream.range(0, 12).mapToObj(i -> "x" + i + "^2").collect(Collectors.joining(" + "));
    Problem problem = problem(12, "unsafe: {where: " + squares + " <= 0.0001}, " + FOREVER);

    StateSet ball = new CurvedSets(problem.stateBox()).tightened(problem.unsafe().get(0));

    assertThat(ball.box().sides())
        .allMatch(side -> side.contains(Interval.symmetric(0.01)) && side.width() < 0.0201);
    assertThat(CurvedSets.members(ball, 16)).hasSize(16).allMatch(ball::contains);
  }

  @Test
  void anEstimateShowsItsBoxAndClaimsNothingWithoutIt() {
    Problem problem = problem(2, FOREVER);
    Box box = problem.domain().with(1, new Interval(-0.85, 0.9));
    Knowledge estimate =
        new Knowledge.Sampled(new Sensitivity.Lipschitz(1.2), true, List.of(), Optional.of(box));

    assertThat(Cases.html(chain(problem, List.of(ball(2, 0, 0.8)), estimate)))
        .contains(
            "The candidate region",
            "If the estimated sensitivity holds, every run",
            "box of the estimated sensitivity",
            "only within x1 in [-0.85, 0.9], and the whole ranges of the others",
            "with its box as “within”")
        .doesNotContain("certified region");
  }

  @Test
  void theTablesShowADeclaredBoxAndAFittedModel() {
    Problem declared =
        problem(1, "command: [sim], sensitivity: {lipschitz: 1, within: {u: [0, 0.5]}}", FOREVER);
    Problem fitted =
        problem(
            2,
            "equations: {x0: x0/2, x1: x0},"
                + " fitted: {stride: 6, period: 0.12, unit: s, earlier: {x1: x0}, degree: 1}",
            FOREVER);
    Knowledge known = new Knowledge.Sampled(new Sensitivity.Lipschitz(1), false, List.of());

    assertThat(Cases.html(chain(declared, List.of(ball(1, 0, 0.8)), known)))
        .containsSubsequence("Sensitivity declared within", "u in [0, 0.5]");
    assertThat(Cases.html(chain(fitted, List.of(ball(2, 0, 0.8)))))
        .containsSubsequence(
            "Fitted to a log", "6 rows of the log, or 0.12 s", "x1 holds x0", "degree = 1");
  }

  @Test
  void aBarrierOfAnotherShapeIsBadInput() {
    Polynomial saddle = barrier(new double[2], new double[][] {{1, 0}, {0, -1}});

    assertThatThrownBy(() -> Cases.html(chain(problem(2, FOREVER), List.of(saddle))))
        .isInstanceOf(InputException.class);
  }

  private static String region(String unsafe) {
    Result result = chain(problem(6, unsafe + ", " + FOREVER), List.of(ball(6, 0, 0.8)));
    return Cases.figure(Cases.html(result), "The certified region");
  }

  private static double[] entries(Ellipse ellipse) {
    return new double[] {ellipse.x(), ellipse.y(), ellipse.xx(), ellipse.xy(), ellipse.yy()};
  }
}
