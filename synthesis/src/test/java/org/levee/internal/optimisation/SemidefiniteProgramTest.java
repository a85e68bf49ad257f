package org.levee.internal.optimisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SemidefiniteProgramTest {
  // [[2, 1], [1, 2]] has the eigenvalues 1 and 3, and (1, −1)/√2 belongs to the least.
  @Test
  void theSlackOfAConstantMatrixIsItsLeastEigenvalueNegated() {
    MatrixInequality matrix =
        new MatrixInequality(2)
            .addConstant(2, 0, 0)
            .addConstant(2, 1, 1)
            .addConstant(2, 0, 1)
            .addToDiagonal(SemidefiniteProgram.SLACK);
    SemidefiniteProgram.Answer answer =
        new SemidefiniteProgram(List.of(matrix))
            .solve(new double[1], Double.NEGATIVE_INFINITY)
            .orElseThrow();
    assertThat(answer.slack()).isBetween(-1.0, -0.95);
    assertThat(answer.duals().get(0)[0][1]).isCloseTo(-0.5, within(0.05));
  }

  // With v = (1, 1), diag(1, 0) + y·vvᵀ and 1 − y share the least eigenvalue t = 1 − y where
  // (1 + y − t)(y − t) = y². That gives y = 2/3, and t = 1/3.
  @Test
  void aVariableIsSharedBetweenInequalities() {
    MatrixInequality first =
        new MatrixInequality(2).addConstant(1, 0, 0).addToDiagonal(SemidefiniteProgram.SLACK);
    int ones = first.vector(new double[] {1, 1});
    first.add(1, 1, ones, ones);
    MatrixInequality second =
        new MatrixInequality(1)
            .addConstant(1, 0, 0)
            .add(1, -1, 0, 0)
            .addToDiagonal(SemidefiniteProgram.SLACK);
    SemidefiniteProgram.Answer answer =
        new SemidefiniteProgram(List.of(first, second))
            .solve(new double[2], Double.NEGATIVE_INFINITY)
            .orElseThrow();
    assertThat(answer.slack()).isBetween(-1.0 / 3, -0.95 / 3);
  }
}
