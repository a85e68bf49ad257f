package org.levee.internal.sampling;

import org.levee.internal.result.Verdict;

/** A run cannot go on, and its answer is inconclusive. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Verdict.Inconclusive verdict;

  public Halt(Verdict.Inconclusive verdict) {
    super(verdict.reason());
    this.verdict = verdict;
  }

  public Verdict.Inconclusive verdict() {
    return verdict;
  }
}
