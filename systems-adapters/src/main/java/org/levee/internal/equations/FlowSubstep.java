package org.levee.internal.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * One substep from a box X. Every solution, in Filippov's sense where v jumps, exists throughout it
 * and stays in the interior of a box Y.
 *
 * @param length holds the substep's exact length h
 * @param start X, then the held values
 * @param region Y, then the held values
 * @param rates v and its gradient on Y
 */
record FlowSubstep(FlowField field, Interval length, Box start, Box region, List<Dual> rates) {
  // A trial box exceeds the last estimate by this share of the move, so that one or two trials do.
  private static final double INFLATION = 0.2;
  // As a share of a state's range: makes room around a state at rest, and is too small to matter.
  private static final double LEAST_MARGIN = 1e-13;
  // Beyond one trial for each state, which a move needs to pass along a chain of integrators.
  private static final int SPARE_TRIALS = 12;

  /** Returns the substep, if a box W is found with X + [0, h]·v(W) in its interior. */
  static Optional<FlowSubstep> from(FlowField field, Interval length, Box start) {
    Interval times = length.hull(Interval.ZERO);
    Box rates = field.rates(start);
    for (int trial = 0; trial < field.states() + SPARE_TRIALS; trial++) {
      Box candidate = swept(field, start, times, rates, INFLATION);
      if (!candidate.sides().stream().allMatch(Interval::isBounded)) {
        break;
      }
      rates = field.rates(candidate);
      // The margin puts X + [0, h]·v(W) in the interior of this box.
      Box region = swept(field, start, times, rates, 0);
      if (candidate.contains(region)) {
        Dual[] onRegion = field.ratesWithSlopes(region);
        Box wider = rates;
        // A power's range can be lost when its exponent carries slopes; the plain one still holds.
        Arrays.setAll(
            onRegion, i -> onRegion[i].withValue(narrowed(wider.side(i), onRegion[i].value())));
        return Optional.of(new FlowSubstep(field, length, start, region, List.of(onRegion)));
      }
    }
    return Optional.empty();
  }

  /** Returns what two enclosures of one set share, or the first if the second says nothing. */
  static Interval narrowed(Interval known, Interval other) {
    return other.isBounded() ? known.intersect(other) : known;
  }

  /** Encloses the rate of a state throughout the substep. */
  Interval rate(int state) {
    return rates.get(state).value();
  }

  /** Encloses the end of a state by X + h·v(Y). */
  Interval firstOrderEnd(int state) {
    return start.side(state).plus(length.times(rate(state)));
  }

  /**
   * Encloses the end of a state by a differential inequality, which needs no continuity. To pass a
   * face of X that moves at a constant rate, a solution must be faster than it while beyond it, so
   * only the rates on that part of Y count. This keeps a sliding motion near its surface.
   */
  Interval comparisonEnd(int state) {
    Interval move = length.hull(Interval.ZERO).times(rate(state));
    Interval side = region.side(state);
    Interval top = Interval.of(start.side(state).upper());
    Interval bottom = Interval.of(start.side(state).lower());
    Interval above = new Interval(side.clamp(top.plus(move).lower()), side.upper());
    Interval below = new Interval(side.lower(), side.clamp(bottom.plus(move).upper()));
    return bottom
        .plus(length.times(rateWithin(state, below).lower()))
        .hull(top.plus(length.times(rateWithin(state, above).upper())));
  }

  private Interval rateWithin(int state, Interval side) {
    return narrowed(rate(state), field.rates(region.with(state, side)).side(state));
  }

  private static Box swept(
      FlowField field, Box start, Interval times, Box rates, double inflation) {
    return field.withStates(
        start,
        i -> {
          Interval move = times.times(rates.side(i));
          double least = LEAST_MARGIN * Math.max(field.scale(i), start.side(i).magnitude());
          // A trial box leaves room for the margin of the box that must lie in it.
          double margin = inflation == 0 ? least : inflation * move.width() + 2 * least;
          return start.side(i).plus(move).plus(Interval.symmetric(margin));
        });
  }
}
