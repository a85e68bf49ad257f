package org.levee.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.levee.spi.Box;
import org.levee.spi.Interval;

class ScatterTest {
  @Test
  void thePointsAreThoseOfHipparchusStretchedPastTheFaces() {
    HaltonSequenceGenerator reference = new HaltonSequenceGenerator(40);
    reference.skipTo(77);
    for (double[] point : Scatter.over(Box.of(40, axis -> new Interval(0, 1)), 77, 500)) {
      assertThat(point)
          .containsExactly(
              Arrays.stream(reference.nextVector())
                  .map(unit -> Math.max(0, Math.min(1, 1.12 * unit - 0.06)))
                  .toArray());
    }
  }
}
