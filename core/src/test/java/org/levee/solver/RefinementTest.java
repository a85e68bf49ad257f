package org.levee.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;
import org.levee.spi.SolverOutcome.Reason;

class RefinementTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  /** Min x over 3 ≤ x ≤ 5. */
  private static final LinearProgram PROGRAM =
      new LinearProgram(new double[] {1}, new double[][] {{-1}, {1}}, new double[] {-3, 5});

  @Test
  void sharpensALibraryThatIsRightToFourDigits() {
    Refinement.Library rough =
        (program, deadline) ->
            Optional.of(new double[] {program.limit(0) / program.row(0)[0] + 1e-4});
    assertThat(new Refinement(rough, 1e-9).solve(PROGRAM, AMPLE))
        .isInstanceOfSatisfying(
            SolverOutcome.Optimal.class,
            optimal -> assertThat(optimal.point().get(0)).isCloseTo(3, within(3e-9)));
  }

  @Test
  void decidesNothingOnTheWordOfABrokenLibrary() {
    List<Refinement.Library> libraries =
        List.of(
            (program, deadline) -> Optional.empty(),
            (program, deadline) -> Optional.of(new double[] {Double.NaN}),
            (program, deadline) ->
                Optional.of(new double[] {program.limit(1) / program.row(1)[0]}));
    for (Refinement.Library library : libraries) {
      assertThat(new Refinement(library, 1e-9).solve(PROGRAM, AMPLE))
          .isInstanceOfSatisfying(
              SolverOutcome.Undecided.class,
              undecided -> assertThat(undecided.reason()).isEqualTo(Reason.NUMERICAL_TROUBLE));
    }
  }
}
