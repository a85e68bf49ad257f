package org.levee.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Encloses all solutions from a box over one period, in equal substeps. It follows reference points
 * cₖ, and keeps an affine map from z − c₀ to xₖ − cₖ, so that no box is carried through a rotation.
 */
record FlowIntegrator(FlowField field, double period, int substeps) {
  /**
   * All solutions from a box. Each ends at reference + M(z − origin) for some M in the map.
   *
   * @param substeps the substeps in order; each starts from a box that holds the last one's end
   * @param end holds the states at the end, then the held values
   * @param lipschitz whether the map's linear part also holds the slopes of the flow
   */
  record Solutions(
      List<FlowSubstep> substeps,
      Box end,
      Box origin,
      Box reference,
      FlowMatrix map,
      boolean lipschitz) {
    /** Encloses one component of the affine maps on a box of arguments. */
    Interval affine(int state, Box arguments) {
      return map.image(state, arguments, origin.centre()).plus(reference.side(state));
    }
  }

  /**
   * The result of one substep.
   *
   * @param map takes z − cₖ to xₖ₊₁ − cₖ₊₁
   * @param reference the point cₖ₊₁, then the held values of c₀
   */
  private record Advance(Box end, Box reference, FlowMatrix map) {}

  /** Returns the solutions, or nothing if some substep could not be enclosed. */
  Optional<Solutions> from(Box arguments) {
    if (!isBounded(arguments)) {
      return Optional.empty();
    }
    Interval length = Interval.of(period).dividedBy(Interval.of(substeps));
    double[] origin = arguments.centre();
    Box reference = Box.point(origin);
    Box current = arguments;
    List<FlowSubstep> taken = new ArrayList<>();
    FlowProduct product = null;
    boolean lipschitz = true;
    do {
      Optional<FlowSubstep> found = FlowSubstep.from(field, length, current.hull(reference));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      FlowSubstep substep = found.get();
      taken.add(substep);
      double[] point = reference.centre();
      Optional<FlowMatrix> series = FlowSeries.enclose(substep, point);
      lipschitz &= series.isPresent();
      Advance advance =
          series.map(sum -> bySeries(substep, point, sum)).orElseGet(() -> byRates(substep, point));
      product = FlowProduct.append(product, advance.map);
      reference = advance.reference;
      current = narrowed(advance, product.whole(), arguments, origin);
      if (!isBounded(current) || !isBounded(reference)) {
        return Optional.empty();
      }
    } while (taken.size() < substeps);
    return Optional.of(
        new Solutions(
            List.copyOf(taken), current, Box.point(origin), reference, product.whole(), lipschitz));
  }

  /** The mean-value form: the end from c, plus the slopes times z − c. */
  private Advance bySeries(FlowSubstep substep, double[] point, FlowMatrix series) {
    Box start = substep.start();
    Box end =
        field.withStates(
            start,
            i ->
                FlowSubstep.narrowed(
                    substep.firstOrderEnd(i), series.image(i, start, point).plus(point[i])));
    Box reference =
        field.withStates(
            Box.point(point), i -> Interval.of(point[i] + series.offset(i).midpoint()));
    return new Advance(end, reference, relativeTo(reference, point, series));
  }

  /** The whole move h·v(Y) counts as a bounded disturbance. */
  private Advance byRates(FlowSubstep substep, double[] point) {
    Box end = field.withStates(substep.start(), substep::comparisonEnd);
    Box reference = field.withStates(Box.point(point), i -> Interval.of(end.side(i).midpoint()));
    FlowMatrix move =
        new FlowMatrix(
            field.states(),
            point.length,
            (i, j) ->
                j < point.length
                    ? FlowMatrix.identity(i, j)
                    : substep.length().times(substep.rate(i)));
    return new Advance(end, reference, relativeTo(reference, point, move));
  }

  /** Turns a map that gives xₖ₊₁ − cₖ into one that gives xₖ₊₁ − cₖ₊₁. */
  private static FlowMatrix relativeTo(Box reference, double[] point, FlowMatrix map) {
    return map.with(
        (i, j) ->
            j < point.length
                ? map.at(i, j)
                : map.at(i, j).plus(Interval.of(point[i]).minus(reference.side(i))));
  }

  private Box narrowed(Advance advance, FlowMatrix whole, Box arguments, double[] origin) {
    return field.withStates(
        arguments,
        i ->
            FlowSubstep.narrowed(
                advance.end.side(i),
                whole.image(i, arguments, origin).plus(advance.reference.side(i))));
  }

  private static boolean isBounded(Box box) {
    return box.sides().stream().allMatch(Interval::isBounded);
  }
}
