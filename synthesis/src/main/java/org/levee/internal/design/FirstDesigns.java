package org.levee.internal.design;

import java.util.Optional;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;

/** The first few tries of some designs, with no mending: what a short effort can afford. */
public final class FirstDesigns implements Designs {
  private final Designs designs;
  private int triesLeft;

  public FirstDesigns(Designs designs, int tries) {
    this.designs = designs;
    triesLeft = tries;
  }

  @Override
  public boolean hasMore() {
    return triesLeft > 0 && designs.hasMore();
  }

  @Override
  public Optional<Design> next() {
    triesLeft--;
    return designs
        .next()
        .map(
            design ->
                new Design(
                    design.solution(),
                    design.optimum(),
                    design.knowledge(),
                    design.program(),
                    counterexamples -> Optional.empty()));
  }

  @Override
  public Verdict.Inconclusive failure() {
    return designs.failure();
  }

  @Override
  public Optional<Solution> nearest() {
    return designs.nearest();
  }
}
