package org.levee.internal.certification;

import java.util.Optional;
import org.levee.internal.problem.Problem;
import org.levee.spi.ConfidenceBound;

/**
 * A bound that gives way to a formula in N and d alone when the program has one variable. Its
 * support is then known before any sample is drawn, so waiting for it only costs samples.
 */
public interface PriorFormula {
  /** Returns that formula. */
  ConfidenceBound prior();

  /**
   * Returns the formula that stands in for a bound, if one does. The choice rests on nothing that
   * samples show. Validation samples that the problem asks for are used as it asks.
   *
   * @param variables d
   */
  static Optional<ConfidenceBound> replacing(
      ConfidenceBound bound, Problem problem, long variables) {
    return bound instanceof PriorFormula own
            && variables == 1
            && problem.method().validationSamples().isEmpty()
        ? Optional.of(own.prior())
        : Optional.empty();
  }
}
