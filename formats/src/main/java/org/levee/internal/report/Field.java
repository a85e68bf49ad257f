package org.levee.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Interval;

/** A function sampled on a rectangle, and its level sets by marching squares. */
@SuppressWarnings("ArrayRecordComponent")
record Field(Interval across, Interval up, double[][] samples) {
  /** A point of a contour, and whether it lies where the samples end. */
  private record Crossing(double x, double y, boolean onRim) {}

  /** The side between two neighbouring nodes, of which the first is in the level set. */
  private record Side(int insideColumn, int insideRow, int outsideColumn, int outsideRow) {}

  /** Samples a function, which is NaN where it has no value. Counts are powers of two. */
  static Field sample(
      Interval across, Interval up, int columns, int rows, DoubleBinaryOperator function) {
    double[][] samples = new double[columns + 1][rows + 1];
    for (int column = 0; column <= columns; column++) {
      double x = Scatter.at(across, (double) column / columns);
      Arrays.setAll(
          samples[column], row -> function.applyAsDouble(x, Scatter.at(up, (double) row / rows)));
    }
    return new Field(across, up, samples);
  }

  /** Returns the finite values at the nodes that pass a test. */
  DoubleStream values(BiPredicate<Double, Double> where) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int column = 0; column <= columns(); column++) {
      for (int row = 0; row <= rows(); row++) {
        if (Double.isFinite(samples[column][row]) && where.test(x(column), y(row))) {
          found.add(samples[column][row]);
        }
      }
    }
    return found.build();
  }

  DoubleStream values() {
    return values((x, y) -> true);
  }

  Field negated() {
    double[][] negated = new double[columns() + 1][];
    Arrays.setAll(negated, k -> Arrays.stream(samples[k]).map(value -> -value).toArray());
    return new Field(across, up, negated);
  }

  /** Returns points on the edge of the set where the function is at most a level. */
  List<double[]> outline(double level) {
    return loops(level).stream()
        .flatMap(List::stream)
        .map(crossing -> new double[] {crossing.x, crossing.y})
        .toList();
  }

  /** Returns the path of the set where the function is at most a level. */
  String area(double level, Panel panel) {
    return area(level, panel, panel.pathBudget());
  }

  /** Returns that path, from a coarser grid if it would take more than so many characters. */
  String area(double level, Panel panel, int budget) {
    StringBuilder path = new StringBuilder();
    for (List<Crossing> loop : loops(level)) {
      path.append(line(loop, panel)).append('z');
    }
    return path.length() > budget && columns() > 4
        ? coarser().area(level, panel, budget)
        : path.toString();
  }

  /** Returns the path along which the function equals a level. */
  String contour(double level, Panel panel) {
    StringBuilder path = new StringBuilder();
    for (List<Crossing> loop : loops(level)) {
      int start = 0;
      for (int k = 1; k <= loop.size(); k++) {
        if (k == loop.size() || loop.get(k).onRim || loop.get(k - 1).onRim) {
          path.append(line(loop.subList(start, k), panel));
          start = k;
        }
      }
    }
    return path.length() > panel.pathBudget() && columns() > 4
        ? coarser().contour(level, panel)
        : path.toString();
  }

  private static String line(List<Crossing> points, Panel panel) {
    return panel.line(points.stream().map(point -> new double[] {point.x, point.y}).toList(), 400);
  }

  /**
   * Returns closed loops with the level set on their left. A ring of nodes beyond the grid counts
   * as outside, which closes every loop along the rim.
   */
  private List<List<Crossing>> loops(double level) {
    Map<Side, Side> following = new LinkedHashMap<>();
    for (int column = -1; column <= columns(); column++) {
      for (int row = -1; row <= rows(); row++) {
        link(column, row, level, following);
      }
    }
    List<List<Crossing>> loops = new ArrayList<>();
    while (!following.isEmpty()) {
      List<Crossing> loop = new ArrayList<>();
      Side side = following.keySet().iterator().next();
      for (; side != null; side = following.remove(side)) {
        loop.add(crossing(side, level));
      }
      loops.add(loop);
    }
    return loops;
  }

  /** Joins each side by which a walk round a square leaves the set to that by which it entered. */
  private void link(int column, int row, double level, Map<Side, Side> following) {
    int[] columns = {column, column + 1, column + 1, column};
    int[] rows = {row, row, row + 1, row + 1};
    boolean[] inside = new boolean[4];
    for (int corner = 0; corner < 4; corner++) {
      inside[corner] = value(columns[corner], rows[corner]) <= level;
    }
    for (int last = 0; last < 4; last++) {
      int after = (last + 1) % 4;
      if (inside[last] && !inside[after]) {
        int first = last;
        while (inside[(first + 3) % 4]) {
          first = (first + 3) % 4;
        }
        int before = (first + 3) % 4;
        following.put(
            new Side(columns[last], rows[last], columns[after], rows[after]),
            new Side(columns[first], rows[first], columns[before], rows[before]));
      }
    }
  }

  private Crossing crossing(Side side, double level) {
    double inside = value(side.insideColumn, side.insideRow);
    double outside = value(side.outsideColumn, side.outsideRow);
    double share = (level - inside) / (outside - inside);
    share = Double.isFinite(share) ? share : 0;
    return new Crossing(
        x(side.insideColumn + share * (side.outsideColumn - side.insideColumn)),
        y(side.insideRow + share * (side.outsideRow - side.insideRow)),
        Double.isNaN(outside));
  }

  private Field coarser() {
    int stride = rows() > 1 ? 2 : 1;
    double[][] fewer = new double[columns() / 2 + 1][rows() / stride + 1];
    for (int column = 0; column < fewer.length; column++) {
      double[] source = samples[2 * column];
      Arrays.setAll(fewer[column], row -> source[stride * row]);
    }
    return new Field(across, up, fewer);
  }

  private double value(int column, int row) {
    return column < 0 || row < 0 || column > columns() || row > rows()
        ? Double.NaN
        : samples[column][row];
  }

  private double x(double column) {
    return Scatter.at(across, column / columns());
  }

  private double y(double row) {
    return Scatter.at(up, row / rows());
  }

  private int columns() {
    return samples.length - 1;
  }

  private int rows() {
    return samples[0].length - 1;
  }
}
