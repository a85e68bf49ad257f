package org.levee.internal.search;

import java.util.Optional;
import org.levee.internal.model.Dataset;

/** A proposal, with the state of the search that made it, so that it can be mended. */
public record RevisableProposal(Proposal proposal, DesignIteration iteration, Dataset dataset) {
  static Optional<RevisableProposal> of(DesignIteration iteration, Dataset dataset) {
    return iteration.run().map(proposal -> new RevisableProposal(proposal, iteration, dataset));
  }

  /** Mends the design. The dataset should already hold the counterexamples' transitions. */
  public Optional<RevisableProposal> revise(Counterexamples counterexamples) {
    iteration.add(counterexamples, dataset);
    return of(iteration, dataset);
  }
}
