package org.levee.internal.program;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.spi.BackendException;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves one scenario program without showing the solver all its rows: solve on a few, add the
 * worst violators, repeat.
 */
public final class WorkingSet {
  private static final int MOST_ROUNDS = 300;
  private static final Logger LOG = LoggerFactory.getLogger(WorkingSet.class);

  private final ScenarioProgram program;
  private final CheckedSolver solver;
  private final double[] objective;
  private final List<Row> rows;
  private final List<Row> fixedRows;
  private final List<Row> sampledRows = new ArrayList<>();
  private final Set<Transition> seen = new HashSet<>();
  private final List<Row> working = new ArrayList<>();

  public WorkingSet(ScenarioProgram program, CheckedSolver solver) {
    this.program = program;
    this.solver = solver;
    objective = program.objective();
    rows = new ArrayList<>(program.bounds());
    fixedRows = new ArrayList<>(program.fixedRows());
  }

  /**
   * The optimum over the samples added so far.
   *
   * @param level the K of the linear program, for the solution's own g
   * @param precision how far a sample's g may be from K and still be active
   * @param support the added samples that are active
   * @param confirm throws unless multipliers show that the solver's point is optimal
   */
  public record Optimum(
      Solution solution, double level, double precision, long support, Runnable confirm) {}

  /** Adds samples, and returns whether any was new. */
  public boolean add(Collection<Transition> samples) {
    int before = seen.size();
    samples.stream().filter(seen::add).forEach(sample -> sampledRows.add(program.sampled(sample)));
    return seen.size() > before;
  }

  /** Returns the optimum, or nothing if the program is infeasible. It needs at least one sample. */
  public Optional<Optimum> solve() {
    if (working.isEmpty()) {
      working.addAll(take(sampledRows, row -> 1));
      rows.addAll(working);
      rows.addAll(take(fixedRows, row -> 1));
    }
    for (int round = 1; ; round++) {
      LinearProgram relaxed = Row.program(objective, rows);
      SolverOutcome outcome = solver.solve(relaxed);
      if (outcome instanceof SolverOutcome.Infeasible) {
        return Optional.empty();
      }
      if (!(outcome instanceof SolverOutcome.Optimal optimal)) {
        throw new BackendException(
            "The solver called a program unbounded whose variables are all bounded. Choose another solver.");
      }
      double[] point = optimal.point().stream().mapToDouble(Double::doubleValue).toArray();
      ToDoubleFunction<Row> violation =
          row -> row.excess(point) / row.size(point) - Math.min(1e-9, solver.tolerance());
      List<Row> violated = take(sampledRows, violation);
      working.addAll(violated);
      int before = rows.size();
      rows.addAll(violated);
      rows.addAll(take(fixedRows, violation));
      if (rows.size() - before < program.variables() && round < MOST_ROUNDS) {
        program.cuts(point).stream()
            .filter(cut -> cut.excess(point) > solver.tolerance() * cut.size(point))
            .forEach(rows::add);
      }
      if (rows.size() == before) {
        LOG.debug(
            "K = {} after {} rounds, with {} rows", point[0] * program.scale(), round, before);
        return Optional.of(optimum(relaxed, point));
      }
    }
  }

  private Optimum optimum(LinearProgram relaxed, double[] point) {
    Solution solution = program.solution(point);
    // The solution's c may differ from the solver's by a constant, which moves K by as much.
    Transition any = seen.iterator().next();
    double shift =
        program.inequality(solution).at(any)
            - program.scale() * (program.sampled(any).excess(point) + point[0]);
    double size = working.stream().mapToDouble(row -> row.size(point)).max().orElseThrow();
    double precision = 10 * size * Math.max(1e-10, solver.tolerance());
    long support =
        Stream.concat(working.stream(), sampledRows.stream())
            .filter(row -> row.excess(point) > -precision)
            .count();
    Runnable confirm =
        () -> {
          if (!solver.isOptimal(relaxed, point)) {
            throw new BackendException(
                "The solver called a point optimal that is not, so its support cannot be counted. Choose another solver.");
          }
        };
    return new Optimum(
        solution,
        program.scale() * point[0] + shift,
        program.scale() * precision,
        support,
        confirm);
  }

  /** Removes and returns the worst violator and a spread of the others, which tend to cluster. */
  private List<Row> take(List<Row> waiting, ToDoubleFunction<Row> violation) {
    record Violator(Row row, double amount) {}
    List<Violator> violators = new ArrayList<>();
    for (Row row : waiting) {
      double amount = violation.applyAsDouble(row);
      if (amount > 0) {
        violators.add(new Violator(row, amount));
      }
    }
    violators.sort(Comparator.comparingDouble(Violator::amount).reversed());
    int count = Math.min(violators.size(), 2 * program.variables());
    Set<Row> taken = new LinkedHashSet<>();
    for (int k = 0; k < count; k++) {
      taken.add(
          violators.get(k + (int) ((violators.size() - count) * Math.pow((double) k / count, 3)))
              .row);
    }
    waiting.removeIf(taken::contains);
    return List.copyOf(taken);
  }
}
