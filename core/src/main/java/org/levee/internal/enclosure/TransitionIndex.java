package org.levee.internal.enclosure;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/**
 * Finds the transitions that enclose f most narrowly at a point. The enclosure of component i from
 * a transition at a has the width Σⱼ width(Jᵢⱼ)·|zⱼ − aⱼ|, so each component has its own nearest
 * neighbours. A k-d tree serves them all. The choice affects tightness alone, never soundness.
 */
public final class TransitionIndex {
  private static final int NEIGHBOURS = 3;

  private final List<Transition> transitions;
  private final double[][] weights;
  // The node of a range of this array is its middle entry.
  private final int[] order;
  private final int[] splitAxes;

  public TransitionIndex(
      List<Transition> transitions, Sensitivity sensitivity, Box domain, int states) {
    this.transitions = List.copyOf(transitions);
    weights = new double[states][domain.dimension()];
    double[] pooled = new double[domain.dimension()];
    for (int i = 0; i < states; i++) {
      double total = 0;
      for (int j = 0; j < pooled.length; j++) {
        weights[i][j] =
            sensitivity.slope(i, j).width()
                + 1e-12 * domain.side(i).width() / domain.side(j).width();
        total += weights[i][j] * domain.side(j).width();
      }
      for (int j = 0; j < pooled.length; j++) {
        pooled[j] += weights[i][j] / total;
      }
    }
    order = IntStream.range(0, transitions.size()).toArray();
    splitAxes = new int[order.length];
    Arrays.setAll(pooled, j -> pooled[j] * domain.side(j).width());
    build(0, order.length, pooled);
  }

  public List<Transition> transitions() {
    return transitions;
  }

  /** Returns the numbers of the best transitions for a point, in rising order. */
  public List<Integer> numbersNear(double[] point) {
    TreeSet<Integer> found = new TreeSet<>();
    for (double[] weight : weights) {
      int[] best = new int[Math.min(NEIGHBOURS, order.length)];
      double[] distances = new double[best.length];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      visit(0, order.length, point, weight, best, distances);
      Arrays.stream(best).forEach(found::add);
    }
    return List.copyOf(found);
  }

  /** Returns the best transitions for a small box. */
  public List<Transition> near(Box point) {
    return numbersNear(point.centre()).stream().map(transitions::get).toList();
  }

  private void build(int from, int to, double[] extents) {
    if (to - from < 2) {
      return;
    }
    int axis = 0;
    for (int j = 1; j < extents.length; j++) {
      axis = extents[j] > extents[axis] ? j : axis;
    }
    int middle = (from + to) >>> 1;
    select(from, to - 1, middle, axis);
    splitAxes[middle] = axis;
    double[] halved = extents.clone();
    halved[axis] /= 2;
    build(from, middle, halved);
    build(middle + 1, to, halved);
  }

  /** Hoare's selection: puts the entry of a rank in its place along an axis. */
  private void select(int first, int last, int rank, int axis) {
    while (first < last) {
      double pivot = coordinate(rank, axis);
      int left = first;
      int right = last;
      while (left <= right) {
        while (coordinate(left, axis) < pivot) {
          left++;
        }
        while (coordinate(right, axis) > pivot) {
          right--;
        }
        if (left <= right) {
          int swapped = order[left];
          order[left++] = order[right];
          order[right--] = swapped;
        }
      }
      first = right < rank ? left : first;
      last = rank < left ? right : last;
    }
  }

  private void visit(
      int from, int to, double[] point, double[] weight, int[] best, double[] distances) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    Transition node = transitions.get(order[middle]);
    double distance = 0;
    for (int j = 0; j < weight.length; j++) {
      distance += weight[j] * Math.abs(point[j] - node.point(j));
    }
    for (int rank = best.length - 1; rank >= 0 && distance < distances[rank]; rank--) {
      if (rank + 1 < best.length) {
        best[rank + 1] = best[rank];
        distances[rank + 1] = distances[rank];
      }
      best[rank] = order[middle];
      distances[rank] = distance;
    }
    int axis = splitAxes[middle];
    double beyond = point[axis] - node.point(axis);
    visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, point, weight, best, distances);
    // A neighbour nearer by less than a fifth is not worth the search.
    if (weight[axis] * Math.abs(beyond) < 0.8 * distances[best.length - 1]) {
      visit(
          beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, point, weight, best, distances);
    }
  }

  private double coordinate(int position, int axis) {
    return transitions.get(order[position]).point(axis);
  }
}
