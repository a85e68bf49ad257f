package org.levee.internal.certification;

import java.util.List;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;

/** Shares β among the attempts of one run, so that the shares sum to at most β. */
public final class Attempts {
  private static final List<Double> SHARES = List.of(0.75, 0.125, 0.0625, 0.0625);

  private Attempts() {}

  /** Returns how many attempts a run may make. Given sample counts, or a log, allow one. */
  public static int count(Problem problem) {
    Method method = problem.method();
    return method.samples().isPresent()
            || method.validationSamples().isPresent()
            || problem.system().uniformRows()
        ? 1
        : SHARES.size();
  }

  /** Returns the β of an attempt, counted from 0; it is 0 past the last. */
  public static double beta(Problem problem, int attempt) {
    if (attempt < 0 || attempt >= count(problem)) {
      return 0;
    }
    double beta = problem.method().beta();
    return count(problem) == 1 ? beta : Math.nextDown(beta * SHARES.get(attempt));
  }
}
