package org.levee.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.spi.Horizon;
import org.levee.spi.ScenarioCounts;

/** Certificates built by hand hold, and one fault in any of them is named. */
class CheckerTest {
  @Test
  void aTrueCoverHoldsAndSaysWhatItTrusts() {
    Audit derived = new Draft().audit();
    assertThat(derived.failures()).isEmpty();
    assertThat(String.join(" ", derived.rechecked())).contains("collar", "6 from", "2 that no run");
    assertThat(derived.trusted()).hasSize(2).first().asString().contains("equations");

    Audit sampled = new Draft().sampled(false, 0, 0, 1, 0.5).audit();
    assertThat(sampled.failures()).isEmpty();
    assertThat(String.join(" ", sampled.trusted()))
        .contains("declared sensitivity", "Rounding", "simulator", "2 recorded transitions")
        .doesNotContain("noise", "controller is applied");
  }

  @Test
  void anEstimatedSensitivityHoldsAsConditional() {
    Draft draft = new Draft().sampled(true, 0, 0);
    draft.verdict = new Verdict.Conditional();
    assertThat(draft.audit().failures()).isEmpty();
    assertThat(String.join(" ", draft.audit().trusted())).contains("estimated");
  }

  @Test
  void aProofServesItsOwnHorizonAndShorterOnes() {
    Draft draft = new Draft();
    draft.set("property.horizon: 3");
    draft.claimed = new Horizon.Steps(3);
    assertThat(draft.audit().failures()).isEmpty();

    finite(draft).claimed = new Horizon.Steps(3);
    assertThat(draft.audit().failures()).isEmpty();
  }

  @Test
  void theClaimMustBeTheOneProven() {
    requireFailure("no claim", d -> d.verdict = new Verdict.Refuted("It fails.", List.of()));
    requireFailure("lacks", d -> d.knowledge = Optional.empty());
    requireFailure("horizon", CheckerTest::finite);
    requireFailure("horizon", d -> finite(d).claimed = new Horizon.Steps(4));
    requireFailure("horizon", d -> finite(d).claimed = new Horizon.Steps(2));
    requireFailure("horizon", d -> d.claimed = new Horizon.Steps(9));
    requireFailure("not the problem's", d -> given(d).set("controller.u: x"));
    requireFailure("initial set", d -> d.initialLevel = 0.0624);
    requireFailure("unsafe set", d -> d.set("property.unsafe.x: [0.707, 1]"));
    requireFailure("no equations", d -> d.hasEquations = false);
  }

  @Test
  void aGivenControllerAndNoiseAreListedAsAssumptions() {
    Draft draft = given(new Draft());
    draft.set("system.noise: 0.001");
    assertThat(draft.audit().failures()).isEmpty();
    assertThat(String.join(" ", draft.audit().trusted()))
        .contains("controller is applied", "noise");
  }

  @Test
  void theSensitivityMustBeDeclaredAndAgreeWithTheTransitions() {
    requireFailure(
        "declares", d -> d.sampled(false, 0, 0).set("system.sensitivity.jacobian.x.x: 1"));
    requireFailure("declares", d -> d.sampled(false, 0, 0).set("system.sensitivity"));
    requireFailure("conditional", d -> d.sampled(true, 0, 0));
    requireFailure("outside", d -> d.sampled(false, 2, 1));
    requireFailure("outside", d -> d.sampled(false, 0, Double.NaN));
    requireFailure("contradict", d -> d.sampled(false, 0, 0, 1, 0.500001));
  }

  @Test
  void everyCellMustBeThereAndBeProven() {
    requireFailure("the bound is not", d -> d.bound = "joint");
    requireFailure("broken", d -> d.tree = "aaa.+a++aa++a+");
    requireFailure("is not proven", d -> d.tree = "aaa.+a++aa++a..");
    requireFailure("is not proven", d -> d.tree = "aaa.+a++aa?+a+.");
    requireFailure("is not proven", d -> d.set("system.equations.x: 1.001*x"));
    requireFailure("is not proven", d -> d.set("system.equations.x: x"));
    requireFailure("is not proven", d -> d.set("system.noise: 0.4"));
    requireFailure("is not proven", d -> d.sampled(false, 0, 0.4));
    requireFailure("margin", d -> d.margin = -0.26);
    requireFailure("margin", d -> d.margin = 0);
  }

  @Test
  void everyCellNeedsWitnessesThatExist() {
    requireFailure("do not match", d -> d.sampled(false, 0, 0).witnesses = List.of(List.of(0)));
    for (int number : new int[] {-1, 1}) {
      requireFailure(
          "do not match",
          d -> d.sampled(false, 0, 0).witnesses = Collections.nCopies(6, List.of(number)));
    }
    requireFailure(
        "is not proven", d -> d.sampled(false, 0, 0).witnesses = Collections.nCopies(6, List.of()));
  }

  @Test
  void aTrueScenarioHoldsAndSaysWhatItTrusts() {
    Audit frozen = new Draft().byScenario().audit();
    assertThat(frozen.failures()).isEmpty();
    assertThat(String.join(" ", frozen.rechecked())).contains("X⁺ holds", "Lipschitz");
    assertThat(String.join(" ", frozen.trusted()))
        .contains("Rounding", "pseudo-random", "counted as recorded", "fixed before")
        .doesNotContain("one optimum");

    Draft solved = new Draft().byScenario().sampled(false, 0, 0);
    solved.set("method.samples: 1000");
    solved.counts = new ScenarioCounts(1000, 4, 1, 0, 0);
    assertThat(solved.audit().failures()).isEmpty();
    assertThat(String.join(" ", solved.audit().trusted()))
        .contains("one optimum", "was the optimum");
  }

  @Test
  void theSamplingMustBeOneThatTheBoundCovers() {
    requireFailure("not installed", d -> d.byScenario().hasBound = false);
    requireFailure("noise", d -> d.byScenario().set("system.noise: 1e-9"));
    requireFailure("share", d -> d.byScenario().beta = 0.0376);
    requireFailure("share", d -> d.byScenario().beta = 0);
    requireFailure("share", d -> d.byScenario().attempt = 1);
    requireFailure("share", d -> d.byScenario().confidence = 0.951);
    requireFailure("impossible", d -> d.byScenario().tolerance = -1e-9);
    requireFailure("impossible", d -> d.byScenario().counts = new ScenarioCounts(1000, 1, 0, 0, 0));
    requireFailure("number of samples", d -> d.byScenario().set("method.samples: 999"));
    requireFailure("calls", d -> d.byScenario().counts = new ScenarioCounts(1000, 1, 1, 1, 0));
  }

  @Test
  void everyVariableOfTheProgramCounts() {
    ScenarioCounts few = new ScenarioCounts(1000, 3, 1, 0, 0);
    requireFailure("has 4 variables", d -> d.byScenario().counts = few);
    requireFailure(
        "has 5 variables",
        d -> {
          finite(d).byScenario().counts = few;
          d.claimed = d.horizon;
        });
    requireFailure(
        "has 9 variables",
        d -> d.byScenario().set("inputs.u: [-1, 1]").inTheOpenLoop(polynomial(0, 1)));
  }

  @Test
  void loggedRowsServeAScenarioOnlyIfUniformOverAllThatIsClaimed() {
    assertThat(logged(new Draft()).audit().failures()).isEmpty();
    requireFailure("logged runs", d -> logged(d).set("system.sampling"));
    requireFailure("logged inputs", d -> withInput(logged(d), "0"));
    requireFailure("logged rows", d -> logged(d).workingBox = box(-0.9, 0.9));
  }

  @Test
  void theWayFromTheCountsToTheMarginIsRetraced() {
    requireFailure("land in", d -> d.byScenario().set("system.equations.x: 1.001*x"));
    requireFailure("Rounding", d -> d.byScenario().set("system.equations.x: (x/2 + 1e8) - 1e8"));
    requireFailure("counts give", d -> d.byScenario().epsilon = 0.0035);
    requireFailure("counts give", d -> d.byScenario().epsilon = 1.1);
    requireFailure("not below 0", d -> d.byScenario().optimum = -0.001);
    requireFailure("not below 0", d -> d.byScenario().tolerance = 0.249);
    requireFailure("not below 0", d -> withMargin(d, 0));
    requireFailure("borne out", d -> d.byScenario().slack = 0.001);
    requireFailure("borne out", d -> withMargin(d, -0.249));
    requireFailure("borne out", d -> withMargin(d, -0.2));
    requireFailure("borne out", d -> d.byScenario().lipschitz = 0.3);
    requireFailure("borne out", d -> d.byScenario().lipschitz = 1.2);
    requireFailure("borne out", d -> d.byScenario().rounding = -1e-12);
    requireFailure("borne out", d -> d.byScenario().rounding = 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "states.x: [-1, 2]; list of states",
        "inputs.u: [0, 2]; input set",
        "input-constraints: u <= 0.5; input set",
        "controller.u: x; controller",
        "property.initial.x: [0, 0.1]; property",
        "property.unsafe.where: x >= 0.9; property",
        "property.horizon: 5; property",
        "property.on-exit: ignore; property",
        "system.noise: 0.1; sensitivity or noise",
        "system.sensitivity.lipschitz: 1; sensitivity or noise",
        "system.equations.x: x/3; system of equations",
        "system.equations.x: x / (2);",
        "method.seed: 2;"
      })
  void problemsDifferWhereTheirClaimsDo(String change, String part) {
    Sketch sketch = new Sketch().set("inputs.u: [0, 1]");
    Problem first = sketch.problem();
    assertThat(ProblemMatch.difference(first, sketch.set(change).problem()))
        .isEqualTo(Optional.ofNullable(part));
  }

  @Test
  void roundingIsJudgedByTheStatesMagnitudeAndCountsTheController() {
    // Adding 10⁸ rounds by 1.5·10⁻⁸, which is below 10⁻¹⁰ of a thousand.
    Draft large = new Draft().byScenario();
    large.set("system.equations.x: (x/2 + 1e8) - 1e8").reach = box(-1, 1000);
    large.rounding = 5e-4;
    assertThat(large.audit().failures()).isEmpty();

    assertThat(withInput(new Draft().byScenario(), "x/9").audit().failures()).isEmpty();
    requireFailure("Rounding", d -> withInput(d.byScenario(), "(x/9 + 1e8) - 1e8"));
  }

  @Test
  void aFailureSaysWhere() {
    requireFailure("0.625", d -> d.tree = "aaa.+a++aa++a..");
  }

  /** Declares x⁺ = x/2 + u/8, under a controller of the user's. */
  private static Draft withInput(Draft draft, String controller) {
    if (draft.hasEquations) {
      draft.sampled(false, 0, 0);
    }
    draft.set(
        "inputs.u: [-1, 1]",
        "controller.u: " + controller,
        "system.sensitivity.jacobian.x.x: [0.5, 0.5]",
        "system.sensitivity.jacobian.x.u: [0.125, 0.125]");
    draft.controller = new Controller.Given(draft.problem().controller());
    draft.knowledge =
        Optional.of(
            new Knowledge.Sampled(
                draft.problem().system().sensitivity().orElseThrow(),
                false,
                List.of(new Transition(new double[2], new double[1]))));
    return draft;
  }

  /** Makes the proof one for three steps, in which g = −¾x² − 0.1. */
  private static Draft finite(Draft draft) {
    draft.set("property.horizon: 3").forSteps(3, 0.1);
    draft.tree = draft.tree.replace('.', '+');
    draft.margin = -0.05;
    return draft;
  }

  private static void withMargin(Draft draft, double margin) {
    draft.byScenario().summed = false;
    draft.margin = margin;
  }

  private static Draft given(Draft draft) {
    draft.set("inputs.u: [-1, 1]", "system.equations.x: x + u", "controller.u: -x/2");
    draft.controller = new Controller.Given(draft.problem().controller());
    return draft;
  }

  private static Draft logged(Draft draft) {
    draft.set("system", "system.data: log.csv", "system.sampling: uniform");
    draft.calls = 0;
    return draft.byScenario().sampled(false, 0, 0);
  }

  private static void requireFailure(String words, Consumer<Draft> fault) {
    Draft draft = new Draft();
    fault.accept(draft);
    assertThat(draft.audit().failures()).first().asString().contains(words);
  }
}
