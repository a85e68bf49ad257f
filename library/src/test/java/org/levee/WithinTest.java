package org.levee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Region;
import org.levee.spi.Sensitivity;

/** Sensitivities that hold on a part of the ranges. */
class WithinTest {
  // x⁺ = x/2 + x³ has the slope ½ + 3x², which is in [0.5, 0.77] only where |x| ≤ 0.3.
  private final Levee cubic =
      Levee.system((x, u) -> new double[] {x[0] / 2 + x[0] * x[0] * x[0]})
          .state("x", -2, 2)
          .initial(Region.of(Interval.symmetric(0.1)));
  private final Sensitivity local =
      new Sensitivity.Jacobian(List.of(Box.of(new Interval(0.5, 0.7701))));
  private final Box near = Box.of(Interval.symmetric(0.3));

  @Test
  void aProofKeepsToTheDeclaredBox() {
    Certificate certificate =
        ((Outcome.Certified) cubic.sensitivity(local, near).verify()).certificate();

    assertThat(certificate.barrier(0.1)).isNegative();
    assertThat(certificate.barrier(0.31)).isPositive();
  }

  @Test
  void aLaterDeclarationReplacesTheBoxToo() {
    assertThatThrownBy(() -> cubic.sensitivity(local, near).sensitivity(local).verify())
        .hasMessageContaining("contradict");
  }

  @Test
  void theBoxNeedsASideForEachVariable() {
    assertThatThrownBy(() -> cubic.sensitivity(local, near.times(near)).verify())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("system.sensitivity.within");
  }

  @Test
  void aLocalEstimateComesWithItsBoxAndCertifiesOnIt() {
    Levee problem =
        Levee.system(
                (x, u) ->
                    new double[] {
                      x[0] / 2 + x[0] * x[0] * x[0], x[0] / 2, x[1] / 2, x[2] / 2, x[3] / 2
                    })
            .option("bound", "cover");
    for (int i = 0; i < 5; i++) {
      problem = problem.state("x" + i, -2, 2);
    }
    problem = problem.initial(new Region(Box.of(5, i -> Interval.symmetric(0.05)), List.of()));

    Outcome.Conditional guess = (Outcome.Conditional) problem.verify();

    // Beyond √½, runs diverge.
    assertThat(guess.within().side(0).magnitude()).isBetween(0.05, Math.sqrt(0.5));
    assertThat(problem.sensitivity(guess.estimate(), guess.within()).verify())
        .isInstanceOf(Outcome.Certified.class);
  }

  @Test
  void anEstimateOnTheWholeRangesLeavesTheBoundFree() {
    Levee halving =
        Levee.system((x, u) -> new double[] {x[0] / 2})
            .state("x", -2, 2)
            .initial(Region.of(Interval.symmetric(0.1)))
            .option("bound", "joint");

    Outcome.Conditional guess = (Outcome.Conditional) halving.verify();
    Outcome declared = halving.sensitivity(guess.estimate(), guess.within()).verify();

    assertThat(guess.within()).isEqualTo(Box.of(new Interval(-2, 2)));
    assertThat(((Outcome.Certified) declared).certificate().confidence()).isEqualTo(0.95);
  }
}
