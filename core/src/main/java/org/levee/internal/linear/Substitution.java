package org.levee.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.levee.spi.LinearProgram;

/**
 * A linear program after a change of variables x = x₀ + Tz, with its rows and its objective scaled
 * by positive factors. It has the same minimisers, and can be far better conditioned.
 */
public final class Substitution {
  /** A column that keeps less than this share of its length depends on the earlier ones. */
  private static final double DEPENDENT = 1e-13;

  private final int rowCount;

  // The affine map z ↦ (Ax − b, cᵀx, x): its value at 0, and one column for each zⱼ.
  private final double[] constant;
  private final List<double[]> columns;
  private final boolean freeDescent;

  private Substitution(
      int rowCount, double[] constant, List<double[]> columns, boolean freeDescent) {
    this.rowCount = rowCount;
    this.constant = constant;
    this.columns = columns;
    this.freeDescent = freeDescent;
  }

  /** Returns the program itself, with z = x. */
  public static Substitution of(LinearProgram program) {
    int rows = program.rowCount();
    int variables = program.variableCount();
    double[] constant = new double[rows + 1 + variables];
    double[][] columns = new double[variables][constant.length];
    for (int i = 0; i <= rows; i++) {
      double[] row = i < rows ? program.row(i) : program.objective();
      constant[i] = i < rows ? -program.limit(i) : 0;
      for (int j = 0; j < variables; j++) {
        columns[j][i] = row[j];
      }
    }
    for (int j = 0; j < variables; j++) {
      columns[j][rows + 1 + j] = 1;
    }
    return new Substitution(rows, constant, List.of(columns), false);
  }

  /** Returns the program in z. */
  public LinearProgram program() {
    double[][] rows = new double[rowCount][];
    double[] limits = new double[rowCount];
    Arrays.setAll(rows, this::row);
    Arrays.setAll(limits, this::limit);
    return new LinearProgram(row(rowCount), rows, limits);
  }

  /** Returns the limit of a row in z, which is its slack at z = 0. */
  public double limit(int row) {
    return -constant[row];
  }

  /** Returns the x that belongs to a z. */
  public double[] restore(double[] point) {
    return Arrays.copyOfRange(valueAt(point), rowCount + 1, constant.length);
  }

  /** Moves z = 0 to a point. */
  public Substitution centredAt(double[] point) {
    return new Substitution(rowCount, valueAt(point), columns, freeDescent);
  }

  /** Multiplies each row with its limit, and the objective, by positive factors. */
  public Substitution scaled(IntToDoubleFunction rowFactor, double objectiveFactor) {
    double[] factors = new double[rowCount + 1];
    Arrays.setAll(factors, i -> i < rowCount ? rowFactor.applyAsDouble(i) : objectiveFactor);
    List<double[]> scaled = columns.stream().map(column -> scale(column, factors)).toList();
    return new Substitution(rowCount, scale(constant, factors), scaled, freeDescent);
  }

  /**
   * Makes the columns of A orthonormal, by modified Gram–Schmidt. A variable whose column depends
   * on the others stays where it is, and leaves the program.
   */
  public Substitution whitened() {
    List<double[]> orthonormal = new ArrayList<>();
    boolean descends = freeDescent;
    for (double[] original : columns) {
      double[] column = original.clone();
      double costTerms = Math.abs(column[rowCount]);
      double length = lengthInRows(column);
      for (double[] earlier : orthonormal) {
        Vectors.add(column, 0, earlier, -Vectors.dot(earlier, column, 0, rowCount));
        costTerms += length * Math.abs(earlier[rowCount]);
      }
      double remainder = lengthInRows(column);
      if (remainder > Math.max(DEPENDENT * length, Double.MIN_NORMAL)) {
        orthonormal.add(Vectors.times(column, 1 / remainder));
      } else {
        descends |= Math.abs(column[rowCount]) > 100 * DEPENDENT * costTerms;
      }
    }
    return new Substitution(rowCount, constant, List.copyOf(orthonormal), descends);
  }

  /** Scales the objective, and each row that is longer than {@code shortest}, to length 1. */
  public Substitution normalised(double shortest) {
    return scaled(
        i -> Vectors.inverse(Math.max(shortest, Vectors.length(row(i)))),
        Vectors.inverse(Vectors.length(row(rowCount))));
  }

  /** Returns whether whitening met a direction that changes the objective and no row. */
  boolean hasFreeDescent() {
    return freeDescent;
  }

  private double[] row(int index) {
    double[] row = new double[columns.size()];
    Arrays.setAll(row, j -> columns.get(j)[index]);
    return row;
  }

  private double[] valueAt(double[] point) {
    double[] value = constant.clone();
    for (int j = 0; j < point.length; j++) {
      Vectors.add(value, 0, columns.get(j), point[j]);
    }
    return value;
  }

  private double lengthInRows(double[] column) {
    return Vectors.length(Arrays.copyOf(column, rowCount));
  }

  private static double[] scale(double[] column, double[] factors) {
    double[] scaled = column.clone();
    for (int i = 0; i < factors.length; i++) {
      scaled[i] *= factors[i];
    }
    return scaled;
  }
}
