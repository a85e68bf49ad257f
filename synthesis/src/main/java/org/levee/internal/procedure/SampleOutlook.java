package org.levee.internal.procedure;

import org.levee.internal.certification.Attempts;
import org.levee.internal.problem.Problem;

/**
 * What samples can be expected to do within a budget, judged before any search.
 *
 * <p>Let g vary by r times its margin along each of n axes: Lⱼwⱼ = r·|K|. The slack then stays
 * below the margin only if ε &lt; 1 / (n!·rⁿ), the volume of a corner simplex, and no bound reaches
 * ε with fewer than about ln(1/β) / ε samples.
 */
enum SampleOutlook {
  /** A usual barrier would fit. */
  LIKELY,
  /** Only an unusually flat g would. */
  UNLIKELY,
  /** Not even that would. */
  HOPELESS;

  // The r of a plant whose modes all die out at about one rate, and the r of one whose modes
  // differ a little. A plant that must be stabilised has more, often over a hundred.
  private static final double FLAT_VARIATION = 4;
  private static final double USUAL_VARIATION = 20;
  // About what the model and the pilot ask for each orthant, before any sample.
  private static final int SEARCH_CALLS = 64;

  static SampleOutlook of(Problem problem, long budget) {
    int axes = problem.designsOpenLoop() ? problem.domain().dimension() : problem.states().size();
    double beta = Attempts.beta(problem, 0);
    if (calls(axes, USUAL_VARIATION, beta) + Math.scalb((double) SEARCH_CALLS, axes)
        <= (double) budget) {
      return LIKELY;
    }
    return calls(axes, FLAT_VARIATION, beta) <= (double) budget ? UNLIKELY : HOPELESS;
  }

  private static double calls(int axes, double variation, double beta) {
    double samples = -StrictMath.log(beta);
    for (int axis = 1; axis <= axes; axis++) {
      samples *= axis * variation;
    }
    return samples;
  }
}
