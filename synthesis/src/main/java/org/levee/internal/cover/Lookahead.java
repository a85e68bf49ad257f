package org.levee.internal.cover;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.levee.internal.certification.CellProof;
import org.levee.internal.cover.Covering.Cause;
import org.levee.internal.cover.Covering.Gap;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.result.CellTree;
import org.levee.internal.sampling.Workers;
import org.levee.spi.Box;

/**
 * Follows single paths down from the open cells of a cover. With many states each level of the
 * bisection is far larger than the last, so it would meet a small fault, or its limit on cells,
 * only after minutes. This proves nothing: it can only end a cover sooner.
 */
record Lookahead(CellProof proof, Dynamics dynamics, Box whole, int states, Workers workers) {
  // Paths of each kind: enough for an order of magnitude, at the cost of one chunk of cells.
  private static final int PATHS = 24;
  // Ten halvings of each of twelve axes.
  private static final int LONGEST = 120;

  /** The most cells that it tries. */
  static final long MOST_CALLS = 2L * PATHS * (2 * LONGEST + 1);

  /**
   * What the paths showed.
   *
   * @param broken cells whose centre defeats the barrier
   * @param splits an estimate of the halvings still to come, more often too low than too high
   * @param calls the cells that were tried
   */
  record Outlook(List<Gap> broken, double splits, int calls) {}

  private record Open(Box cell, CellProof.Attempt attempt) {}

  Outlook from(List<Box> cells) {
    List<Outlook> paths =
        workers.map(
            IntStream.range(0, 2 * PATHS).boxed().toList(),
            k ->
                follow(
                    cells.get((int) ((k + 0.5) * cells.size() / (2 * PATHS))),
                    k % 2 == 0 ? Optional.of(new SplittableRandom(k)) : Optional.empty()));
    return new Outlook(
        paths.stream().flatMap(path -> path.broken.stream()).toList(),
        paths.stream().mapToDouble(Outlook::splits).sum() / PATHS * cells.size(),
        paths.stream().mapToInt(Outlook::calls).sum());
  }

  /**
   * Follows the worse half, towards a fault; or a random open one, whose branchings multiply to an
   * unbiased estimate of the tree's size (Knuth's).
   */
  private Outlook follow(Box start, Optional<SplittableRandom> random) {
    List<Box> level = List.of(start);
    double width = 1;
    double splits = 0;
    int calls = 0;
    for (int depth = 0; depth < LONGEST; depth++) {
      List<Open> tried =
          level.stream()
              .filter(cell -> !proof.isOutside(cell))
              .map(cell -> new Open(cell, proof.attempt(cell, dynamics)))
              .toList();
      calls += tried.size();
      List<Open> open = tried.stream().filter(each -> !each.attempt.isProven()).toList();
      List<Gap> broken =
          open.stream()
              .filter(each -> each.attempt.doubtful())
              .map(each -> new Gap(Cause.BROKEN, each.cell, each.attempt.nextOfCentre()))
              .toList();
      if (open.isEmpty() || !broken.isEmpty()) {
        return new Outlook(broken, splits, calls);
      }
      width *= open.size();
      splits += random.isPresent() ? width : 0;
      Open next =
          random.isPresent()
              ? open.get(random.get().nextInt(open.size()))
              : Collections.max(open, Comparator.comparingDouble(each -> each.attempt.bound()));
      int axis = new Splitting(whole, states, next.attempt).axis();
      level = List.of(CellTree.lowerHalf(next.cell, axis), CellTree.upperHalf(next.cell, axis));
    }
    return new Outlook(List.of(), splits, calls);
  }
}
