package org.levee.internal.result;

import java.util.List;
import java.util.Locale;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;

/** Levee's answer. */
public sealed interface Verdict {
  /** The claim holds, on the listed assumptions. */
  record Certified() implements Verdict {}

  /** The claim holds if a guess does: an estimated sensitivity, or a fitted model. */
  record Conditional() implements Verdict {}

  /**
   * Not proven, which says nothing against the system.
   *
   * @param reason which condition failed, in whole sentences
   * @param places where it failed: boxes of states, often single points
   * @param advice what to change, each a sentence
   * @param collect for logged data, the points (x, u) to record next
   */
  record Inconclusive(
      String reason, List<Box> places, List<String> advice, List<List<Double>> collect)
      implements Verdict {
    public Inconclusive {
      places = List.copyOf(places);
      advice = List.copyOf(advice);
      collect = collect.stream().map(List::copyOf).toList();
    }

    public Inconclusive(String reason, List<Box> places, List<String> advice) {
      this(reason, places, advice, List.of());
    }
  }

  /**
   * A run breaks the property.
   *
   * @param reason how it does, in whole sentences
   * @param run its steps, from a state of X₀; the last one ends where the property is broken
   */
  record Refuted(String reason, List<Transition> run) implements Verdict {
    public Refuted {
      run = List.copyOf(run);
    }
  }

  /** Returns the verdict that a complete proof earns. */
  static Verdict ofProof(Problem problem, Knowledge knowledge) {
    return knowledge.isEstimated() || problem.system().fitted().isPresent()
        ? new Conditional()
        : new Certified();
  }

  /** Returns the word that users see. */
  default String label() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the result makes a claim. */
  default boolean claimsSafety() {
    return this instanceof Certified || this instanceof Conditional;
  }
}
