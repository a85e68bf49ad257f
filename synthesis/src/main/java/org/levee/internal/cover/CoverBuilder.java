package org.levee.internal.cover;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.CellProof;
import org.levee.internal.cover.Covering.Cause;
import org.levee.internal.cover.Covering.Gap;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.run.Run;
import org.levee.internal.sensitivity.LoggedRange;
import org.levee.spi.Box;

/**
 * Covers one solution. Halving a cell is free and asking is not, so a cell is first tried with the
 * transitions already known. Its centre is asked only when their doubt outweighs the cell's size,
 * and only some of the waiting cells are asked at a time, since each answer helps its neighbours.
 */
final class CoverBuilder {
  // The cells that are tried together, on all threads.
  private static final int CHUNK = 8192;
  // Enough thin places to choose the points to record from.
  private static final int MOST_GAPS = 400;
  // A centre is asked once its doubt is this many times what the cell's size adds. From four states
  // up, cells are too many to spend on saving calls.
  private static final double PATIENCE = 1.5;
  private static final double PATIENCE_FOR_MANY_STATES = 0.25;
  // One in so many waiting cells is asked at a time.
  private static final int WAITING_PER_QUESTION = 5;
  // A cell below this share of the box is too small to halve.
  private static final double SMALLEST = 1e-9;

  // With fewer states, the limit on cells is reached in seconds, and looking ahead only costs
  // calls.
  private static final int MANY_STATES = 5;
  // An estimate of the cells must pass their limit by this factor, since it is rough.
  private static final double HOPELESS = 10;

  private final Run run;
  private final Problem problem;
  private final Box whole;
  private final Obligations obligations;
  private final CellProof proof;
  private final Knowledge knowledge;

  private final Oracle oracle;

  private final Optional<LoggedRange> estimatedOn;
  private final List<Transition> known = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final Deque<Cell> fresh = new ArrayDeque<>();
  private final List<Trying> waiting = new ArrayList<>();
  private Optional<TransitionIndex> index = Optional.empty();
  private double margin = -Double.MAX_VALUE;
  private long cells;
  private long nextLookahead = CHUNK;

  CoverBuilder(Run run, Solution solution, Knowledge knowledge, Oracle oracle) {
    this.run = run;
    this.problem = run.problem();
    this.obligations = Obligations.covered(problem, solution);
    this.whole = obligations.domain().box();
    this.proof = new CellProof(obligations);
    this.knowledge = knowledge;
    this.oracle = oracle;
    estimatedOn =
        knowledge instanceof Knowledge.Sampled sampled && sampled.estimated() && !run.canAsk()
            ? Optional.of(new LoggedRange(sampled.transitions(), problem.domain()))
            : Optional.empty();
  }

  private record Cell(CellNode node, Box box, boolean asked) {}

  /** A cell with its attempt, which is absent if no run enters the cell. */
  private record Trying(Cell cell, List<Integer> witnesses, Optional<CellProof.Attempt> attempt) {}

  /** Returns a number of cells that any workable margin stays below. */
  static long mostCells(int states) {
    return (long) Math.min(3e6, 12_500 * Math.pow(4, states));
  }

  /**
   * Builds the cover, once.
   *
   * @param progress told the share of the working box that is settled
   */
  Covering build(long mostCells, DoubleConsumer progress) {
    CellNode root = new CellNode(0);
    fresh.add(new Cell(root, whole, false));
    if (knowledge instanceof Knowledge.Sampled sampled) {
      learn(sampled.transitions());
    }
    double settled = 0;
    while (!(fresh.isEmpty() && waiting.isEmpty()) && !mustStop()) {
      if (cells > mostCells) {
        abandon(Cause.CELLS);
      } else if (fresh.isEmpty()) {
        askSome();
      } else if (cells > nextLookahead
          && index.isEmpty()
          && problem.states().size() >= MANY_STATES) {
        lookAhead(mostCells);
      } else {
        settled += tryChunk();
        progress.accept(settled);
      }
    }
    return finish(root);
  }

  /** Thin places are all worth knowing; after a broken one the design must change. */
  private boolean mustStop() {
    return gaps.size() >= MOST_GAPS || gaps.stream().anyMatch(gap -> !gap.cause().needsRows());
  }

  private void lookAhead(long mostCells) {
    nextLookahead *= 2;
    if (oracle.callsLeft() > Lookahead.MOST_CALLS) {
      Lookahead.Outlook outlook =
          new Lookahead(
                  proof,
                  Dynamics.derived(run.equations().orElseThrow()),
                  whole,
                  problem.states().size(),
                  run.workers())
              .from(fresh.stream().map(Cell::box).toList());
      oracle.count(outlook.calls());
      gaps.addAll(outlook.broken());
      if (gaps.isEmpty() && outlook.splits() > HOPELESS * (double) mostCells) {
        abandon(Cause.CELLS);
      }
    }
  }

  private double tryChunk() {
    List<Cell> chunk = new ArrayList<>();
    long room = index.isPresent() ? CHUNK : Math.min(CHUNK, oracle.callsLeft());
    while (!fresh.isEmpty() && chunk.size() < room) {
      chunk.add(fresh.remove());
    }
    if (chunk.isEmpty()) {
      abandon(Cause.CALLS);
    }
    List<Trying> tried = run.workers().map(chunk, this::attempt);
    if (index.isEmpty()) {
      oracle.count((int) tried.stream().filter(trying -> trying.attempt.isPresent()).count());
    }
    double settled = 0;
    for (Trying trying : tried) {
      settled += decide(trying) ? Math.scalb(1.0, -trying.cell.node.depth()) : 0;
    }
    return settled;
  }

  private Trying attempt(Cell cell) {
    if (proof.isOutside(cell.box)) {
      return new Trying(cell, List.of(), Optional.empty());
    }
    List<Integer> witnesses = index.map(near -> near.numbersNear(question(cell))).orElse(List.of());
    Dynamics dynamics =
        knowledge instanceof Knowledge.Sampled sampled
            ? new Continuity(problem, sampled.sensitivity())
                .dynamics(point -> witnesses.stream().map(known::get).toList())
            : Dynamics.derived(run.equations().orElseThrow());
    return new Trying(cell, witnesses, Optional.of(proof.attempt(cell.box, dynamics)));
  }

  /** Returns whether the cell is settled. */
  private boolean decide(Trying trying) {
    Cell cell = trying.cell;
    if (trying.attempt.isPresent() && isFar(cell.box)) {
      double[] centre = cell.box.centre();
      if (obligations.domain().isInRegion(centre) && isFar(Box.point(centre))) {
        gaps.add(new Gap(Cause.FAR, cell.box, trying.attempt.get().nextOfCentre()));
      } else {
        split(cell, Maximiser.widestAxis(cell.box, whole), trying.attempt.get());
      }
      return false;
    }
    if (trying.attempt.isEmpty() || trying.attempt.get().isProven()) {
      cell.node.settle(
          trying.attempt.isEmpty() ? CellTree.Status.OUTSIDE : CellTree.Status.PROVEN,
          trying.witnesses);
      trying.attempt.ifPresent(attempt -> margin = Math.max(margin, attempt.bound()));
      return true;
    }
    CellProof.Attempt attempt = trying.attempt.get();
    Splitting splitting = new Splitting(whole, problem.states().size(), attempt);
    MeanValueForm form = splitting.reducible();
    double doubt = form.atCentre().width() / 2;
    double spread = form.range().upper() - form.atCentre().upper();
    double patience = problem.states().size() <= 3 ? PATIENCE : PATIENCE_FOR_MANY_STATES;
    boolean askable = index.isPresent() && run.canAsk() && !cell.asked;
    if (askable && (attempt.doubtful() || doubt > patience * spread)) {
      waiting.add(trying);
    } else if (attempt.doubtful()) {
      gaps.add(new Gap(run.canAsk() ? Cause.BROKEN : Cause.THIN, cell.box, attempt.nextOfCentre()));
    } else {

      split(cell, splitting.axis(), attempt);
    }
    return false;
  }

  /** Returns whether the steps from some states lie beyond what an estimate can speak of. */
  private boolean isFar(Box states) {
    return estimatedOn.isPresent()
        && !estimatedOn.get().contains(Dual.values(obligations.successor().arguments(states)));
  }

  private void split(Cell cell, int axis, CellProof.Attempt attempt) {

    if (cell.node.depth() >= CellTree.MOST_DEPTH - 1
        || Maximiser.share(cell.box, whole, axis) < SMALLEST) {
      gaps.add(new Gap(run.canAsk() ? Cause.CELLS : Cause.THIN, cell.box, attempt.nextOfCentre()));
      return;
    }
    List<CellNode> halves = cell.node.split(axis);
    fresh.add(new Cell(halves.get(0), CellTree.lowerHalf(cell.box, axis), false));
    fresh.add(new Cell(halves.get(1), CellTree.upperHalf(cell.box, axis), false));
    cells++;
  }

  private void askSome() {
    int count =
        (int)
            Math.min(
                oracle.callsLeft(),
                Math.max(Math.min(2, waiting.size()), waiting.size() / WAITING_PER_QUESTION));
    if (count == 0) {
      abandon(Cause.CALLS);
      return;
    }
    Set<Integer> chosen = new TreeSet<>();
    IntStream.range(0, count).forEach(k -> chosen.add((int) ((k + 0.5) * waiting.size() / count)));
    learn(
        oracle.ask(
            chosen.stream().map(k -> question(waiting.get(k).cell)).toList(),
            chosen.stream()
                .flatMap(k -> waiting.get(k).witnesses.stream())
                .distinct()
                .map(known::get)
                .toList()));
    for (int k = 0; k < waiting.size(); k++) {
      fresh.add(new Cell(waiting.get(k).cell.node, waiting.get(k).cell.box, chosen.contains(k)));
    }
    waiting.clear();
  }

  private void learn(List<Transition> transitions) {
    known.addAll(transitions);
    index =
        Optional.of(
            new TransitionIndex(
                known,
                ((Knowledge.Sampled) knowledge).sensitivity(),
                problem.domain(),
                problem.states().size()));
  }

  private void abandon(Cause cause) {
    List<Box> open =
        Stream.concat(waiting.stream().map(Trying::cell), fresh.stream()).map(Cell::box).toList();
    int count = Math.min(MOST_GAPS, open.size());
    IntStream.range(0, count)
        .mapToObj(k -> open.get((int) ((long) k * open.size() / count)))
        .forEach(cell -> gaps.add(new Gap(cause, cell, cell)));
  }

  private double[] question(Cell cell) {
    return obligations.successor().arguments(cell.box.centre());
  }

  private Covering finish(CellNode root) {
    StringBuilder tree = new StringBuilder();
    List<List<Integer>> witnesses = new ArrayList<>();
    root.write(tree, witnesses);
    double bound = gaps.isEmpty() ? margin : Double.POSITIVE_INFINITY;
    if (!(knowledge instanceof Knowledge.Sampled sampled)) {
      return new Covering(new Evidence.Cover(tree.toString(), List.of(), bound), knowledge, gaps);
    }
    Map<Integer, Integer> numbers = new LinkedHashMap<>();
    witnesses.replaceAll(
        used ->
            used.stream()
                .map(old -> numbers.computeIfAbsent(old, unused -> numbers.size()))
                .toList());
    return new Covering(
        new Evidence.Cover(tree.toString(), witnesses, bound),
        new Knowledge.Sampled(
            sampled.sensitivity(),
            sampled.estimated(),
            numbers.keySet().stream().map(known::get).toList()),
        gaps);
  }
}
