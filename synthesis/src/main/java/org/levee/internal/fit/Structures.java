package org.levee.internal.fit;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.levee.internal.logs.Arguments;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;
import org.levee.spi.Settings;

/**
 * Lists the shapes of model that a problem allows, in an order that no value of its log affects.
 */
final class Structures {
  private static final int MOST_STATES = 12;
  // A written equation stays far below the limit of a formula, and can still be read.
  private static final int MOST_TERMS = 120;
  private static final int MOST_LAGS = 5;
  private static final int MOST_DEGREE = 5;
  private static final int MOST_CHOSEN_DEGREE = 3;
  // Round strides, each about a quarter longer than the last, repeat in every decade.
  private static final List<Integer> DECADE = List.of(10, 12, 15, 20, 25, 30, 40, 50, 60, 80);
  private static final List<Integer> SHORT_STRIDES = List.of(1, 2, 3, 4, 5, 6, 8);
  private static final int DECADES = 4;
  // Earlier states and inputs: none, either, both, and then two steps back.
  private static final int[][] HISTORIES = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 1}, {2, 2}};
  // Each lag adds states to the proof, so it must shorten the step about threefold to be preferred.
  private static final int LAG_COST = 2;
  // Curvature in the inputs sits badly with their mean, so it comes after curvature in the states.
  private static final double INPUT_CURVATURE_COST = 0.5;

  private Structures() {}

  /** Returns the shapes, with the simplest and shortest first. */
  static List<Structure> of(Problem problem, Map<String, Settings> given) {
    Optional<Integer> stride = number(given, "stride", 1, Integer.MAX_VALUE / 2);
    Optional<Integer> lags = number(given, "lags", 0, MOST_LAGS);
    Optional<Integer> degree = number(given, "degree", 1, MOST_DEGREE);
    List<int[]> histories =
        lags.map(count -> List.of(new int[] {count, 0}, new int[] {count, count}))
            .orElse(List.of(HISTORIES));
    Set<Structure> shapes = new LinkedHashSet<>();
    for (int rows : stride.map(List::of).orElseGet(Structures::strides)) {
      for (int[] history : histories) {
        int inputLags = problem.inputs().isEmpty() ? 0 : history[1];
        for (int power = degree.orElse(1); power <= degree.orElse(MOST_CHOSEN_DEGREE); power++) {
          shapes.add(new Structure(rows, history[0], inputLags, power, true));
          shapes.add(
              new Structure(
                  rows, history[0], inputLags, power, power == 1 || problem.driving().isEmpty()));
        }
      }
    }
    List<Structure> allowed =
        shapes.stream()
            .filter(shape -> fits(problem, shape))
            .sorted(Comparator.comparingDouble(Structures::cost))
            .toList();
    if (allowed.isEmpty()) {
      Settings cause = Objects.requireNonNull(given.get(degree.orElse(1) > 1 ? "degree" : "lags"));
      throw cause.error(
          "the model would have over " + MOST_STATES + " states or " + MOST_TERMS + " terms",
          "Lower the degree or the lags.");
    }
    return allowed;
  }

  /** Returns the part of β for the shape at a place from 0. The parts 1/(r·(r + 1)) add up to 1. */
  static double share(int place, int count) {
    double rank = place + 1.0;
    return place == count - 1 ? 1 / rank : 1 / (rank * (rank + 1));
  }

  private static List<Integer> strides() {
    Stream<Integer> longer =
        Stream.iterate(1, power -> 10 * power)
            .limit(DECADES)
            .flatMap(power -> DECADE.stream().map(rows -> rows * power));
    return Stream.concat(SHORT_STRIDES.stream(), longer).toList();
  }

  private static boolean fits(Problem problem, Structure shape) {
    Arguments arguments = Arguments.of(problem, shape);
    return arguments.states() <= MOST_STATES
        && Monomials.count(arguments.all().size(), shape.degree()) <= MOST_TERMS;
  }

  private static double cost(Structure shape) {
    return shape.stride()
        * (1.0 + LAG_COST * (shape.stateLags() + shape.inputLags()))
        * (shape.degree() + (shape.affine() ? 0 : INPUT_CURVATURE_COST));
  }

  private static Optional<Integer> number(
      Map<String, Settings> given, String key, int least, int most) {
    return Optional.ofNullable(given.get(key)).map(value -> (int) value.wholeNumber(least, most));
  }
}
