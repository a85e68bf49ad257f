package org.levee.internal.enclosure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.result.Transition;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/**
 * Two transitions that cannot both occur under a sensitivity.
 *
 * @param state the component that differs too much
 * @param excess by how much, in that state's units
 */
public record Contradiction(Transition first, Transition second, int state, double excess) {
  private static final int ALL_PAIRS = 600;

  /** Returns the worst among all pairs of a few transitions, or near pairs of many. */
  public static Optional<Contradiction> among(
      List<Transition> all, Continuity continuity, Box domain) {
    List<Transition> transitions = all.stream().filter(continuity::covers).toList();
    if (transitions.size() < 2) {
      return Optional.empty();
    }
    int states = transitions.get(0).next().length;
    Stream<Optional<Contradiction>> pairs;
    if (transitions.size() <= ALL_PAIRS) {
      pairs =
          IntStream.range(1, transitions.size())
              .boxed()
              .flatMap(
                  k ->
                      transitions.subList(0, k).stream()
                          .map(other -> between(other, transitions.get(k), continuity)));
    } else {
      TransitionIndex index =
          new TransitionIndex(transitions, continuity.sensitivity(), domain, states);
      pairs =
          IntStream.range(1, transitions.size())
              .boxed()
              .flatMap(
                  k ->
                      Stream.concat(
                              Stream.of(k - 1),
                              index.numbersNear(transitions.get(k).point()).stream())
                          .map(
                              other ->
                                  between(transitions.get(other), transitions.get(k), continuity)));
    }
    return worst(pairs, domain);
  }

  /** Returns the worst among the pairs of each transition and its neighbours in an index. */
  public static Optional<Contradiction> against(
      TransitionIndex index, List<Transition> transitions, Continuity continuity, Box domain) {
    return worst(
        transitions.stream()
            .flatMap(
                step ->
                    index.numbersNear(step.point()).stream()
                        .map(other -> between(index.transitions().get(other), step, continuity))),
        domain);
  }

  /** Returns the one whose excess is the greatest share of its state's range. */
  public static Optional<Contradiction> worst(Stream<Optional<Contradiction>> pairs, Box domain) {
    return pairs
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(pair -> pair.excess / domain.side(pair.state).width()));
  }

  /** Tests one pair. The allowance for a simulator's rounding dwarfs the rounding here. */
  public static Optional<Contradiction> between(
      Transition first, Transition second, Continuity continuity) {
    if (!continuity.covers(first) || !continuity.covers(second)) {
      return Optional.empty();
    }
    double[] step = second.point();
    double length = 0;
    for (int j = 0; j < step.length; j++) {
      step[j] -= first.point(j);
      length += step[j] * step[j];
    }
    Sensitivity sensitivity = continuity.sensitivity();
    double[] excess = second.next();
    double norm = 0;
    int worst = 0;
    for (int i = 0; i < excess.length; i++) {
      double change = second.next(i) - first.next(i);
      double allowed = continuity.error(i, first.next(i)) + continuity.error(i, second.next(i));
      for (int j = 0; sensitivity instanceof Sensitivity.Jacobian && j < step.length; j++) {
        Interval slope = sensitivity.slope(i, j);
        change -= 0.5 * (slope.lower() + slope.upper()) * step[j];
        allowed += 0.5 * (slope.upper() - slope.lower()) * Math.abs(step[j]);
      }
      excess[i] = Math.max(0, Math.abs(change) - allowed);
      norm += excess[i] * excess[i];
      worst = excess[i] > excess[worst] ? i : worst;
    }
    double over =
        sensitivity instanceof Sensitivity.Lipschitz lipschitz
            ? Math.sqrt(norm) - lipschitz.constant() * Math.sqrt(length)
            : excess[worst];
    return over > 0 ? Optional.of(new Contradiction(first, second, worst, over)) : Optional.empty();
  }

  /** Shows the pair, in a clause. */
  public String describe(List<String> names) {
    return "(%s) goes to (%s), and (%s) goes to (%s); the two values of %s differ by %s more than the bound allows"
        .formatted(
            Figures.point(names, first.point()), Figures.point(names, first.next()),
            Figures.point(names, second.point()), Figures.point(names, second.next()),
            names.get(state), Figures.brief(excess));
  }
}
