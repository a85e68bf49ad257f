package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.spi.Box;

/** The image of [−1, 1]² is worked by hand: [−1.25, 1.75] × [−0.5, 1.5]. */
class ReachTest {
  private static final Box STATES = box(-1, 1, -1, 1);

  private final Reach reach =
      of(
          new Sketch()
              .inThePlane()
              .set("system.equations.x: x + y/2 + 0.25", "system.equations.y: 0.5 + sin(3*x)"),
          STATES);

  @Test
  void theBoxFoundHoldsTheStatesAndTheirImageAndLittleMore() {
    Box found = reach.find(STATES);

    assertThat(found.contains(box(-1.25, 1.75, -1, 1.5))).isTrue();
    assertThat(box(-1.32, 1.82, -1, 1.57).contains(found)).isTrue();
    assertThat(reach.escapes(found)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aFaceThatIsAHairShortIsFound(int face) {
    double[] ends = {-1.250001, 1.750001, -0.500001, 1.500001};
    assertThat(reach.escapes(box(ends))).isEmpty();

    ends[face] += face % 2 == 0 ? 2e-6 : -2e-6;
    assertThat(reach.escapes(box(ends))).isPresent();
  }

  @Test
  void aPoleLeavesTheBoxUnbounded() {
    Reach pole = of(new Sketch().set("system.equations.x: 1/x"), box(-1, 1));
    assertThat(pole.find(box(-1, 1)).side(0).isBounded()).isFalse();
  }

  private static Reach of(Sketch sketch, Box sampled) {
    return new Reach(sketch.successor(), sketch.dynamics(), sampled);
  }
}
