package org.levee.internal.ellipsoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.polynomial;
import static org.levee.internal.fixture.Shapes.quadric;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Shapes;
import org.levee.internal.interval.Exact;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.spi.Box;

/** The ellipse ax² + bxy + cy² ≤ 1 reaches x² = 4c/(4ac − b²), which BigDecimal gives exactly. */
class EllipsoidTest {
  private final Random random = new Random(3);

  @Test
  void theAxesHoldItHoweverThinItIs() {
    int found = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double a = random.nextDouble(0.1, 10);
      double c = random.nextDouble(0.1, 10);
      double b = 2 * Math.sqrt(a * c) * (1 - Math.pow(10, -random.nextDouble(17)));
      BigDecimal gap = Exact.of(4 * a).multiply(Exact.of(c)).subtract(Exact.of(b).pow(2));
      for (Ellipsoid ellipsoid : Ellipsoid.of(quadric(-1, 0, 0, a, b, c)).stream().toList()) {
        found++;
        for (int axis = 0; axis < 2; axis++) {
          double[] row = ellipsoid.state(axis, 0).ballPart();
          BigDecimal needed = Exact.of(4 * (axis == 0 ? c : a));
          assertThat(Draws.value(row, row).multiply(gap))
              .isBetween(needed, needed.multiply(Exact.of(1.001)));
        }
      }
    }
    assertThat(found).isGreaterThan(500);
  }

  @Test
  void otherShapesAreNone() {
    double[][] round = {{1e-200, 0}, {0, 1}};
    assertThat(
            List.of(
                quadric(-1, 0, 0, 1, 2, 1),
                quadric(-1, 0, 0, 1, 0, -1),
                quadric(-1, 0, 0, -1, 0, -1),
                quadric(-1, 0, 1e-300, 1, 0, 1),
                quadric(-2, 0, 0, 1, 0, 1),
                polynomial(-1, 0, 1, 1),
                polynomial(-1, 0),
                Ellipsoid.barrier(new Frame(List.of(0.0, 0.0), List.of(1e100, 1.0)), round)))
        .allMatch(barrier -> Ellipsoid.of(barrier).isEmpty());
  }

  @Test
  void theGreatestValueOnABoxIsThatOfItsWorstCorner() {
    for (int trial = 0; trial < 300; trial++) {
      Ellipsoid ellipsoid = Draws.ellipse(random);
      Box cell = Shapes.cellIn(box(-1, 1, -1, 1), random);
      BigDecimal worst =
          IntStream.range(0, 4)
              .mapToObj(
                  corner ->
                      exactly(
                          ellipsoid.barrier(),
                          corner < 2 ? cell.side(0).lower() : cell.side(0).upper(),
                          corner % 2 == 0 ? cell.side(1).lower() : cell.side(1).upper()))
              .reduce(BigDecimal::max)
              .orElseThrow();
      assertThat(Exact.of(ellipsoid.greatestOn(cell))).isBetween(worst, worst.add(Exact.of(1e-10)));
    }
  }

  private static BigDecimal exactly(Polynomial barrier, double x, double y) {
    BigDecimal first = scaled(barrier.frame(), 0, x);
    BigDecimal second = scaled(barrier.frame(), 1, y);
    return first
        .pow(2)
        .add(first.multiply(second).multiply(Exact.of(barrier.coefficient(4))))
        .add(second.pow(2))
        .subtract(BigDecimal.ONE);
  }

  private static BigDecimal scaled(Frame frame, int axis, double value) {
    return Exact.of(value)
        .subtract(Exact.of(frame.centre().get(axis)))
        .divide(Exact.of(frame.scale().get(axis)), Exact.DIGITS);
  }
}
