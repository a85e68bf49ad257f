package org.levee.internal.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.obligation.Inequality;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.result.Solution;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.search.Counterexamples;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Turns the gaps of a cover into what the search must mend. */
record GapCounterexamples(Run run, Solution solution) {
  // A face of X⁺ that was crossed moves out further, by one such part of its side.
  private static final double PARTS_OF_SIDE = 20;
  // The points from which the motion is tried, and the level of B up to which: a little beyond the
  // region, so that the next one does not just move past the states that were excluded.
  private static final int MOTIONS = 1500;
  private static final double NEAR_LEVEL = 0.3;

  Counterexamples of(Covering covering) {
    int states = run.problem().states().size();
    List<Covering.Gap> gaps =
        covering.gaps().stream()
            .filter(gap -> gap.next().sides().stream().allMatch(side -> side.magnitude() < 1e100))
            .toList();
    Box reach = gaps.stream().map(Covering.Gap::next).reduce(solution.reach(), Box::hull);
    List<Box> places = new ArrayList<>();
    for (Covering.Gap gap : gaps) {
      double[] point = gap.cell().centre();
      Box unknown = Box.point(Arrays.copyOfRange(point, states, point.length));
      places.add(
          Box.point(Arrays.copyOf(point, states))
              .times(Box.of(states, gap.next()::side))
              .times(unknown));
    }
    return new Counterexamples(
        places,
        Optional.of(Box.of(states, i -> beyond(reach.side(i), solution.reach().side(i)))),
        run.problem().betweenSamples() ? unsafeMotions(covering) : List.of());
  }

  /** Returns states in and near the region whose motion is not safe, if that of some gap is not. */
  private List<Box> unsafeMotions(Covering covering) {
    Obligations obligations = Obligations.covered(run.problem(), solution);
    Dynamics dynamics = Dynamics.derived(run.equations().orElseThrow());
    Inequality motion = obligations.others().get(obligations.others().size() - 1).inequality();
    Function<List<double[]>, List<Box>> failing =
        points ->
            run
                .workers()
                .map(
                    points,
                    point ->
                        Optional.of(Box.point(point))
                            .filter(
                                at ->
                                    !(motion
                                            .over(obligations.successor().over(at, dynamics))
                                            .upper()
                                        < 0)))
                .stream()
                .flatMap(Optional::stream)
                .map(at -> Box.of(run.problem().states().size(), at::side))
                .toList();
    List<Box> excluded =
        new ArrayList<>(
            failing.apply(covering.gaps().stream().map(gap -> gap.cell().centre()).toList()));
    if (!excluded.isEmpty()) {
      excluded.addAll(
          failing.apply(
              Scatter.over(obligations.domain().box(), 0, MOTIONS).stream()
                  .filter(
                      point ->
                          solution.barrier().evaluate(point) < solution.unsafeLevel() + NEAR_LEVEL)
                  .toList()));
    }
    return excluded;
  }

  /** Pushes out further each end of a side that has grown. */
  private static Interval beyond(Interval grown, Interval old) {
    double extra = old.width() / PARTS_OF_SIDE;
    return new Interval(
        grown.lower() - (grown.lower() < old.lower() ? extra : 0),
        grown.upper() + (grown.upper() > old.upper() ? extra : 0));
  }
}
