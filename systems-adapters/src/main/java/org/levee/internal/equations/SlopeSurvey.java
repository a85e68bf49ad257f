package org.levee.internal.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/**
 * Bounds the values and slopes of f on a box, by bisecting wherever an enclosure has no bound. What
 * intervals overestimate goes away as cells shrink; what stays in a tiny cell is a singularity. A
 * jump is none, since it is frozen.
 */
final class SlopeSurvey {
  // In interval operations, roughly: a fraction of a second.
  private static final long MOST_WORK = 3_000_000;
  private static final double TINY = 0x1p-50;
  private static final double NARROW = 1e-9;

  private final StepMap map;
  private final Tape tape;
  private final List<String> names;
  private final Box domain;
  private final Deque<Suspect> suspects = new ArrayDeque<>();
  private final List<Box> rows = new ArrayList<>();
  private Optional<Singular> undefined = Optional.empty();
  private long work;
  private boolean mayJump;

  /** What a survey found. */
  sealed interface Outcome {}

  /** No singularity. There is no sensitivity if f may jump. */
  record Regular(Optional<Sensitivity> sensitivity) implements Outcome {}

  /**
   * A place where f is undefined or not Lipschitz.
   *
   * @param cell has that place at its centre
   * @param axes those on which the term at fault seems to depend
   */
  record Singular(Box cell, BitSet axes, InputException error) implements Outcome {}

  /** The work ran out, or nothing could be isolated. */
  record Undecided() implements Outcome {}

  /**
   * A cell with no bound.
   *
   * @param node where the bound is lost
   * @param axes those on which that node depends
   * @param entry the box from which the failing substep starts
   */
  private record Suspect(Box cell, int node, BitSet axes, Box entry) {}

  private SlopeSurvey(StepMap map, List<String> names, Box domain) {
    this.map = map;
    this.tape = map.tape();
    this.names = names;
    this.domain = domain;
  }

  /**
   * Returns the bounds, or nothing if f may jump or the work ran out first.
   *
   * @throws InputException if f is undefined or not Lipschitz at some point
   */
  static Optional<Sensitivity> bound(StepMap map, List<String> names, Box domain) {
    Outcome outcome = of(map, names, domain);
    if (outcome instanceof Singular singular) {
      throw singular.error;
    }
    return outcome instanceof Regular regular ? regular.sensitivity : Optional.empty();
  }

  static Outcome of(StepMap map, List<String> names, Box domain) {
    return new SlopeSurvey(map, names, domain).run();
  }

  private Outcome run() {
    examine(domain);
    while (undefined.isEmpty() && !suspects.isEmpty() && work < MOST_WORK) {
      Suspect suspect = suspects.pop();
      Box cell = suspect.cell;
      Optional<Integer> widest =
          suspect.axes.stream()
              .filter(axis -> canSplit(cell.side(axis), axis))
              .boxed()
              .max(Comparator.comparingDouble(axis -> share(cell, axis)));
      if (widest.isEmpty()) {
        // Many substeps can spread even a tiny cell, and then nothing has been isolated.
        if (suspect.axes.stream().allMatch(axis -> share(suspect.entry, axis) < NARROW)) {
          return new Singular(
              cell,
              suspect.axes,
              tape.term(suspect.node).singular(" in the step from " + place(suspect)));
        }
        return new Undecided();
      }
      int axis = widest.get();
      Interval side = cell.side(axis);
      examine(cell.with(axis, new Interval(side.midpoint(), side.upper())));
      examine(cell.with(axis, new Interval(side.lower(), side.midpoint())));
    }
    if (undefined.isPresent()) {
      return undefined.get();
    }
    return suspects.isEmpty() && rows.stream().allMatch(SlopeSurvey::isBounded)
        ? new Regular(mayJump ? Optional.empty() : Optional.of(new Sensitivity.Jacobian(rows)))
        : new Undecided();
  }

  private void examine(Box cell) {
    Dual[] current = Dual.variables(cell);
    boolean jumps = false;
    for (int substep = 0; substep < map.substeps(); substep++) {
      FrozenJumps frozen = map.frozenFrom(current);
      Dual[] nodes = frozen.onCell();
      work += tape.size() * (cell.dimension() + 2L);
      Optional<LostBound> lost = LostBound.find(tape, nodes);
      if (lost.isPresent()) {
        BitSet axes = substep == 0 ? lost.get().axes() : allAxes();
        suspect(new Suspect(cell, lost.get().node(), axes, Dual.values(current)));
        return;
      }
      jumps = jumps || (!mayJump && mayJumpFrom(current));
      current = map.substep(current, nodes, frozen::onPart);
    }
    mayJump |= jumps;
    for (int i = 0; i < tape.states(); i++) {
      Box row = Box.of(cell.dimension(), current[i]::slope);
      if (i < rows.size()) {
        rows.set(i, rows.get(i).hull(row));
      } else {
        rows.add(row);
      }
    }
  }

  private boolean mayJumpFrom(Dual[] start) {
    return tape.mayJump()
        && !Arrays.stream(map.outputs(map.nodesFrom(start))).allMatch(Dual::isBounded);
  }

  private void suspect(Suspect suspect) {
    work += (long) tape.size() * map.substeps();
    if (undefined.isEmpty()) {
      undefined =
          map.faultAt(suspect.cell.centre(), names)
              .map(error -> new Singular(suspect.cell, suspect.axes, error));
    }
    suspects.push(suspect);
  }

  private BitSet allAxes() {
    BitSet axes = new BitSet();
    axes.set(0, domain.dimension());
    return axes;
  }

  private boolean canSplit(Interval side, int axis) {
    return side.width() > TINY * domain.side(axis).width()
        && side.lower() < side.midpoint()
        && side.midpoint() < side.upper();
  }

  private double share(Box cell, int axis) {
    double whole = domain.side(axis).width();
    return whole > 0 ? cell.side(axis).width() / whole : 0;
  }

  private String place(Suspect suspect) {
    double[] centre = suspect.cell.centre();
    return Figures.point(
        suspect.axes.stream().mapToObj(names::get).toList(),
        suspect.axes.stream()
            .mapToDouble(
                axis ->
                    Math.abs(centre[axis]) < 4 * suspect.cell.side(axis).width() ? 0 : centre[axis])
            .toArray());
  }

  private static boolean isBounded(Box row) {
    return row.sides().stream().allMatch(Interval::isBounded);
  }
}
