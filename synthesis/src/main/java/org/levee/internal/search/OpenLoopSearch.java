package org.levee.internal.search;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.program.OpenLoopProgram;
import org.levee.internal.program.OpenLoopProgram.Shape;
import org.levee.internal.program.WorkingSet;
import org.levee.internal.result.Transition;
import org.levee.spi.BasisFunction;
import org.levee.spi.Box;

/**
 * Tries the shapes of the paper's program that a problem leaves open, on the samples seen so far.
 */
public final class OpenLoopSearch {
  private static final List<Double> STEEPNESS = List.of(2.0, 8.0, 32.0, 256.0);

  private final Problem problem;
  private final BasisFunction basis;
  private final CheckedSolver solver;

  @Inject
  public OpenLoopSearch(Problem problem, BasisFunction basis, CheckedSolver solver) {
    this.problem = problem;
    this.basis = basis;
    this.solver = solver;
  }

  /** Returns the shapes to try, one list for each degree, lowest first. */
  public List<List<Shape>> shapes() {
    Method method = problem.method();
    int states = problem.states().size();
    List<Integer> degrees =
        method
            .barrierDegree()
            .map(List::of)
            .orElse(states <= 2 ? List.of(4, 6) : states <= 4 ? List.of(2, 4) : List.of(2));
    return degrees.stream()
        .map(
            degree ->
                (method.barrierNorm().isPresent() ? STEEPNESS.subList(0, 1) : STEEPNESS)
                    .stream()
                        .map(
                            steepness ->
                                new Shape(
                                    degree,
                                    method
                                        .controllerDegree()
                                        .orElse(method.controllerNorm().isPresent() ? 4 : 1),
                                    steepness))
                        .toList())
        .toList();
  }

  public OpenLoopProgram program(Shape shape, Box reach) {
    return new OpenLoopProgram(problem, basis, shape, reach);
  }

  /** Solves a program on those of some transitions whose inputs are allowed, if any are. */
  public Optional<WorkingSet.Optimum> solve(OpenLoopProgram program, List<Transition> transitions) {
    WorkingSet working = new WorkingSet(program, solver);
    return working.add(allowed(transitions)) ? working.solve() : Optional.empty();
  }

  /** Returns the transitions whose inputs lie in U. */
  public List<Transition> allowed(List<Transition> transitions) {
    return transitions.stream()
        .filter(known -> InputConstraint.allHold(problem.inputConstraints(), known.input()))
        .toList();
  }
}
