package org.levee.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;

/**
 * What a failed certification tells the search, beside the transitions that it saw.
 *
 * @param places states where the design failed; each may go on with an enclosure of its next state,
 *     and then with the disturbances and sensor errors of that step
 * @param reach a box that X⁺ must hold
 * @param excluded states from which the motion between samples is not safe
 */
public record Counterexamples(List<Box> places, Optional<Box> reach, List<Box> excluded) {
  public Counterexamples(List<Box> places, Optional<Box> reach) {
    this(places, reach, List.of());
  }

  public Counterexamples {
    excluded = List.copyOf(excluded);
    places = List.copyOf(places);
  }

  /** Returns the counterexamples in transitions on which g was too great. */
  public static Counterexamples of(List<Transition> transitions) {
    Stream<double[]> places =
        transitions.stream().map(step -> Transition.join(step.state(), step.next()));
    return new Counterexamples(places.map(Box::point).toList(), Optional.empty());
  }
}
