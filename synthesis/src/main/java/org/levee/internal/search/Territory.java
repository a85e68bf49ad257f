package org.levee.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The working box D and the box X⁺ of one design, which follow its region and its steps. */
final class Territory {
  private final Problem problem;
  private final Frame frame;
  private final Box initial;
  private Box workingBox;
  private Box reach;
  private Box leastReach;

  Territory(Problem problem, Box box) {
    this.problem = problem;
    frame = Frame.of(box);
    initial = problem.initial().stream().map(Scatter::boundingBox).reduce(Box::hull).orElseThrow();
    workingBox = box;
    reach = problem.stateBox();
    leastReach = reach;
  }

  Box workingBox() {
    return workingBox;
  }

  Box reach() {
    return reach;
  }

  List<StateSet> forbidden() {
    return KnownSets.forbidden(problem, workingBox, reach);
  }

  /** Makes X⁺ hold a box from now on. */
  void require(Box box) {
    leastReach = leastReach.hull(box);
  }

  /**
   * Sets X⁺ to X, pushed out generously on each face that a next state may cross.
   *
   * @param next scaled next states, by column
   * @param pad how far they may be off, on each scaled axis
   * @param keep whether X⁺ may only grow
   */
  void expect(double[][] next, IntToDoubleFunction pad, boolean keep) {
    Box expected =
        Box.of(
            next.length,
            i -> {
              Interval side = problem.stateBox().side(i);
              double below =
                  side.lower()
                      - frame.unscaled(
                          i, Arrays.stream(next[i]).min().orElseThrow() - pad.applyAsDouble(i));
              double above =
                  frame.unscaled(
                          i, Arrays.stream(next[i]).max().orElseThrow() + pad.applyAsDouble(i))
                      - side.upper();
              // A face that X₀ touches can bear no collar, whatever the model says.
              double lower =
                  below > 0 && initial.side(i).lower() > side.lower()
                      ? side.lower() - 1.2 * below - side.width() / 20
                      : side.lower();
              double upper =
                  above > 0 && initial.side(i).upper() < side.upper()
                      ? side.upper() + 1.2 * above + side.width() / 20
                      : side.upper();
              return new Interval(lower, upper);
            });
    reach = expected.hull(keep ? reach : leastReach);
  }

  /**
   * Samples are spent on the working box, so it should hold the region and little more. Returns
   * whether shrinking it around some scaled states of the region was worth doing.
   */
  boolean shrinkAround(Stream<double[]> region) {
    Box hull = region.map(state -> Box.point(frame.unscaled(state))).reduce(initial, Box::hull);
    Box smaller =
        Box.of(
            hull.dimension(),
            i ->
                hull.side(i)
                    .plus(
                        Interval.symmetric(
                            0.12 * hull.side(i).width() + 0.01 * workingBox.side(i).width()))
                    .intersect(workingBox.side(i)));
    if (share(smaller, workingBox) > 0.75) {
      return false;
    }
    workingBox = smaller;
    return true;
  }

  /** Returns the share of a box's volume that another takes. */
  static double share(Box part, Box whole) {
    return IntStream.range(0, part.dimension())
        .mapToDouble(i -> Maximiser.share(part, whole, i))
        .reduce(1, (a, b) -> a * b);
  }
}
