package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.StateSet;

/** Sets are placed by hand against the disc of radius 0.5, or laid through a drawn point. */
class ContainmentTest {
  private final Sketch sketch = new Sketch().inThePlane();
  private final Ellipsoid disc = Draws.disc(0, 0, 0.5);

  // x⁴ + y⁴ is greatest on an axis, and |x| + |y| on a diagonal, where it is √½ = 0.7071.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x^4 + y^4 >= 0.064               | true
      x^4 + y^4 >= 0.062               | false
      abs(x) + abs(y) >= 0.71          | true
      abs(x) + abs(y) >= 0.705         | false
      if(x > 0.3, y, -1) >= 0.41       | true
      if(x > 0.3, y, -1) >= 0.39       | false
      sqrt(x) >= 0.7                   | false
      """)
  void aCurvedSetIsMissedOnlyIfItIsApart(String condition, boolean safe) {
    sketch.set("property.unsafe.where: " + condition);
    assertThat(new Containment(sketch.problem(), disc).isSafe()).isEqualTo(safe);
  }

  @ParameterizedTest
  @CsvSource({"0.401, true", "0.399, false"})
  void aBoxIsMissedByItsCorner(double least, boolean safe) {
    sketch.set("property.unsafe.x: [0.3, 1]", "property.unsafe.y: [" + least + ", 1]");
    assertThat(new Containment(sketch.problem(), disc).isSafe()).isEqualTo(safe);
  }

  @Test
  void aSetThroughAPointOfTheEllipsoidIsNeverMissed() {
    Random random = new Random(5);
    List<String> formulas = List.of("sin(3*x) + y", "x*y", "x^3 - y", "hypot(x - 1, y)");
    for (int trial = 0; trial < 120; trial++) {
      Ellipsoid ellipsoid = Draws.ellipse(random);
      double[] point = Draws.point(2, 0, random);
      Arrays.setAll(point, k -> k == 0 ? 1 : 0.999 * point[k]);
      String formula = formulas.get(trial % formulas.size());
      double value =
          unsafe(formula + " <= 0").conditions().get(0).evaluate(Draws.state(ellipsoid, point));
      assertThat(
              new Containment(sketch.problem(), ellipsoid)
                  .meeting(unsafe(formula + " <= " + (value + 1e-12))))
          .isPresent();
    }
  }

  @Test
  void itMayLeaveTheStateBoxOnlyWhereThatIsIgnoredAndNothingWraps() {
    Ellipsoid over = Draws.disc(0.6, 0, 0.5);
    sketch.set("property.unsafe.y: [0.9, 1]");
    assertThat(new Containment(sketch.problem(), over).isSafe()).isFalse();
    assertThat(new Containment(sketch.set("property.on-exit: ignore").problem(), over).isSafe())
        .isTrue();
    assertThat(new Containment(sketch.set("system.periodic: [x]").problem(), over).isSafe())
        .isFalse();
  }

  // The furthest point of x⁴ + y⁴ ≤ r⁴ is at 2^¼·r = 1.189r.
  @ParameterizedTest
  @CsvSource({
    "x^4 + y^4 <= 0.41^4, true",
    "x^4 + y^4 <= 0.43^4, false",
    "x^2 + y^2 <= 0.49^2, true",
    "x^2 + y^2 <= 0.51^2, false"
  })
  void aCurvedSetIsHeldOnlyIfAllOfItIs(String condition, boolean held) {
    assertThat(
            new Containment(sketch.problem(), disc)
                .holds(unsafe(condition), box(-1, 1, -1, 1), -1e-6))
        .isEqualTo(held);
  }

  @Test
  void onlyThePieceOfASetCounts() {
    Containment containment = new Containment(sketch.problem(), disc);
    StateSet set = StateSet.of(box(0, 0.3, 0, 1));
    assertThat(containment.holds(set, box(-1, 1, -1, 0.399), 0)).isTrue();
    assertThat(containment.holds(set, box(-1, 1, -1, 0.401), 0)).isFalse();
    assertThat(containment.holds(set, box(-1, 1, -1, 0.399), -0.1)).isFalse();
  }

  private static StateSet unsafe(String condition) {
    return new Sketch()
        .inThePlane()
        .set("property.unsafe.where: " + condition)
        .problem()
        .unsafe()
        .get(0);
  }
}
