package org.levee.internal.search;

import java.util.Optional;
import org.levee.internal.model.Dataset;
import org.levee.spi.Box;

/** A proposal, with the state of the search that made it, so that it can be mended. */
public final class RevisableProposal {
  private final Proposal proposal;
  private final Tuning tuning;
  private final Box box;
  private final Dataset dataset;

  RevisableProposal(Proposal proposal, Tuning tuning, Box box, Dataset dataset) {
    this.proposal = proposal;
    this.tuning = tuning;
    this.box = box;
    this.dataset = dataset;
  }

  public Proposal proposal() {
    return proposal;
  }

  /** Mends the design. The experience should already hold the transitions behind the lesson. */
  public Optional<RevisableProposal> revise(Counterexamples counterexamples) {
    tuning.learn(counterexamples, dataset.fit(box));
    return tuning.run().map(mended -> new RevisableProposal(mended, tuning, box, dataset));
  }

  double cost() {
    return tuning.cost();
  }
}
