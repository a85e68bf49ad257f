package org.levee.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.levee.spi.LinearProgram;

/** The two reasons for a linear program to have no minimiser, each shown by a witness. */
public final class Obstacles {
  private static final double ROUNDING = 1e-12;

  private final Substitution balanced;
  private final LinearProgram program;

  public Obstacles(LinearProgram original) {
    this.balanced = Substitution.of(original).normalised(0).whitened().normalised(0);
    this.program = balanced.program();
  }

  /** Returns whether some y ≥ 0 was found with Aᵀy = 0 and bᵀy &lt; 0 (Farkas's lemma). */
  public boolean rowsConflict() {
    double violation =
        IntStream.range(0, program.rowCount()).mapToDouble(i -> -program.limit(i)).max().orElse(0);
    if (violation <= 0) {
      return false;
    }
    int last = program.variableCount();
    double[][] columns = new double[program.rowCount()][];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Arrays.copyOf(program.row(i), last + 1);
      columns[i][last] = program.limit(i) / violation;
    }
    double[] target = new double[last + 1];
    target[last] = -1;
    double[] weights = NonNegativeLeastSquares.solve(columns, target);
    double terms = 0;
    for (int i = 0; i < columns.length; i++) {
      terms += weights[i] * Vectors.length(columns[i]);
    }
    // The residual is mere rounding, and bᵀy = −1 stands well clear of it.
    double residual = Vectors.length(NonNegativeLeastSquares.residual(columns, target, weights));
    return residual <= ROUNDING * terms && ROUNDING * terms < 0.1 && residual < 1e-4;
  }

  /** Returns whether some direction d was found with Ad ≤ 0 and cᵀd &lt; 0. */
  public boolean objectiveDescendsForEver() {
    if (balanced.hasFreeDescent()) {
      return true;
    }
    // Such a d is what remains of −c after projection onto the cone of the rows.
    double[][] rows = new double[program.rowCount()][];
    Arrays.setAll(rows, program::row);
    double[] descent = Vectors.times(program.objective(), -1);
    double[] direction =
        NonNegativeLeastSquares.residual(
            rows, descent, NonNegativeLeastSquares.solve(rows, descent));
    return Vectors.length(direction) > 1e-9
        && Arrays.stream(rows).allMatch(row -> Vectors.dot(row, direction) <= ROUNDING);
  }
}
