package org.levee.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.levee.spi.ConvexSolver;
import org.levee.spi.LinearProgram;

/** A point of a linear program, measured as {@link ConvexSolver#tolerance()} prescribes. */
public final class Candidate {
  /** How far multipliers may miss Aᵀy = −c, as a share of the size of the objective. */
  private static final double STATIONARITY = 1e-11;

  private final LinearProgram program;
  private final double[] point;
  private final double[] slacks;
  private final double[] sizes;

  public Candidate(LinearProgram program, double[] point) {
    this.program = program;
    this.point = point.clone();
    this.slacks = new double[program.rowCount()];
    this.sizes = new double[program.rowCount()];
    for (int i = 0; i < slacks.length; i++) {
      double[] row = program.row(i);
      slacks[i] = program.limit(i) - Vectors.dot(row, point);
      sizes[i] = Math.abs(program.limit(i)) + size(row);
    }
  }

  public double[] point() {
    return point.clone();
  }

  /** Returns (b − Ax)ᵢ. */
  public double slack(int row) {
    return slacks[row];
  }

  /** Returns |bᵢ| + Σⱼ|Aᵢⱼ|·max(1, |xⱼ|). */
  public double size(int row) {
    return sizes[row];
  }

  private double size(double[] coefficients) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += Math.abs(coefficients[j]) * unit(j);
    }
    return sum;
  }

  /** Returns the first row that the point breaks by more than the tolerance. */
  OptionalInt brokenRow(double tolerance) {
    return IntStream.range(0, slacks.length)
        .filter(i -> !(Double.isFinite(sizes[i]) && slacks[i] >= -tolerance * sizes[i]))
        .findFirst();
  }

  /**
   * Returns whether the point meets the rows, and multipliers y ≥ 0 were found with Aᵀy = −c and
   * yᵀ(b − Ax) within the tolerance. By weak duality no feasible point is better by more than that.
   */
  public boolean isOptimal(double tolerance) {
    if (brokenRow(tolerance).isPresent()) {
      return false;
    }
    double objectiveSize = size(program.objective());
    // At a vertex the active rows suffice, and they are few.
    return objectiveSize == 0
        || hasMultipliers(objectiveSize, tolerance, tolerance)
        || hasMultipliers(objectiveSize, tolerance, Double.POSITIVE_INFINITY);
  }

  /** Solves Aᵀy = −c and yᵀ(b − Ax) + spare = gap, over the rows that are near enough. */
  private boolean hasMultipliers(double objectiveSize, double gap, double nearness) {
    int last = point.length;
    List<double[]> near = new ArrayList<>();
    for (int i = 0; i < slacks.length; i++) {
      if (slacks[i] <= nearness * sizes[i]) {
        double[] column = inUnits(program.row(i), 1 / sizes[i]);
        column[last] = Math.max(0, slacks[i] / sizes[i]) / gap;
        near.add(column);
      }
    }
    double[] spare = new double[last + 1];
    spare[last] = 1;
    near.add(spare);
    double[][] columns = near.stream().filter(Candidate::isFinite).toArray(double[][]::new);
    double[] target = inUnits(program.objective(), -1 / objectiveSize);
    target[last] = 1;

    double[] multipliers = NonNegativeLeastSquares.solve(columns, target);
    double rounding = 1e-14 * Arrays.stream(multipliers).sum();
    return Vectors.length(NonNegativeLeastSquares.residual(columns, target, multipliers))
        <= Math.min(gap, STATIONARITY + rounding);
  }

  /** Returns factor·coefficientⱼ·max(1, |xⱼ|), with room for one more entry. */
  private double[] inUnits(double[] coefficients, double factor) {
    double[] scaled = new double[point.length + 1];
    for (int j = 0; j < point.length; j++) {
      scaled[j] = factor * coefficients[j] * unit(j);
    }
    return scaled;
  }

  private double unit(int variable) {
    return Math.max(1, Math.abs(point[variable]));
  }

  private static boolean isFinite(double[] column) {
    return Double.isFinite(Vectors.length(column));
  }
}
