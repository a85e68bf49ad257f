package org.levee.internal.design;

import java.util.Optional;
import org.levee.internal.program.ScenarioProgram;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;

/** The designs of one formulation, simplest first. */
public interface Designs {

  /** Returns whether {@link #next} has anything left to try. */
  boolean hasMore();

  /** Makes one more try, which may yield nothing. */
  Optional<Design> next();

  /** Says why no try has yielded a design. */
  Verdict.Inconclusive failure();

  /** Returns the solution that came nearest, to show where it fails. */
  Optional<Solution> nearest();

  /** Returns the best solution at this moment, which may be in the middle of a try. */
  default Optional<Solution> bestSoFar() {
    return nearest();
  }

  /**
   * Returns the scenario program, if the problem settles all of its shape and so needs no pilot.
   */
  default Optional<ScenarioProgram> settledProgram() {
    return Optional.empty();
  }
}
