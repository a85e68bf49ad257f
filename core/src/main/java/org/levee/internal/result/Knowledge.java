package org.levee.internal.result;

import java.util.List;
import java.util.Optional;
import org.levee.spi.Sensitivity;

/** What a proof knows of f between samples. */
public sealed interface Knowledge {
  /** Returns the bounds on f's slopes that the proof assumes, if it assumes any. */
  default Optional<Sensitivity> bounds() {
    return this instanceof Sampled sampled ? Optional.of(sampled.sensitivity) : Optional.empty();
  }

  /** Returns whether it rests on a guess. */
  default boolean isEstimated() {
    return this instanceof Sampled sampled && sampled.estimated;
  }

  /** The equations in the problem, evaluated and differentiated in intervals. */
  record Derived() implements Knowledge {}

  /**
   * Values of f at some points, and a bound on how fast it changes.
   *
   * @param sensitivity on X × the input box
   * @param estimated whether Levee guessed the sensitivity, rather than being told it
   * @param transitions those that the proof uses
   */
  record Sampled(Sensitivity sensitivity, boolean estimated, List<Transition> transitions)
      implements Knowledge {
    public Sampled {
      transitions = List.copyOf(transitions);
    }
  }
}
