package org.levee.internal.advice;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;
import org.levee.spi.Property;

/**
 * A problem that asks less than the user's, under the cover. Its source is still the user's, so its
 * result is never saved.
 *
 * @param change how it differs, to follow "with"
 */
record SmallerProblem(Problem problem, String change) {
  // In per cent of each width, or of a finite horizon: coarse, since each costs a search.
  private static final List<Integer> SHARES = List.of(10, 25, 50, 75);
  private static final List<Integer> HORIZONS = List.of(10, 100, 1000);
  // An end is rounded at about this digit of its range's width, so that the text is exact.
  private static final int DIGITS = 3;
  private static final int MOST_DIGITS = 15;

  /** Returns problems with ever greater parts of X₀, each about its regions' centres. */
  static Stream<SmallerProblem> byInitialSet(Problem problem) {
    return SHARES.stream().flatMap(share -> withShare(problem, share).stream());
  }

  /** Returns problems with ever longer horizons. */
  static Stream<SmallerProblem> byHorizon(Problem problem) {
    return (problem.property().horizon() instanceof Horizon.Steps own
            ? SHARES.stream().map(share -> (int) ((long) share * own.count() / 100))
            : HORIZONS.stream())
        .filter(steps -> steps > 0)
        .distinct()
        .map(
            steps ->
                new SmallerProblem(
                    changed(problem, problem.initial(), new Horizon.Steps(steps)),
                    "'horizon: " + steps + "'"));
  }

  private static Optional<SmallerProblem> withShare(Problem problem, int share) {
    List<StateSet> sets = new ArrayList<>();
    for (StateSet set : problem.initial()) {
      Box whole = set.conditions().isEmpty() ? set.box() : Scatter.boundingBox(set);
      sets.add(
          new StateSet(
              Box.of(whole.dimension(), i -> middle(whole.side(i), share)), set.conditions()));
    }
    // The middle of a ring is empty, and a proof for it would mean nothing.
    if (sets.equals(problem.initial())
        || sets.stream().anyMatch(set -> Scatter.over(set, 1).isEmpty())) {
      return Optional.empty();
    }
    String change =
        "the initial set cut to the middle %s %% of each of its ranges".formatted(share);
    return Optional.of(
        new SmallerProblem(
            changed(problem, sets, problem.property().horizon()),
            sets.size() == 1 ? change + " (" + ranges(problem, sets.get(0).box()) + ")" : change));
  }

  private static Interval middle(Interval side, int share) {
    double radius = side.width() * share / 200;
    if (radius == 0) {
      return side;
    }
    int digits = Math.min(MOST_DIGITS, DIGITS + (int) StrictMath.log10(side.magnitude() / radius));
    return new Interval(
        side.clamp(Figures.directed(side.midpoint() - radius, digits, RoundingMode.HALF_EVEN)),
        side.clamp(Figures.directed(side.midpoint() + radius, digits, RoundingMode.HALF_EVEN)));
  }

  private static String ranges(Problem problem, Box box) {
    return IntStream.range(0, box.dimension())
        .mapToObj(
            i ->
                "%s in [%s, %s]"
                    .formatted(
                        problem.names().get(i),
                        Figures.rounded(box.side(i).lower(), MOST_DIGITS),
                        Figures.rounded(box.side(i).upper(), MOST_DIGITS)))
        .collect(Collectors.joining(", "));
  }

  private static Problem changed(Problem problem, List<StateSet> initial, Horizon horizon) {
    Property own = problem.property();
    return problem
        .with("bound", Method.COVER)
        .asking(initial, new Property(own.initial(), own.unsafe(), horizon, own.onExit()));
  }
}
