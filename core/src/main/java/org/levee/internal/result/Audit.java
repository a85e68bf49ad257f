package org.levee.internal.result;

import java.util.List;

/**
 * What a check of a certificate found. Each entry is a sentence.
 *
 * @param rechecked what was proven or computed again
 * @param trusted what was taken on trust
 * @param failures what does not hold
 * @param warnings what a reader must know even if all holds
 */
public record Audit(
    List<String> rechecked, List<String> trusted, List<String> failures, List<String> warnings) {
  public Audit {
    rechecked = List.copyOf(rechecked);
    trusted = List.copyOf(trusted);
    failures = List.copyOf(failures);
    warnings = List.copyOf(warnings);
  }

  /** Returns the audit of a check that stopped at its first step. */
  public static Audit failed(String failure) {
    return new Audit(List.of(), List.of(), List.of(failure), List.of());
  }

  public boolean holds() {
    return failures.isEmpty();
  }
}
