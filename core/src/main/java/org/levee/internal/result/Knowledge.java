package org.levee.internal.result;

import java.util.List;
import java.util.Optional;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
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

  /** Returns a problem whose slopes hold only where this knowledge says that they do. */
  default Problem confined(Problem problem) {
    return this instanceof Sampled sampled
        ? sampled.within.map(problem::withSlopesWithin).orElse(problem)
        : problem;
  }

  /** The equations in the problem, evaluated and differentiated in intervals. */
  record Derived() implements Knowledge {}

  /**
   * Values of f at some points, and a bound on how fast it changes.
   *
   * @param sensitivity on the problem's box of slopes
   * @param estimated whether Levee guessed the sensitivity, rather than being told it
   * @param transitions those that the proof uses
   * @param within the smaller box on which alone an estimate was made
   */
  record Sampled(
      Sensitivity sensitivity,
      boolean estimated,
      List<Transition> transitions,
      Optional<Box> within)
      implements Knowledge {
    public Sampled {
      transitions = List.copyOf(transitions);
    }

    public Sampled(Sensitivity sensitivity, boolean estimated, List<Transition> transitions) {
      this(sensitivity, estimated, transitions, Optional.empty());
    }
  }
}
