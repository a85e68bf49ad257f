package org.levee.internal.certification;

import java.util.List;
import org.levee.internal.problem.Method;

/** Shares β among the attempts of one run, so that the shares sum to at most β. */
public final class Attempts {
  private static final List<Double> SHARES = List.of(0.75, 0.125, 0.0625, 0.0625);

  private Attempts() {}

  /** Returns how many attempts a run may make. With given sample counts there is one. */
  public static int count(Method method) {
    return method.samples().isPresent() || method.validationSamples().isPresent()
        ? 1
        : SHARES.size();
  }

  /** Returns the β of an attempt, counted from 0; it is 0 past the last. */
  public static double mostBeta(Method method, int attempt) {
    if (attempt < 0 || attempt >= count(method)) {
      return 0;
    }
    return count(method) == 1 ? method.beta() : Math.nextDown(method.beta() * SHARES.get(attempt));
  }
}
