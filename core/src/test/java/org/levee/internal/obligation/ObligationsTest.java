package org.levee.internal.obligation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.SampleBlock;

/** With x⁺ = x/2 + u/4, B = x², λ = ½ and C(x) = −x/2, each g is worked by hand. */
class ObligationsTest {
  private final Sketch sketch =
      new Sketch().set("inputs.u: [-1, 1]", "system.equations.x: x/2 + u/4");

  @Test
  void theClosedLoopAgreesAtPointsOnBlocksAndInIntervals() {
    sketch.controller = new Controller.Synthesised(List.of(polynomial(0, -0.5)));
    Obligations obligations = Obligations.sampled(sketch.problem(), sketch.solution());
    assertThat(obligations.domain().axes()).extracting(Domain.Axis::name).containsExactly("x");
    assertThat(obligations.domain().excludes(box(0.8, 1))).isTrue();
    requireValue(obligations.step(), new double[] {0.4}, 0.15 * 0.15 - 0.5 - 0.5 * (0.16 - 0.5));
  }

  @Test
  void theOpenLoopSamplesInputsAndIsCoveredAtTheControllersAlone() {
    sketch.inTheOpenLoop(polynomial(0, -0.5));
    Obligations sampled = Obligations.sampled(sketch.problem(), sketch.solution());
    assertThat(sampled.domain().axes()).extracting(Domain.Axis::name).containsExactly("x", "u");
    assertThat(sampled.domain().excludes(box(0.8, 1, 0, 1))).isFalse();
    requireValue(sampled.step(), new double[] {0.4, 0.8}, 0.16 - 0.16 + (0.8 + 0.2));
    requireValue(
        Obligations.covered(sketch.problem(), sketch.solution()).step(),
        new double[] {0.4},
        0.0225 - 0.16);
  }

  @Test
  void aStepLandsInsideOrOutside() {
    sketch.controller = new Controller.Synthesised(List.of(polynomial(1)));
    sketch.reach = box(-1, 0.5);
    Obligation landing = Obligations.covered(sketch.problem(), sketch.solution()).all().get(1);
    requireValue(landing, new double[] {0.4}, Double.NEGATIVE_INFINITY);
    requireValue(landing, new double[] {0.6}, Double.POSITIVE_INFINITY);
  }

  private void requireValue(Obligation obligation, double[] point, double expected) {
    SampleBlock block = new SampleBlock(1, 1, 1);
    IntStream.range(0, point.length)
        .forEach(axis -> Transition.column(block, axis)[0] = point[axis]);
    obligation.successor().onBlocks(1).accept(block, List.of());
    sketch.equations().step(block);
    Transition step = Transition.of(block, 0);
    Inequality inequality = obligation.inequality();

    assertThat(step.point()).containsExactly(obligation.successor().arguments(point));
    assertThat(
            List.of(
                inequality.at(step),
                inequality.onBlocks(1).apply(block)[0],
                inequality
                    .over(obligation.successor().over(Box.point(point), sketch.dynamics()))
                    .upper()))
        .allMatch(value -> value == expected || Math.abs(value - expected) < 1e-12);
  }
}
