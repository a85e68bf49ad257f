package org.levee.internal.certification;

import org.levee.spi.Box;

/**
 * A condition on a known set that could not be proven.
 *
 * @param place a state near where it fails
 */
public record Breach(Condition condition, Box place) {
  /** The conditions that need no knowledge of f. */
  public enum Condition {
    LEVELS("the levels must meet γ < λ, c ≥ 0 and λ − γ ≥ cT"),
    SHAPE(
        "the boxes must nest as X₀ ⊂ D ⊂ X ⊂ X⁺, with s ≡ 1 where the horizon or the formulation needs it"),
    INITIAL("the barrier must be at most γ on the initial set"),
    FORBIDDEN("the barrier must be at least λ on the unsafe set and outside the working box"),
    MULTIPLIER("the multiplier must not be negative in the certified region"),
    INPUTS("the controller must stay in the input set");

    private final String demand;

    Condition(String demand) {
      this.demand = demand;
    }

    /** Returns the condition as a clause. */
    public String demand() {
      return demand;
    }
  }
}
