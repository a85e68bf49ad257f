package org.levee.internal.enclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.Sensitivity;

/** The allowed changes are worked by hand. */
class ContradictionTest {
  private static final Transition FIRST =
      new Transition(new double[] {0.1, 0.6}, new double[] {0.5, -0.5});
  private static final Sensitivity JACOBIAN =
      new Sensitivity.Jacobian(List.of(box(1, 2, -1, 0), box(0, 0, 2, 3)));

  private final Problem problem = new Sketch().inThePlane().set("system.noise.y: 0.01").problem();

  // A step of (0.3, −0.4) lets x change by [0.3, 1], and y by [−1.2, −0.8] and twice its noise.
  @ParameterizedTest
  @CsvSource({
    "0.3, -1.22, -1",
    "1, -0.78, -1",
    "0.299999, -1, 0",
    "1.000001, -1, 0",
    "0.5, -1.220001, 1",
    "0.5, -0.779999, 1"
  })
  void aJacobianIsBrokenByAHair(double x, double y, int state) {
    Optional<Contradiction> found =
        Contradiction.between(FIRST, moved(x, y), new Continuity(problem, JACOBIAN));

    assertThat(found.map(Contradiction::state).orElse(-1)).isEqualTo(state);
    found.ifPresent(pair -> assertThat(pair.excess()).isCloseTo(1e-6, within(1e-9)));
  }

  @Test
  void aLipschitzConstantBoundsTheLengthOfTheChange() {
    Continuity continuity = new Continuity(problem, new Sensitivity.Lipschitz(2));
    assertThat(Contradiction.between(FIRST, moved(0.6, 0.82), continuity)).isEmpty();
    assertThat(Contradiction.between(FIRST, moved(0.6, 0.820001), continuity)).isPresent();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 60, 700})
  void theWorstOfManyIsFound(int count) {
    Random random = new Random(1);
    Continuity continuity = new Continuity(problem, JACOBIAN);
    List<Transition> transitions = new ArrayList<>();
    for (int k = 1; k < count; k++) {
      double x = random.nextDouble(-1, 1);
      double y = random.nextDouble(-1, 1);
      transitions.add(new Transition(new double[] {x, y}, new double[] {1.5 * x - y / 2, 2.5 * y}));
    }
    assertThat(Contradiction.among(transitions, continuity, problem.domain())).isEmpty();

    Transition twin = transitions.get(0);
    transitions.add(new Transition(twin.point(), new double[] {twin.next(0) + 0.1, twin.next(1)}));
    Contradiction found =
        Contradiction.among(transitions, continuity, problem.domain()).orElseThrow();

    assertThat(found.first()).isEqualTo(twin);
    assertThat(found.describe(problem.names())).contains("values of x differ by 0.1");
  }

  @Test
  void aDriftThatNoiseHidesInNearPairsShowsInFarOnes() {
    // Each step exceeds the slope 3 by 0.001, and the noise excuses 0.02 in any one pair.
    List<Transition> drifting =
        IntStream.range(0, 60)
            .mapToObj(k -> new Transition(new double[] {0, 0.01 * k}, new double[] {0, 0.031 * k}))
            .toList();
    assertThat(
            Contradiction.among(drifting, new Continuity(problem, JACOBIAN), problem.domain())
                .orElseThrow()
                .excess())
        .isCloseTo(0.039, within(1e-8));
  }

  private static Transition moved(double x, double y) {
    return new Transition(new double[] {0.4, 0.2}, new double[] {0.5 + x, y - 0.5});
  }
}
