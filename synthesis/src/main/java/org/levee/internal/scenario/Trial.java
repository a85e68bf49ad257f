package org.levee.internal.scenario;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.Outliers;
import org.levee.internal.sampling.Samples;
import org.levee.internal.sampling.Scan;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Tally;
import org.levee.internal.text.Figures;
import org.levee.spi.ScenarioCounts;

/** Draws the samples of one attempt, solves its program, and counts support and violations. */
public final class Trial {
  private static final int KEPT = 512;
  private static final int FIRST_PREFIX = 512;
  private static final int GROWTH = 32;

  private final Simulator simulator;
  private final CheckedSolver solver;
  private final List<String> names;

  @Inject
  public Trial(Problem problem, Simulator simulator, CheckedSolver solver) {
    this.simulator = simulator;
    this.solver = solver;
    this.names = problem.names();
  }

  /**
   * A solution and what was counted for it.
   *
   * @param optimum K, the greatest g over all N samples
   * @param tolerance a validation sample violates if its g exceeds K by more
   * @param worst the samples of both kinds with the greatest g, worst first within each kind
   */
  public record Outcome(
      Solution solution,
      double optimum,
      double tolerance,
      ScenarioCounts counts,
      List<Transition> worst) {}

  /**
   * Solves a program on all N samples. Returns nothing if it is infeasible.
   *
   * @param grid where to look for outliers, if a sensitivity is to be tested
   */
  public Optional<Outcome> solve(ScenarioProgram program, Draw draw, Outliers.@Nullable Grid grid) {
    simulator.spend(draw.count() + draw.validationCount());
    WorkingSet working = new WorkingSet(program, solver);
    long prefix = Math.min(draw.count(), FIRST_PREFIX);
    Solution blank = program.solution(new double[program.variables()]);
    working.add(transitions(scan(draw.samples(), prefix, blank, Double.POSITIVE_INFINITY, null)));
    // Solving on ever longer prefixes leaves little for the passes over all N to change.
    prefix = nextPrefix(prefix, draw.count());
    Outliers.Grid unsearched = grid;
    while (true) {
      Optional<WorkingSet.Optimum> solved = working.solve();
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      WorkingSet.Optimum optimum = solved.get();
      Tally tally =
          scan(
              draw.samples(),
              prefix,
              optimum.solution(),
              optimum.level() - optimum.precision(),
              prefix == draw.count() ? unsearched : null);
      unsearched = prefix == draw.count() ? null : unsearched;
      List<Transition> violators =
          tally.worst().stream()
              .filter(sample -> sample.value() > optimum.level() + optimum.precision() / 10)
              .map(Tally.Sample::transition)
              .toList();
      boolean changed = working.add(violators);
      if (prefix == draw.count() && !changed) {
        optimum.confirm().run();
        return Optional.of(
            validate(
                optimum.solution(),
                program.variables(),
                Math.max(1, tally.above()),
                tally,
                1e-9 * program.scale(),
                draw,
                grid));
      }
      working.add(transitions(tally));
      prefix = nextPrefix(prefix, draw.count());
    }
  }

  /**
   * Solves the program whose only variable is K, for a solution fixed beforehand. Its support is
   * one sample: ties can be broken at random, which only lowers the chance of a violation.
   *
   * @param scale the size of g
   */
  public Outcome measure(Solution solution, double scale, Draw draw, Outliers.@Nullable Grid grid) {
    simulator.spend(draw.count() + draw.validationCount());
    return validate(
        solution,
        1,
        1,
        scan(draw.samples(), draw.count(), solution, Double.POSITIVE_INFINITY, grid),
        1e-9 * scale,
        draw,
        grid);
  }

  private Outcome validate(
      Solution solution,
      int variables,
      long support,
      Tally tally,
      double tolerance,
      Draw draw,
      Outliers.@Nullable Grid grid) {
    List<Transition> worst = new ArrayList<>(transitions(tally));
    long violations = 0;
    if (draw.validationCount() > 0) {
      double threshold = tally.maximum() + tolerance;
      Scan test = new Scan(names, draw.validation(), solution, threshold, threshold, KEPT, grid);
      Tally tested = simulator.scan("Validating", test, draw.validationCount());
      violations = tested.above();
      worst.addAll(transitions(tested));
    }
    return new Outcome(
        solution,
        tally.maximum(),
        tolerance,
        new ScenarioCounts(draw.count(), variables, support, draw.validationCount(), violations),
        worst);
  }

  private Tally scan(
      Samples samples,
      long count,
      Solution solution,
      double threshold,
      Outliers.@Nullable Grid grid) {
    return simulator.scan(
        "Scanning " + Figures.count(count) + " samples",
        new Scan(names, samples, solution, threshold, Double.NEGATIVE_INFINITY, KEPT, grid),
        count);
  }

  private static long nextPrefix(long prefix, long count) {
    long next = count;
    while (next / GROWTH > 4 * prefix) {
      next /= GROWTH;
    }
    return next;
  }

  private static List<Transition> transitions(Tally tally) {
    return tally.worst().stream().map(Tally.Sample::transition).toList();
  }
}
