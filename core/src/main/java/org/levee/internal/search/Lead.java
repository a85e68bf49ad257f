package org.levee.internal.search;

import java.util.Optional;
import org.levee.spi.Box;

/** A proposal, with the state of the search that made it, so that it can be mended. */
public final class Lead {
  private final Proposal proposal;
  private final Tuning tuning;
  private final Box box;
  private final Experience experience;

  Lead(Proposal proposal, Tuning tuning, Box box, Experience experience) {
    this.proposal = proposal;
    this.tuning = tuning;
    this.box = box;
    this.experience = experience;
  }

  public Proposal proposal() {
    return proposal;
  }

  /** Mends the design. The experience should already hold the transitions behind the lesson. */
  public Optional<Lead> revise(Lesson lesson) {
    tuning.learn(lesson, experience.fit(box));
    return tuning.run().map(mended -> new Lead(mended, tuning, box, experience));
  }

  double cost() {
    return tuning.cost();
  }
}
