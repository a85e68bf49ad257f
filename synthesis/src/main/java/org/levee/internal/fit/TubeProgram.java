package org.levee.internal.fit;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.linear.Vectors;
import org.levee.internal.logs.LeastSquares;
import org.levee.internal.result.Transition;
import org.levee.spi.BackendException;
import org.levee.spi.LinearProgram;
import org.levee.spi.SolverOutcome;

/** The scenario program of one state: minimise w subject to |y − θᵀψ| ≤ w on every step. */
public record TubeProgram(CheckedSolver solver) {
  // Scaled coefficients are near 1. This only keeps a program on a few rows bounded.
  private static final double MOST_COEFFICIENT = 1e3;
  // Fixed weights of this size on θ make the optimum unique.
  private static final double TIE_BREAK = 1e-6;
  // w stays this many tolerances above 0, so that exact rows are not all active at once.
  private static final double LEAST_WIDTH = 100;
  private static final double FINEST_TOLERANCE = 1e-9;
  // A step within this many tolerances of the tube's edge counts as support.
  private static final double TIE = 10;

  @Inject
  public TubeProgram {}

  /**
   * The optimum.
   *
   * @param width w, raised to hold every step exactly
   * @param support the steps on the edge, ties included
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Optimum(double[] coefficients, double width, long support) {}

  /** Solves it on a few steps, adds those that the answer misses most, and repeats. */
  Optimum solve(List<double[]> design, double[] targets) {
    int terms = design.get(0).length;
    double tolerance = Math.max(FINEST_TOLERANCE, solver.tolerance());
    List<double[]> rows = new ArrayList<>();
    List<Double> limits = new ArrayList<>();
    // The variables are θ and then w.
    for (int variable = 0; variable <= terms; variable++) {
      for (int sign : variable < terms ? new int[] {1, -1} : new int[] {-1}) {
        double[] row = new double[terms + 1];
        row[variable] = sign;
        rows.add(row);
        limits.add(variable < terms ? MOST_COEFFICIENT : -LEAST_WIDTH * tolerance);
      }
    }
    double[] objective = new double[terms + 1];
    Arrays.setAll(objective, k -> k < terms ? TIE_BREAK / Math.sqrt(k + 2.0) : 1);
    BitSet taken = new BitSet();
    double[] residuals = new LeastSquares(design).residuals(targets);
    int[] added = worst(residuals, -1, taken, 4 * terms);
    while (true) {
      for (int step : added) {
        taken.set(step);
        for (int sign : new int[] {1, -1}) {
          rows.add(Transition.join(Vectors.times(design.get(step), sign), new double[] {-1}));
          limits.add(sign * targets[step]);
        }
      }
      LinearProgram program =
          new LinearProgram(
              objective,
              rows.toArray(double[][]::new),
              limits.stream().mapToDouble(Double::doubleValue).toArray());
      double[] point = minimiser(program);
      double[] coefficients = Arrays.copyOf(point, terms);
      residuals = LeastSquares.residuals(design, targets, coefficients);
      added = worst(residuals, point[terms], taken, 2 * terms);
      if (added.length == 0) {
        if (!solver.isOptimal(program, point)) {
          throw new BackendException(
              "The solver called a tube the narrowest that is not, so its support cannot be counted. Choose another solver.");
        }
        double edge = point[terms] - TIE * tolerance * (1 + Vectors.length(coefficients));
        return new Optimum(
            coefficients,
            Math.max(point[terms], LeastSquares.greatest(residuals)),
            Arrays.stream(residuals).filter(residual -> Math.abs(residual) >= edge).count());
      }
    }
  }

  private double[] minimiser(LinearProgram program) {
    if (solver.solve(program) instanceof SolverOutcome.Optimal optimal) {
      return optimal.point().stream().mapToDouble(Double::doubleValue).toArray();
    }
    throw new BackendException(
        "The solver found no tube, although a wide one always serves. Choose another solver.");
  }

  /** Returns the steps, not yet taken, that lie farthest outside a tube. */
  private static int[] worst(double[] residuals, double width, BitSet taken, int most) {
    return IntStream.range(0, residuals.length)
        .filter(step -> !taken.get(step) && Math.abs(residuals[step]) > width)
        .boxed()
        .sorted(Comparator.comparingDouble(step -> -Math.abs(residuals[step])))
        .limit(most)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
