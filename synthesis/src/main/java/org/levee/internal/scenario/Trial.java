package org.levee.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.program.ScenarioProgram;
import org.levee.internal.program.WorkingSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.Tally;
import org.levee.spi.ScenarioCounts;

/** Draws the samples of one attempt, solves its program, and counts support and violations. */
public record Trial(Draw draw) {
  // Each prefix is this many times the last, so that the shorter ones cost next to nothing.
  private static final int GROWTH = 32;
  // A validation sample violates only by more than this share of g's size, which is above rounding.
  private static final double TOLERANCE = 1e-9;

  /**
   * A solution and what was counted for it.
   *
   * @param optimum K, the greatest g over all N samples
   * @param tolerance a validation sample violates if its g exceeds K by more
   * @param worst the samples of both kinds with the greatest g, worst first within each kind
   * @param broken whether a validation sample has g ≥ 0 where that matters
   */
  public record Outcome(
      Solution solution,
      double optimum,
      double tolerance,
      ScenarioCounts counts,
      List<Transition> worst,
      boolean broken) {}

  /** Solves a program on all N samples. Returns nothing if it is infeasible. */
  public Optional<Outcome> solve(ScenarioProgram program, CheckedSolver solver) {
    draw.simulator().spend(draw.count() + draw.validationCount());
    WorkingSet working = new WorkingSet(program, solver);
    long prefix = Math.min(draw.count(), Draw.KEPT);
    working.add(
        draw.scan(program.inequality(program.origin()), prefix, Double.POSITIVE_INFINITY, true)
            .transitions());
    // Solving on ever longer prefixes leaves little for the passes over all N to change.
    for (int wholePasses = 0; ; ) {
      prefix = nextPrefix(prefix, draw.count());
      Optional<WorkingSet.Optimum> solved = working.solve();
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      WorkingSet.Optimum optimum = solved.get();
      boolean whole = prefix == draw.count();
      Tally tally =
          draw.scan(
              program.inequality(optimum.solution()),
              prefix,
              optimum.level() - optimum.precision(),
              !whole || wholePasses++ > 0);
      boolean changed =
          working.add(
              tally.worst().stream()
                  .filter(sample -> sample.value() > optimum.level() + optimum.precision() / 10)
                  .map(Tally.Sample::transition)
                  .toList());
      if (whole && !changed) {
        optimum.confirm().run();
        return Optional.of(
            validate(
                optimum.solution(),
                program.variables(),
                Math.max(1, tally.above()),
                tally,
                program.scale()));
      }
      working.add(tally.transitions());
    }
  }

  /**
   * Solves the program whose only variable is K, for a solution fixed beforehand. Its support is
   * one sample: ties can be broken at random, which only lowers the chance of a violation.
   *
   * @param scale the size of g
   */
  Outcome measure(Solution solution, double scale) {
    draw.simulator().spend(draw.count() + draw.validationCount());
    return validate(
        solution,
        1,
        1,
        draw.scan(draw.obligation().inequality(), draw.count(), Double.POSITIVE_INFINITY, false),
        scale);
  }

  private Outcome validate(
      Solution solution, int variables, long support, Tally tally, double scale) {
    Obligations obligations = Obligations.sampled(draw.problem(), solution);
    Optional<Tally> tested =
        draw.validate(obligations.inequality(), tally.maximum() + TOLERANCE * scale);
    return new Outcome(
        solution,
        tally.maximum(),
        TOLERANCE * scale,
        new ScenarioCounts(
            draw.count(),
            variables,
            support,
            draw.validationCount(),
            tested.map(Tally::above).orElse(0L)),
        Stream.concat(Stream.of(tally), tested.stream())
            .flatMap(each -> each.transitions().stream())
            .toList(),
        tested.filter(some -> some.breaks(obligations.domain())).isPresent());
  }

  private static long nextPrefix(long prefix, long count) {
    long next = count;
    while (next / GROWTH > 4 * prefix) {
      next /= GROWTH;
    }
    return next;
  }
}
