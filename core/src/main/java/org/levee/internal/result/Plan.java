package org.levee.internal.result;

import java.util.List;
import java.util.Optional;

/**
 * What a pilot expects a run to need.
 *
 * @param samples N; 0 under the cover
 * @param validationSamples N₀; 0 under the cover
 * @param pilotCalls the calls that the search and the pilot made
 * @param callsNeeded the calls of a whole run, those included; empty if no number would do
 * @param maxCalls the budget
 * @param seconds the time that the further calls would take, at the speed seen so far
 * @param obstacle why a run would not certify, if it would not
 * @param warnings those that the result of a run would have
 */
public record Plan(
    String name,
    String bound,
    long samples,
    long validationSamples,
    long pilotCalls,
    Optional<Long> callsNeeded,
    long maxCalls,
    double seconds,
    Optional<Verdict> obstacle,
    List<String> warnings) {
  public Plan {
    warnings = List.copyOf(warnings);
  }
}
