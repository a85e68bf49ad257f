package org.levee.internal.enclosure;

import java.util.Arrays;
import java.util.List;
import org.levee.internal.interval.Dual;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.spi.BackendException;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Enclosure;

/** Lets a plugin's own enclosures stand in for equations. */
public record PluginEnclosures(DynamicalSystem system, Problem problem) implements SymbolicSystem {
  @Override
  public double[] step(double[] state, double[] input) {
    return system.step(state, input);
  }

  @Override
  public Dual[] enclose(Dual[] arguments) {
    Enclosure enclosure = on(Dual.values(arguments));
    Dual[] next = new Dual[problem.states().size()];
    Arrays.setAll(
        next,
        i ->
            Dual.of(enclosure.next().side(i), arguments.length, j -> enclosure.slopes().slope(i, j))
                .after(arguments));
    return next;
  }

  /** The plugin's own arithmetic is assumed to be accurate, as any simulator's is. */
  @Override
  public Dual[] encloseComputed(Dual[] arguments) {
    return enclose(arguments);
  }

  /** Returns whether the enclosures on and between two transitions hold both. */
  public boolean holds(Transition first, Transition second) {
    Box point = Box.point(second.point());
    Enclosure between = on(point.hull(Box.point(first.point())));
    Continuity continuity = Continuity.unconfined(problem, between.slopes());
    Box observed = continuity.enclose(point, List.of(second));
    return observed.intersect(on(point).next()).isPresent()
        && observed.intersect(between.next()).isPresent()
        && Contradiction.between(first, second, continuity).isEmpty();
  }

  private Enclosure on(Box points) {
    int states = problem.states().size();
    // A value that is undefined, or a cell that rounding has widened, may reach past the ranges.
    Box inside = points.intersect(problem.domain()).orElseGet(problem::domain);
    return system
        .enclosure(inside)
        .filter(
            given ->
                given.next().dimension() == states
                    && given.slopes().rows().size() == states
                    && given.slopes().rows().stream()
                        .allMatch(row -> row.dimension() == points.dimension()))
        .orElseThrow(
            () ->
                new BackendException(
                    "The system gave no enclosure of each state and slope on "
                        + inside.sides()
                        + "."));
  }
}
