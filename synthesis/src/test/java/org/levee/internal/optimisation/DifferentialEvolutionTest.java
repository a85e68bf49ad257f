package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;

class DifferentialEvolutionTest {
  // Both squares vanish at (0.3, 0.3). In a box that ends at x = 0, the best y is 0.3/101.
  @ParameterizedTest
  @CsvSource({"1, 0.3, 0.3", "0, 0, 0.00297"})
  void followsASlantedRidgeWithinItsSet(double upper, double x, double y) {
    StateSet set = StateSet.of(box(-1, upper, -1, 1));
    ToDoubleFunction<double[]> ridge =
        at -> -100 * Math.pow(at[0] - at[1], 2) - Math.pow(at[1] - 0.3, 2);

    List<double[]> trail = new DifferentialEvolution(set, ridge).climb(Scatter.over(set, 30));

    assertThat(trail).allMatch(set::contains);
    assertThat(trail.get(trail.size() - 1)).containsExactly(new double[] {x, y}, within(1e-3));
  }
}
