package org.levee.internal.result;

import java.util.List;
import org.levee.spi.Sensitivity;

/** What a proof knows of f between samples. */
public sealed interface Knowledge {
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
