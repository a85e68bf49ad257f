package org.levee.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.levee.internal.result.Audit;

/** Collects the entries of an audit. */
final class Findings {
  private final List<String> rechecked = new ArrayList<>();
  private final List<String> trusted = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();

  /** Replaces something that was trusted by its test, unless the check has failed. */
  void confirmed(String trust, String test) {
    if (!hasFailed()) {
      trusted.remove(trust);
      rechecked.add(test);
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void rechecked(String what) {
    rechecked.add(what);
  }

  void trusted(String what) {
    trusted.add(what);
  }

  void fail(String failure) {
    failures.add(failure);
  }

  void require(boolean holds, String failure) {
    if (!holds) {
      fail(failure);
    }
  }

  boolean hasFailed() {
    return !failures.isEmpty();
  }

  Audit audit() {
    return new Audit(rechecked, trusted, failures, warnings);
  }
}
