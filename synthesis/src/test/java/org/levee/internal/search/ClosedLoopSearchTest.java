package org.levee.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.model.Plants;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Workers;
import org.levee.spi.Box;

class ClosedLoopSearchTest {
  private final Sketch unstable =
      Plants.controlled("1.2*x + u/2").set("property.unsafe.x: [0.9, 1]");

  // The conditions are evaluated on the true system, from the polynomials alone.
  @Test
  void proposesADesignThatMeetsTheBarrierConditions() {
    Solution found = first(unstable, 1).proposal().solution();

    for (double[] x : Scatter.over(found.workingBox(), 0, 200)) {
      double[] next = {1.2 * x[0] + found.controller().apply(x, box(-1, 1))[0] / 2};
      double level = found.barrier().evaluate(x);
      assertThat(found.barrier().evaluate(next)).isLessThan(found.multiplier().evaluate(x) * level);
      assertThat(Math.abs(x[0]) > 0.25 || level < found.initialLevel()).isTrue();
      assertThat(x[0] < 0.9 || level > 0).isTrue();
    }
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    assertThat(first(unstable, 3).proposal().optimum())
        .isEqualTo(first(unstable, 1).proposal().optimum());
  }

  @Test
  void aRevisionHoldsTheReachThatCertificationAskedFor() {
    var counterexamples = new Counterexamples(List.of(Box.point(0.5)), Optional.of(box(-2, 2)));
    Proposal revised = first(unstable, 1).revise(counterexamples).orElseThrow().proposal();

    assertThat(revised.solution().reach().contains(box(-2, 2))).isTrue();
  }

  // Every step moves right by at least 0.1, so no barrier exists.
  @Test
  void aHopelessProblemClimbsTheWholeLadderAndLeavesANearMiss() {
    try (Workers workers = new Workers(1)) {
      ClosedLoopSearch search = search(Plants.controlled("x + 0.2 + u/10"), workers);
      while (search.hasMore()) {
        assertThat(search.next()).isEmpty();
      }

      assertThat(search.highestDegree()).isEqualTo(8);
      assertThat(search.shortfall()).isPresent();
    }
  }

  @Test
  void givenDegreesLeaveOnlyTheMultiplierToClimb() {
    Problem problem =
        unstable.set("method.barrier-degree: 2", "method.controller-degree: 1").problem();

    assertThat(Rung.ladder(problem))
        .filteredOn(rung -> !rung.zoomed())
        .extracting(rung -> rung.form().multiplierDegree())
        .containsExactly(2, 4);
  }

  private static RevisableProposal first(Sketch sketch, int threads) {
    try (Workers workers = new Workers(threads)) {
      return search(sketch, workers).next().orElseThrow();
    }
  }

  private static ClosedLoopSearch search(Sketch sketch, Workers workers) {
    ProofDemands demands = new ProofDemands(false, false, List.of(0.0), Optional.empty());
    return new ClosedLoopSearch(sketch.problem(), Plants.dataset(sketch), demands, workers);
  }
}
