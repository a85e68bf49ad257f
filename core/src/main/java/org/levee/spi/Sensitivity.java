package org.levee.spi;

import java.io.Serializable;
import java.util.List;

/** A bound on how fast f changes over a box of points z = (x, u). */
public sealed interface Sensitivity extends Serializable {
  /** Returns an interval that holds ∂fᵢ/∂zⱼ, for i = {@code state} and j = {@code variable}. */
  Interval slope(int state, int variable);

  /**
   * An interval for each partial derivative. At a kink it holds the slopes on all sides.
   *
   * @param rows one box for each state; its sides are the states, then the inputs
   */
  record Jacobian(List<Box> rows) implements Sensitivity {
    /** Copies the rows. */
    public Jacobian {
      rows = List.copyOf(rows);
    }

    @Override
    public Interval slope(int state, int variable) {
      return rows.get(state).side(variable);
    }
  }

  /**
   * ‖f(z) − f(z′)‖₂ ≤ constant · ‖z − z′‖₂. From two states up this costs far more simulator calls
   * than a {@link Jacobian}.
   *
   * @param constant at least 0
   */
  record Lipschitz(double constant) implements Sensitivity {
    @Override
    public Interval slope(int state, int variable) {
      return Interval.symmetric(constant);
    }
  }
}
