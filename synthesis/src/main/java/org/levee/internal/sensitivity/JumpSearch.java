package org.levee.internal.sensitivity;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/** Bisects between two answers that differ too much, to tell a jump from a steep slope. */
record JumpSearch(Problem problem, Simulator simulator, Sensitivity sensitivity) {
  // The two points are then 10⁻⁹ of their first distance apart.
  private static final int HALVINGS = 30;
  // On a slope, the difference soon falls below this share of the contradiction.
  private static final double REMAINING = 0.25;

  /** Returns the two sides of a jump between a pair, if there is one and the calls allow. */
  Optional<Contradiction> between(Contradiction pair) {
    if (simulator.log().isPresent()
        || problem.system().kind().isSymbolic()
        || simulator.callsLeft() < HALVINGS) {
      return Optional.empty();
    }
    int state = pair.state();
    Transition first = pair.first();
    Transition second = pair.second();
    double least =
        REMAINING * pair.excess()
            + 2 * new Continuity(problem, sensitivity).error(state, first.next(state));
    for (int k = 0; k < HALVINGS && difference(first, second, state) > least; k++) {
      Transition middle =
          simulator
              .ask(List.of(Box.point(first.point()).hull(Box.point(second.point())).centre()))
              .get(0);
      if (difference(first, middle, state) > difference(middle, second, state)) {
        second = middle;
      } else {
        first = middle;
      }
    }
    return difference(first, second, state) > least
        ? Optional.of(new Contradiction(first, second, state, pair.excess()))
        : Optional.empty();
  }

  /** Says where the answer jumps, in a clause. */
  String describe(Contradiction jump) {
    return "the next value of %s jumps from %s to %s at %s"
        .formatted(
            problem.names().get(jump.state()),
            Figures.brief(jump.first().next(jump.state())),
            Figures.brief(jump.second().next(jump.state())),
            Figures.point(problem.names(), jump.first().point()));
  }

  /** Returns the remedies for a jump, the likeliest first. */
  List<String> advice(Contradiction jump) {
    String name = problem.names().get(jump.state());
    double size = Math.abs(jump.first().next(jump.state()) - jump.second().next(jump.state()));
    boolean wraps = size > problem.stateBox().side(jump.state()).width() / 2;
    return List.of(
        wraps
            ? "If " + name + " wraps round its range, list it under 'periodic'."
            : "Declare 'noise' of at least "
                + Figures.rounded(size, 2)
                + " for "
                + name
                + ", which covers the jump.",
        "Narrow the ranges to one side of the jump, or give the system as equations, with 'if' or 'sign'.");
  }

  /** Leaves out what the middle slopes explain. */
  private double difference(Transition from, Transition to, int state) {
    return Math.abs(
        to.next(state)
            - from.next(state)
            - IntStream.range(0, from.point().length)
                .mapToDouble(
                    j -> sensitivity.slope(state, j).midpoint() * (to.point(j) - from.point(j)))
                .sum());
  }
}
