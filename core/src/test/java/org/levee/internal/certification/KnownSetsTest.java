package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.certification.Breach.Condition;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Formulation;
import org.levee.internal.result.Controller;

/** Each condition holds by a hair and fails by a hair, at a limit worked by hand. */
class KnownSetsTest {
  private static final double HAIR = 1e-6;

  private final Sketch sketch = new Sketch();

  @Test
  void aSlantedInitialSet() {
    // On the triangle (0, 0), (½, 0), (0, ¼), x² + y² reaches ¼; on its box, ½.
    sketch
        .inThePlane()
        .set(
            "property.initial.x: [0, 0.5]",
            "property.initial.y: [0, 0.5]",
            "property.initial.where: x + 2*y <= 0.5");
    requireLimit(Condition.INITIAL, hair -> sketch.initialLevel = 0.25 - hair);
  }

  @Test
  void aSlantedUnsafeSet() {
    // The line 3x + 4y = 4 passes the origin at the distance 0.8, in (0.48, 0.64).
    sketch.inThePlane().set("property.unsafe.where: 3*x + 4*y >= 4");
    requireLimit(Condition.FORBIDDEN, hair -> sketch.unsafeLevel = 0.64 + hair);
    assertThat(breaches().get(0).place().centre())
        .containsExactly(new double[] {0.48, 0.64}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, unsafe", "1, unsafe", "2, unsafe", "3, unsafe", "0, ignore", "3, ignore"})
  void eachFaceOfTheCollar(int face, String onExit) {
    double[] ends = {-1, 1, -1, 1};
    ends[face] *= 0.75;
    sketch.inThePlane().set("property.on-exit: " + onExit).workingBox = box(ends);
    requireLimit(Condition.FORBIDDEN, hair -> sketch.unsafeLevel = 0.5625 + hair);
  }

  @Test
  void theCollarLeavesTheStateBoxOnlyIfThatIsUnsafe() {
    sketch.unsafeLevel = 2;
    assertThat(breaches()).isEmpty();

    sketch.reach = box(-1, 3);
    requireLimit(Condition.FORBIDDEN, hair -> sketch.unsafeLevel = 1 + hair);
    sketch.set("property.on-exit: ignore");
    assertThat(breaches()).isEmpty();
  }

  @Test
  void theUnsafeSetCountsAsFarAsAStepReaches() {
    sketch.set("property.on-exit: ignore", "property.unsafe.x: [2, 9]").unsafeLevel = 5;
    requireLimit(Condition.FORBIDDEN, hair -> sketch.reach = box(-1, 2 + hair));
  }

  @Test
  void theMultiplierMayBeNegativeOnlyOutsideTheRegion() {
    sketch.multiplier = polynomial(0.75, 1);
    requireLimit(Condition.MULTIPLIER, hair -> sketch.unsafeLevel = 0.5625 + hair);
  }

  @Test
  void theClippedInputsMeetTheirConstraintsInTheRegion() {
    // u + v = x + min(2x, ¼) reaches 1 at x = ¾.
    sketch.set("inputs.u: [-1, 1]", "inputs.v: [-1, 0.25]", "input-constraints: u + v <= 1");
    sketch.controller = new Controller.Synthesised(List.of(polynomial(0, 1), polynomial(0, 2)));
    requireLimit(Condition.INPUTS, hair -> sketch.unsafeLevel = 0.5625 + hair);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[-0.25, 2]", "[-1, 1.25]"})
  void theOpenLoopMustNotClip(String range) {
    sketch.set("inputs.u: [-1, 1]", "inputs.v: " + range);
    sketch.inTheOpenLoop(polynomial(0), polynomial(0.5, 1));
    requireLimit(Condition.INPUTS, hair -> sketch.unsafeLevel = 0.5625 + hair);

    sketch.formulation = Formulation.CLOSED_LOOP;
    assertThat(breaches()).isEmpty();
  }

  @Test
  void theLevelsLeaveRoomForEveryStep() {
    sketch.initialLevel = 0.25;
    assertThat(conditions(sketch.forSteps(8, 0.031249))).isEmpty();
    assertThat(conditions(sketch.forSteps(8, 0))).isEmpty();
    assertThat(conditions(sketch.forSteps(9, 0.03125))).containsExactly(Condition.LEVELS);
    assertThat(conditions(sketch.forSteps(8, Math.nextUp(0.03125))))
        .containsExactly(Condition.LEVELS);
    assertThat(conditions(sketch.forSteps(8, -1e-300))).containsExactly(Condition.LEVELS);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.5, 0",
    "0.6, 0.5, 0",
    "0.1, 0.5, 1e-300",
    "0.1, 0.5, -1",
    "0.1, 0.5, NaN",
    "NaN, 0.5, 0",
    "0.1, Infinity, 0"
  })
  void forEverTheLevelsAreApartAndNothingRises(double initial, double unsafe, double rise) {
    sketch.initialLevel = initial;
    sketch.unsafeLevel = unsafe;
    sketch.allowance = rise;
    assertThat(conditions(sketch)).containsExactly(Condition.LEVELS);
  }

  @Test
  void theBoxesNestAndTheMultiplierIsOneWhereItMustBe() {
    List<Consumer<Sketch>> faults =
        List.of(
            s -> s.workingBox = box(-1, Math.nextUp(1.0)),
            s -> s.workingBox = box(0, 0),
            s -> s.reach = box(-1, Math.nextDown(1.0)),
            s -> s.reach = box(-1, Double.POSITIVE_INFINITY),
            s -> s.forSteps(2, 0).multiplier = polynomial(0.5),
            s -> s.forSteps(2, 0).multiplier = polynomial(1, 1e-9),
            s -> s.inTheOpenLoop().multiplier = polynomial(0.5),
            s -> s.inTheOpenLoop().controller = new Controller.Given(List.of()));
    for (Consumer<Sketch> fault : faults) {
      Sketch faulty = new Sketch();
      fault.accept(faulty);
      assertThat(conditions(faulty)).as("%s", faulty.solution()).containsExactly(Condition.SHAPE);
    }
    sketch.forSteps(2, 0).multiplier = polynomial(1, 0, 0);
    assertThat(breaches()).isEmpty();
  }

  /** The change keeps the condition for a negative hair, and breaks it for a positive one. */
  private void requireLimit(Condition condition, DoubleConsumer change) {
    change.accept(-HAIR);
    assertThat(breaches()).isEmpty();
    change.accept(HAIR);
    assertThat(conditions(sketch)).containsExactly(condition);
  }

  private List<Breach> breaches() {
    return new KnownSets(sketch.problem(), sketch.solution()).breaches();
  }

  private static List<Condition> conditions(Sketch sketch) {
    return new KnownSets(sketch.problem(), sketch.solution())
        .breaches().stream().map(Breach::condition).toList();
  }
}
