package org.levee.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import org.junit.jupiter.api.Test;

class DatasetTest {
  @Test
  void asksForMoreOnlyWhileTheFitIsPoor() {
    Dataset linear = Plants.dataset(Plants.controlled("x/2 + u"));
    Dataset kinked = Plants.dataset(Plants.controlled("abs(x - u)"));
    linear.model(box(-1, 1));
    kinked.model(box(-1, 1));

    assertThat(kinked.transitions()).hasSizeGreaterThan(2 * linear.transitions().size());
  }

  // On x ≥ ½ the kink is out of sight, and |x| = x.
  @Test
  void aLocalModelIgnoresDistantTransitions() {
    Dataset dataset = Plants.dataset(Plants.controlled("abs(x) + u"));
    dataset.model(box(-1, 1));

    assertThat(dataset.model(box(0.5, 1)).predict(new double[] {0.6, 0.1})[0])
        .isCloseTo(0.7, within(1e-10));
  }
}
