package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.InputException;

/** Disturbances, sensor error, jumps and motion. Each truth is worked out by hand beside it. */
class UncertainPlantsTest {
  private static final String GAIN =
      """
      states: {x: [-1, 1]}
      inputs: {u: [-1, 1]}
      disturbances: {gain: [0.8, 1.2]}
      system:
        equations: {x: 1.1*x + 0.5*gain*u}
      property: {initial: {x: [-0.2, 0.2]}}
      """;
  private static final double ERROR = 0.02;

  /** x = 0.9·cos t, lightly damped, swings past −0.7 and back between two samples. */
  private static final String SWING =
      """
      states: {x: [-2, 2], v: [-2, 2]}
      system: {derivatives: {x: v, v: -x - 0.02*v}, period: 6.2832, substeps: 40}
      property:
        initial: {x: [0.89, 0.9], v: [-0.01, 0.01]}
        unsafe: {x: [-2, -0.7]}
        horizon: 3
      """;

  private final Bench bench = new Bench(new BlackBox(GAIN));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "cover, equations", "joint, equations", "prior-only, equations", "support-only, equations",
    "validation-only, equations", "cover, plugin", "joint, plugin", "cover, log"
  })
  void noStepLeavesTheRegionAtAnyGainOrReading(String bound, String kind) throws IOException {
    String system =
        switch (kind) {
          case "plugin" -> "plugin: black-box";
          case "log" ->
              "data: '%s', sensitivity: {jacobian: {x: {x: [1.1, 1.1], u: [0.4, 0.6], gain: 0.5}}}"
                  .formatted(log());
          default -> "equations: {x: 1.1*x + 0.5*gain*u}";
        };
    Result result =
        bench.solve(
            Bench.withSystem(GAIN, "{%s, sensor-error: %s}".formatted(system, ERROR)),
            "bound",
            bound);

    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.format()).isEqualTo(2);
    assertThat(
            bench
                .check(
                    Certificates.parse(Bench.json(result), "saved.json"), result.problem(), folder)
                .failures())
        .isEmpty();
    Solution solution = result.solution().orElseThrow();
    for (int k = -1000; k <= 1000; k++) {
      double x = k / 1000.0;
      for (int corner = 0; corner < 4 && isInRegion(solution, x); corner++) {
        double[] reading = {x + (corner % 2 == 0 ? ERROR : -ERROR)};
        double u = solution.controller().apply(reading, result.problem().inputBox())[0];
        double next = 1.1 * x + 0.5 * (corner < 2 ? 0.8 : 1.2) * u;
        assertThat(Math.abs(next) <= 1 && isInRegion(solution, next)).as("from %s", x).isTrue();
      }
    }
  }

  /** Under u = −x the state grows exactly when 0.5·gain is below 0.1. */
  @Test
  void aRefutationShowsTheDisturbanceThatBreaksTheProperty() {
    Result result = bench.solve(GAIN.replace("[0.8, 1.2]", "[0, 1.2]") + "controller: {u: -x}");
    Verdict.Refuted refuted = (Verdict.Refuted) result.verdict();
    assertThat(refuted.reason()).contains("gain = ");
    assertThat(refuted.run().get(0).point(2)).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"sensor-error\"", "\"gain\""})
  void aCertificateDoesNotCoverMoreUncertaintyThanItProved(String key) {
    String text = GAIN.replace("system:\n", "system:\n  sensor-error: 0.02\n");
    String json = Bench.json(bench.solve(text));
    String widened =
        key.contains("gain")
            ? json.replaceAll("\\[\\s*0\\.8,", "[0.1,")
            : json.replaceAll("\\b0\\.02\\b", "0.9");
    assertThat(widened).contains(key).isNotEqualTo(json);
    assertThat(bench.check(Certificates.parse(widened, "widened.json")).holds()).isFalse();
  }

  /** With u = 0, runs keep within 0.55/0.9. */
  @Test
  void noiseMayBeMostOfAStep() {
    assertCertified(
        """
        states: {x: [-1, 1]}
        system: {equations: {x: 0.1*x}, noise: 0.55}
        property: {initial: {x: [-0.1, 0.1]}}
        """);
  }

  /** Under u = −0.9y, runs keep to |y| ≤ 0.45 and |x| ≤ 0.62. */
  @Test
  void largeNoiseMayActOnSeveralStates() {
    assertCertified(
        """
        states: {x: [-1, 1], y: [-1, 1]}
        inputs: {u: [-1, 1]}
        system: {equations: {x: 0.2*x + 0.1*y, y: 0.9*y + u}, noise: 0.45}
        property: {initial: {x: [-0.1, 0.1], y: [-0.1, 0.1]}}
        """);
  }

  @Test
  void theMotionBetweenSamplesIsClaimedOnlyOnRequest() {
    assertThat(bench.solve(SWING, "bound", "cover").notes())
        .anyMatch(note -> note.contains("between-samples"));
    assertThat(bench.solve(SWING + "  between-samples: true").verdict())
        .isInstanceOf(Verdict.Refuted.class);
  }

  /** The speed settles within 0.5/2 of 3, at any angle. */
  @ParameterizedTest
  @ValueSource(strings = {"th + 0.1*w", "th - 0.1*w"})
  void aRotorMayTurnForEver(String angle) {
    assertCertified(
        """
        states: {th: [-pi, pi], w: [1, 5]}
        system: {periodic: [th], equations: {th: %s, w: w + 0.1*(2*(3 - w) - 0.5*sin(th))}}
        property: {initial: {w: [2.5, 3.5]}}
        """
            .formatted(angle));
  }

  /**
   * Each is safe: v stops at 0; ten times the double 0.1 is above 1; u = 2 leaves X first; 1 is no
   * start.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
    states: {v: [0, 2]}
    system: {period: 0.5, derivatives: {v: -sign(v)}}
    property: {initial: {v: [0.3, 1]}, between-samples: true}
    """,
        """
    states: {t: [-0.5, 1.05]}
    system: {equations: {t: "if(t < 1, t + 0.1, 0)"}}
    property: {initial: {t: 0}, horizon: 11}
    """,
        """
    states: {x: [-0.1, 2], y: [-0.1, 0.1]}
    inputs: {u: [-2, 2]}
    system: {period: 1, derivatives: {x: 1, y: u*(0.5 - x)}}
    property: {initial: {x: 0, y: 0}, unsafe: {x: [0.9, 2]}, on-exit: ignore, between-samples: true, horizon: 3}
    """,
        """
    states: {x: [-2, 2]}
    system: {equations: {x: "if(x < 1, 0.5*x, x + 5)"}}
    property: {initial: {x: [0, 1], where: x < 1}}
    """
      })
  void anArtefactOfSimulationRefutesNothing(String problem) {
    assertThat(bench.solve(problem, "max-calls", "3000").verdict())
        .isNotInstanceOf(Verdict.Refuted.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unsafe", "safe"})
  void aRegionMayNotReachPastTheEndOfAPeriodicRange(String key) {
    String rotor =
        """
        states: {th: [-pi, pi]}
        system: {periodic: [th], equations: {th: 0.5*th}}
        property: {initial: {th: [-3, -2.9]}, %s: {th: [3, 3.5]}}
        """;
    assertThatThrownBy(() -> bench.solve(rotor.formatted(key)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("property." + key, "two regions");
  }

  @Test
  void aRegionMayHaveAlternativesOfWhichOneIsEmpty() {
    assertCertified(
        """
        states: {x: [-1, 1]}
        disturbances: {rate: [0.5, 0.5]}
        system: {equations: {x: rate*x}}
        property: {initial: {where: x > 2 or x^2 < 0.01}, unsafe: {where: x < -0.8 or x > 0.8}}
        """);
  }

  /** The relay moves x by at most 0.1, and towards 0 wherever |x| > 0.05. */
  @Test
  void aRelayWithABlurredSensorIsProvenUnderTheCoverAlone() {
    String relay =
        """
        states: {x: [-1, 1]}
        inputs: {u: [-1, 1]}
        system: {equations: {x: x + 0.1*u}, sensor-error: 0.05}
        controller: {u: 1 if x < 0 else -1}
        property: {initial: {x: [-0.3, 0.3]}}
        """;
    assertThat(assertCertified(relay).notes()).anyMatch(note -> note.contains("used the cover"));
    assertThatThrownBy(() -> bench.solve(relay, "bound", "joint"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("jump", "cover");
  }

  /** Every next state lies within 0.6, on one side of the cut or the other. */
  @Test
  void aJumpMaySpanMostOfTheRange() {
    assertCertified(
        """
        states: {x: [-1, 1]}
        system: {equations: {x: "0.6*atan2(x - 0.1, -1)/pi"}}
        property: {initial: {x: [-0.3, 0.3]}, unsafe: {x: [0.8, 1]}}
        """);
  }

  /** The inflow 0.4 holds the level at 4. */
  @Test
  void aSingularTermFarFromEveryRunDoesNotStopTheProof() {
    assertCertified(
        """
        states: {h: [0, 10]}
        system: {derivatives: {h: 0.4 - 0.2*sqrt(h)}, period: 1}
        property: {initial: {h: [4, 5]}, unsafe: {h: [9, 10]}}
        """);
  }

  @Test
  void theRecipesOfTheManualAreCertified() {
    String manual = Bench.text(Path.of("..", "docs", "own-systems.md"));
    String[] blocks = manual.substring(manual.indexOf("## Recipes")).split("```(yaml)?", -1);
    assertCertified(blocks[1]);
    assertCertified(blocks[3]);
  }

  private Result assertCertified(String problem) {
    Result result = bench.solve(problem);
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(bench.check(Certificates.parse(Bench.json(result), "saved.json")).failures())
        .isEmpty();
    return result;
  }

  private static boolean isInRegion(Solution solution, double x) {
    return solution.barrier().evaluate(new double[] {x}) < solution.unsafeLevel();
  }

  private Path log() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("x,u,gain,x_next\n");
    for (int k = 0; k < 2000; k++) {
      double x = random.nextDouble(-1, 1);
      double u = random.nextDouble(-1, 1);
      double gain = random.nextDouble(0.8, 1.2);
      rows.append("%s,%s,%s,%s\n".formatted(x, u, gain, 1.1 * x + 0.5 * gain * u));
    }
    return Files.writeString(folder.resolve("log.csv"), rows);
  }
}
