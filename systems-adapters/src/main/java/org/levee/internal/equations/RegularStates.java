package org.levee.internal.equations;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.levee.internal.equations.SlopeSurvey.Outcome;
import org.levee.internal.equations.SlopeSurvey.Regular;
import org.levee.internal.equations.SlopeSurvey.Singular;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Cuts a box of states back from the singularities of f. Faces 2i and 2i + 1 are the lower and
 * upper ends of state i. The cut of a face is the share of its way to the kept states that it has
 * moved.
 */
final class RegularStates {
  // Slopes grow without bound towards a singularity, so a face moves on by this share of the way
  // that is left. The slope of a root is then at most 6 times what it is at the kept states.
  private static final double CLEARANCE = 1.0 / 32;
  // Each costs a survey, and these place a face to a quarter of the clearance.
  private static final int HALVINGS = 7;

  private final Function<Box, Outcome> survey;
  private final Box states;
  private final Box kept;

  /** Takes the survey of f from a box of states. */
  RegularStates(Function<Box, Outcome> survey, Box states, Box kept) {
    this.survey = survey;
    this.states = states;
    this.kept =
        Box.of(
            states.dimension(),
            i ->
                new Interval(
                    states.side(i).clamp(kept.side(i).lower()),
                    states.side(i).clamp(kept.side(i).upper())));
  }

  /** Does the work of {@link SymbolicSystem#regularStates}. */
  Box find() {
    double[] cuts = new double[2 * states.dimension()];
    Outcome outcome = survey.apply(states);
    if (!(outcome instanceof Singular)) {
      return states;
    }
    while (outcome instanceof Singular singular) {
      cuts[faceTowards(singular, cuts).orElseThrow(singular::error)] = 1;
      outcome = survey.apply(box(cuts));
    }
    // A larger box must fare no worse than this smallest one.
    Predicate<Outcome> passes =
        outcome instanceof Regular
            ? Regular.class::isInstance
            : found -> !(found instanceof Singular);
    return box(
        Arrays.stream(eased(cuts, trial -> passes.test(survey.apply(box(trial)))))
            .map(cut -> cut == 0 ? 0 : cut + CLEARANCE * (1 - cut))
            .toArray());
  }

  /** Moves the faces back together, so that none takes the room of another, and then one by one. */
  private double[] eased(double[] whole, Predicate<double[]> passes) {
    List<Integer> moved =
        IntStream.range(0, whole.length).filter(face -> whole[face] > 0).boxed().toList();
    double common = least(1, cut -> passes.test(with(whole, moved, cut)));
    double[] cuts = with(whole, moved, common);
    if (moved.size() > 1) {
      for (int face : moved) {
        DoublePredicate enough = cut -> passes.test(with(cuts, List.of(face), cut));
        cuts[face] = enough.test(0) ? 0 : least(common, enough);
      }
    }
    return cuts;
  }

  /** Prefers a state on which the term depends, and then the one that leaves most room. */
  private Optional<Integer> faceTowards(Singular singular, double[] cuts) {
    double[] place = singular.cell().centre();
    return IntStream.range(0, cuts.length)
        .filter(face -> cuts[face] == 0 && beyond(face, place) > 0)
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(face -> singular.axes().get(face / 2))
                .thenComparingDouble(face -> beyond(face, place) / states.side(face / 2).width()));
  }

  /** Returns how far a point lies outside a face of the kept states. */
  private double beyond(int face, double[] point) {
    Interval side = kept.side(face / 2);
    return face % 2 == 0 ? side.lower() - point[face / 2] : point[face / 2] - side.upper();
  }

  private Box box(double[] cuts) {
    return Box.of(
        states.dimension(),
        i ->
            new Interval(
                between(states.side(i).lower(), kept.side(i).lower(), cuts[2 * i]),
                between(states.side(i).upper(), kept.side(i).upper(), cuts[2 * i + 1])));
  }

  private static double between(double from, double to, double share) {
    return Interval.of(from).hull(Interval.of(to)).clamp((1 - share) * from + share * to);
  }

  private static double[] with(double[] cuts, List<Integer> faces, double cut) {
    double[] changed = cuts.clone();
    faces.forEach(face -> changed[face] = cut);
    return changed;
  }

  /** Bisects between 0, which is not enough, and a cut that is. */
  private static double least(double known, DoublePredicate enough) {
    double low = 0;
    double high = known;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
