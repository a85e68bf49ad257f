package org.levee.internal.enclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.pointIn;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/** The nearest transitions come from looking at them all. */
class TransitionIndexTest {
  private static final Box DOMAIN = box(0, 1, -50, 50, 0, 2);
  private static final List<Box> ROWS =
      List.of(box(0, 1, 0, 0.001, 0, 0.1), box(-5, 5, 1, 2, 0, 30));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 400})
  void eachComponentGetsANeighbourWithinAQuarterOfItsBest(int count) {
    Random random = new Random(1);
    List<Transition> all =
        Stream.generate(() -> new Transition(pointIn(DOMAIN, random), new double[2]))
            .limit(count)
            .toList();
    TransitionIndex index = new TransitionIndex(all, new Sensitivity.Jacobian(ROWS), DOMAIN, 2);

    for (int trial = 0; trial < 60; trial++) {
      double[] point = pointIn(DOMAIN, random);
      List<Transition> near = index.near(Box.point(point));
      assertThat(index.numbersNear(point)).isSorted().hasSizeBetween(Math.min(3, count), 6);
      for (Box row : ROWS) {
        assertThat(narrowest(near, row, point))
            .isLessThanOrEqualTo(1.2501 * narrowest(all, row, point));
      }
    }
  }

  private static double narrowest(List<Transition> transitions, Box row, double[] point) {
    double least = Double.POSITIVE_INFINITY;
    for (Transition transition : transitions) {
      double width = 0;
      for (int j = 0; j < point.length; j++) {
        width += row.side(j).width() * Math.abs(point[j] - transition.point(j));
      }
      least = Math.min(least, width);
    }
    return least;
  }
}
