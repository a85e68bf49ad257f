package org.levee.internal.certification;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligation;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.obligation.Step;
import org.levee.internal.obligation.Wrap;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Proves every obligation of a solution on one cell of their domain. */
public record CellProof(Obligations obligations) {
  // Over this share of a state's range, the enclosure of a barrier grows coarse.
  private static final double WIDE_JUMP = 0.05;
  // Each doubles the work on a cell that holds a jump.
  private static final int MOST_JUMP_HALVINGS = 4;

  /**
   * How one cell fared.
   *
   * @param bound an upper bound on g over the cell; +∞ if another obligation may fail
   * @param form the part of g that varies over the cell
   * @param step the successor, on the branch on which g is greatest
   * @param doubtful whether the centre alone cannot be proven, so that halving will not help
   */
  public record Attempt(double bound, MeanValueForm form, Step step, boolean doubtful) {
    /** Encloses the centre's next state, the noise included. */
    public Box nextOfCentre() {
      return step.landingOfCentre();
    }

    public boolean isProven() {
      return bound < 0;
    }
  }

  /** Returns whether a cell needs no proof because no run enters it. */
  public boolean isOutside(Box cell) {
    return obligations.domain().excludes(cell);
  }

  public Attempt attempt(Box cell, Dynamics dynamics) {
    Attempt whole = onAllBranches(cell, dynamics);
    // A jump anywhere in a cell widens the enclosure at its centre, which may itself be fine.
    return whole.doubtful
            && mayJump()
            && !onAllBranches(Box.point(cell.centre()), dynamics).doubtful
        ? new Attempt(whole.bound, whole.form, whole.step, false)
        : whole;
  }

  private Attempt onAllBranches(Box cell, Dynamics dynamics) {
    Step step = obligations.successor().over(cell, dynamics);
    Wrap wrap = obligations.successor().wrap();
    List<Attempt> branches =
        wrap.branches(step).stream()
            .flatMap(
                branch -> narrowed(branch, wrap.stateBox(), mayJump() ? MOST_JUMP_HALVINGS : 0))
            .map(branch -> attempt(branch, wrap))
            .toList();
    return branches.stream()
        .max(Comparator.comparing(Attempt::doubtful).thenComparingDouble(Attempt::bound))
        .map(
            worst ->
                new Attempt(
                    branches.stream().mapToDouble(Attempt::bound).max().orElseThrow(),
                    worst.form,
                    worst.step,
                    worst.doubtful))
        .orElseGet(() -> new Attempt(Double.POSITIVE_INFINITY, step.next().get(0), step, false));
  }

  private boolean mayJump() {
    return obligations.successor() instanceof Feedback loop && loop.jumps();
  }

  /** Halving a cell never narrows a jump, so the range at its centre is halved instead. */
  private static Stream<Step> narrowed(Step step, Box states, int halvings) {
    if (halvings == 0) {
      return Stream.of(step);
    }
    Box atCentre = new Box(step.next().stream().map(MeanValueForm::atCentre).toList());
    int axis = Maximiser.widestAxis(atCentre, states);
    return atCentre.side(axis).isBounded() && Maximiser.share(atCentre, states, axis) > WIDE_JUMP
        ? step.halvedAtCentre(axis).stream().flatMap(half -> narrowed(half, states, halvings - 1))
        : Stream.of(step);
  }

  private Attempt attempt(Step step, Wrap wrap) {
    Inequality.Enclosure main = obligations.inequality().over(step);
    double bound = main.upper();
    boolean doubtful = isDoubtful(obligations.step(), main, step);
    for (Obligation other : obligations.others()) {
      if (other.domain().equals(obligations.domain()) || !other.domain().excludes(step.cell())) {
        Inequality.Enclosure part = other.inequality().over(step);
        bound = Math.max(bound, part.upper());
        doubtful |= isDoubtful(other, part, step);
      }
    }
    // The centre takes only some of the cell's branches.
    boolean taken =
        wrap.axes().stream()
            .allMatch(
                i ->
                    !step.landingOfCentre()
                        .side(i)
                        .intersect(wrap.stateBox().side(i))
                        .equals(Interval.UNDEFINED));
    return new Attempt(
        Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound,
        main.form(),
        step,
        doubtful && taken);
  }

  private static boolean isDoubtful(Obligation obligation, Inequality.Enclosure part, Step step) {
    return !(part.atCentre().upper() < 0)
        && !obligation.domain().excludes(Box.point(step.cell().centre()));
  }
}
