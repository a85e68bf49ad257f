package org.levee.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.levee.internal.files.EllipsoidSamples;
import org.levee.internal.files.Samples;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

class SummaryTest {
  @Test
  void aCertifiedResultGivesTheClaimAndWhatItRestsOn() {
    assertThat(Summary.of(Samples.certified()))
        .startsWith("pendulum: certified\n")
        .containsIgnoringWhitespaces(
            Samples.certified().claim(),
            "confidence 0.95",
            "initial set angle in [-0.15, 0.15], rate in [-0.3, 0.3]",
            "unsafe set angle^2 + rate^2 >= 3",
            "torque =",
            "clipped to [-6, 6]",
            "simulator calls 210,000",
            "margin -0.205",
            "The equations describe",
            "The cover would");
  }

  @Test
  void theControllerIsAFormulaInTheUsersUnits() {
    // 1 + 2ξ − 4ξ² with ξ = (T − 24.5)/2.
    Polynomial law =
        new Polynomial(
            new Frame(List.of(24.5), List.of(2.0)), new Monomials(1, 2), new double[] {1, 2, -4});

    assertThat(Wrapping.lines("", PolynomialText.write(law, List.of("T")), 100))
        .containsExactly("1 + 1*(T - 24.5) - 1*(T - 24.5)^2");
  }

  @Test
  void anInconclusiveResultAdvisesAndDoesNotJudge() {
    assertThat(Summary.of(Samples.bare(Samples.open())))
        .doesNotContainIgnoringCase("unsafe")
        .containsIgnoringWhitespaces(
            "The step condition fails.",
            "angle = 0.5, rate = 1",
            "angle in [0, 0.25], rate in [1, 2]",
            "Raise barrier-degree to 6.",
            "angle rate torque 0.5 1 -6");
  }

  @Test
  void aRefutedResultShowsTheRunToItsEnd() {
    assertThat(Summary.of(Samples.refuted()))
        .containsIgnoringWhitespaces(
            "step angle rate torque 0 0.1 0.2 -6 1 0.4 2.5 0 2 0.9 0.3333333");
  }

  @Test
  void anEstimateCanBePastedAndIsRoundedOutwards() {
    String summary = Summary.of(Samples.conditional());
    String yaml = summary.substring(summary.indexOf("  sensitivity:"));
    Problem pasted = Samples.problem(Samples.PENDULUM.replace("system:\n", "system:\n" + yaml));

    // The estimate is [0.99999949, 1.00000051].
    assertThat(pasted.system().sensitivity().orElseThrow().slope(1, 0))
        .isEqualTo(new Interval(0.999999, 1.00001));
    assertThat(summary)
        .containsIgnoringWhitespaces("This is not certified", "torque = -25*angle - 6*rate");
  }

  @Test
  void aCentreThatIsOnlyRoundingIsLeftOut() {
    Polynomial law =
        new Polynomial(
            new Frame(List.of(8e-18), List.of(2.0)), new Monomials(1, 1), new double[] {0, 1});

    assertThat(PolynomialText.write(law, List.of("v"))).isEqualTo("0.5*v");
  }

  @Test
  void aChainIsDescribedWithoutLevels() {
    List<Polynomial> balls = Collections.nCopies(3, EllipsoidSamples.ball(12, 0, 0.8));
    Problem problem = EllipsoidSamples.problem(12, "horizon: infinite");

    assertThat(Summary.of(EllipsoidSamples.chain(problem, balls)))
        .containsIgnoringWhitespaces(
            "barrier the least of 3 quadratics",
            "ellipsoids 3, in a chain of 2 steps into an invariant one")
        .doesNotContain("gamma", "lambda", " in\n", "[0.1,\n", "[-1,\n");
  }

  @Test
  void theBoxOfAnEstimateIsPastedBackToTheBit() {
    Problem problem = EllipsoidSamples.problem(2, "horizon: infinite");
    Box box = problem.domain().with(1, new Interval(-1.0 / 3, 0.1 + 0.2));
    Knowledge estimate =
        new Knowledge.Sampled(new Sensitivity.Lipschitz(1.2), true, List.of(), Optional.of(box));
    String summary =
        Summary.of(
            EllipsoidSamples.chain(problem, List.of(EllipsoidSamples.ball(2, 0, 0.3)), estimate));

    Problem pasted =
        Samples.problem(
            """
            states: {x0: [-1, 1], x1: [-1, 1]}
            inputs: {u: [-1, 1]}
            property: {initial: {}}
            system:
              command: [sim]
            """
                + summary.substring(summary.indexOf("  sensitivity:")));

    assertThat(pasted.slopeBox()).isEqualTo(box);
  }

  @Test
  void aNameCannotSteerTheTerminalOrForgeALine() {
    Problem problem =
        Samples.problem(
            Samples.PENDULUM.replace("name: pendulum", "name: \"a: certified\\n\\e[8m\""));
    Result result =
        Samples.scenario(problem, Samples.open(), Samples.certified().solution().orElseThrow());

    assertThat(Summary.of(result))
        .doesNotContain("\u001b")
        .startsWith("a: certified  [8m: inconclusive\n");
  }

  @Test
  void aComparisonWarnsAgainstPickingTheBest() {
    assertThat(
            Overviews.comparison(
                List.of(Samples.certified(), Samples.conditional()), Samples.certified()))
        .containsIgnoringWhitespaces(
            "joint 0.95 3.4e-5 0.153 -0.205 certified", "conditional 146", "picked after looking");
  }

  @Test
  void anAuditSaysWhatItTrusted() {
    Audit audit =
        new Audit(List.of("The sets."), List.of("The counts."), List.of("The margin."), List.of());

    assertThat(Overviews.audit(Samples.certified(), audit))
        .containsIgnoringWhitespaces(
            "does NOT hold",
            "Failed - The margin.",
            "Rechecked - The sets.",
            "Taken on trust - The counts.");
  }
}
