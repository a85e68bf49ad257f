package org.levee.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * The plane that a panel shows: two variables move, and the others stay at a point. Variables are
 * numbered as states, then inputs. One of the two may be {@link #NONE}, when that side of the panel
 * shows something else.
 */
record Slice(int across, int up, Box through) {
  static final int NONE = -1;

  /** Up to so many variables, every pair has a panel. */
  static final int MOST_PAIRED = 4;

  /** Returns planes that show each of the first so many variables: every pair, while few. */
  static List<Slice> all(int variables, Box through) {
    if (variables == 1) {
      return List.of(new Slice(0, NONE, through));
    }
    List<Slice> slices = new ArrayList<>();
    for (int first = 0; first < variables; first++) {
      for (int second = first + 1; second < variables; second++) {
        boolean neighbours = second == first + 1 && (first % 2 == 0 || second == variables - 1);
        if (variables <= MOST_PAIRED || neighbours) {
          slices.add(new Slice(first, second, through));
        }
      }
    }
    return slices;
  }

  boolean moves(int variable) {
    return variable == across || variable == up;
  }

  /** Returns the states and inputs at a point of the panel. */
  double[] at(double horizontal, double vertical) {
    double[] point = through.centre();
    if (across != NONE) {
      point[across] = horizontal;
    }
    if (up != NONE) {
      point[up] = vertical;
    }
    return point;
  }

  List<double[]> project(List<double[]> points) {
    return points.stream().map(x -> new double[] {x[across], up == NONE ? 0 : x[up]}).toList();
  }

  /** Returns whether the plane meets a box. */
  boolean cuts(Box box) {
    return IntStream.range(0, box.dimension())
        .allMatch(axis -> moves(axis) || box.side(axis).contains(through.side(axis)));
  }

  /** Returns the path of a box's shadow on the plane. */
  String shadow(Box box, Panel panel) {
    return panel.rectangle(side(box, across, panel.across()), side(box, up, panel.up()));
  }

  /** Samples a function of the states and inputs where the plane meets a box. */
  Field sample(Box box, Panel panel, int resolution, ToDoubleFunction<double[]> function) {
    return Field.sample(
        side(box, across, panel.across()),
        side(box, up, panel.up()),
        up == NONE ? resolution * 16 : resolution,
        up == NONE ? 1 : across == NONE ? resolution * 4 : resolution,
        (x, y) -> function.applyAsDouble(at(x, y)));
  }

  /** Returns the graph of a function along the first variable, finely enough to show a spike. */
  List<double[]> graph(Interval range, ToDoubleFunction<double[]> function) {
    return IntStream.rangeClosed(0, 4096)
        .mapToDouble(k -> Scatter.at(range, k / 4096.0))
        .mapToObj(x -> new double[] {x, function.applyAsDouble(at(x, 0))})
        .toList();
  }

  /** Returns an empty panel for this plane. */
  Panel panel(List<String> names, Box view, Panel.Size size) {
    Axis horizontal = Axis.of(names.get(across), view.side(across));
    return up == NONE
        ? new Panel(
            horizontal,
            Axis.of("", Interval.symmetric(1)),
            new Panel.Size(540, 70, 1),
            new Axis.Ticks(List.of(), "", ""))
        : new Panel(horizontal, Axis.of(names.get(up), view.side(up)), size);
  }

  private static Interval side(Box box, int variable, Axis axis) {
    return variable == NONE ? Axis.padded(axis.range(), 0.1) : box.side(variable);
  }
}
