package org.levee.internal.result;

import java.util.List;

/**
 * What a check of a certificate found. Each entry is a sentence.
 *
 * @param rechecked what was proven or computed again
 * @param trusted what was taken on trust
 * @param failures what does not hold
 */
public record Audit(List<String> rechecked, List<String> trusted, List<String> failures) {
  public Audit {
    rechecked = List.copyOf(rechecked);
    trusted = List.copyOf(trusted);
    failures = List.copyOf(failures);
  }

  public boolean holds() {
    return failures.isEmpty();
  }
}
