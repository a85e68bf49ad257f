package org.levee.internal.procedure;

import java.util.Optional;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;

/** The designs of one formulation, simplest first. */
interface Designs {
  /** The most transitions on which a scenario certificate rests its enclosures. */
  int MOST_LANDMARKS = 1000;

  /** Returns whether {@link #next} has anything left to try. */
  boolean hasMore();

  /** Makes one more try, which may yield nothing. */
  Optional<Design> next();

  /** Says why no try has yielded a design. */
  Verdict.Inconclusive failure();

  /** Returns the solution that came nearest, to show where it fails. */
  Optional<Solution> nearest();
}
