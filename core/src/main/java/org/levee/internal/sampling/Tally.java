package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.obligation.Domain;
import org.levee.internal.result.Transition;
import org.levee.spi.SampleBlock;

/**
 * What a pass saw of g: how many samples exceed a threshold, and the worst of them all. Those lie
 * in the slots of plain arrays, since most are soon displaced by worse ones.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final int states;
  private final int width;
  private final double[] values;
  private final long[] numbers;
  // For each slot x, u and f(x, u).
  private final double[] rows;
  // The slots in use, as a binary heap with the mildest sample at the root.
  private final int[] heap;
  private final @Nullable Outliers outliers;
  private int size;
  private long above;

  Tally(int kept, int states, int inputs, @Nullable Outliers outliers) {
    this.outliers = outliers;
    this.states = states;
    width = 2 * states + inputs;
    values = new double[kept];
    numbers = new long[kept];
    rows = new double[kept * width];
    heap = new int[kept];
  }

  /** A sample with its number and its g. Worse ones sort first, and ties go by number. */
  public record Sample(long number, double value, Transition transition)
      implements Comparable<Sample> {
    @Override
    public int compareTo(Sample other) {
      int order = Double.compare(other.value, value);
      return order != 0 ? order : Long.compare(number, other.number);
    }
  }

  /** Returns the number of samples with g above the threshold. */
  public long above() {
    return above;
  }

  /** Returns the samples with the greatest g, worst first. */
  public List<Sample> worst() {
    List<Sample> worst = new ArrayList<>();
    for (int slot = 0; slot < size; slot++) {
      int end = (slot + 1) * width;
      Transition transition =
          new Transition(
              Arrays.copyOfRange(rows, end - width, end - states),
              Arrays.copyOfRange(rows, end - states, end));
      worst.add(new Sample(numbers[slot], values[slot], transition));
    }
    Collections.sort(worst);
    return Collections.unmodifiableList(worst);
  }

  /** Returns the samples that were kept for any reason. */
  List<Transition> kept() {
    return Stream.concat(
            transitions().stream(),
            outliers == null ? Stream.empty() : outliers.transitions().stream())
        .toList();
  }

  /** Returns the transitions of the samples with the greatest g, worst first. */
  public List<Transition> transitions() {
    return worst().stream().map(Sample::transition).toList();
  }

  /** Returns whether some sample that was kept has g ≥ 0 where a domain needs g &lt; 0. */
  public boolean breaks(Domain domain) {
    return worst().stream()
        .anyMatch(sample -> sample.value() >= 0 && domain.isInRegion(sample.transition().point()));
  }

  /** Returns the greatest g, once a sample has been kept. */
  public double maximum() {
    return Arrays.stream(values, 0, size).max().orElseThrow();
  }

  /** Returns a value that a later sample must exceed to be among the worst. */
  double floor() {
    return size < heap.length ? Double.NEGATIVE_INFINITY : values[heap[0]];
  }

  void countAbove() {
    above++;
  }

  /** Keeps sample k of a block, if it is among the worst. Its value is not NaN. */
  void offer(long number, double value, SampleBlock block, int k) {
    // Adding 0 turns −0 into 0, which it equals.
    int slot = admit(number, value + 0.0);
    if (slot >= 0) {
      int place = copy(block.states(), k, slot * width);
      copy(block.next(), k, copy(block.inputs(), k, place));
    }
  }

  Tally merge(Tally other) {
    above += other.above;
    if (outliers != null && other.outliers != null) {
      outliers.merge(other.outliers);
    }
    for (int from = 0; from < other.size; from++) {
      int slot = admit(other.numbers[from], other.values[from]);
      if (slot >= 0) {
        System.arraycopy(other.rows, from * width, rows, slot * width, width);
      }
    }
    return this;
  }

  private int copy(double[][] columns, int k, int place) {
    for (int j = 0; j < columns.length; j++) {
      rows[place + j] = columns[j][k];
    }
    return place + columns.length;
  }

  /** Returns the slot for a sample's row, or −1 if all those kept are worse. */
  private int admit(long number, double value) {
    boolean full = size == heap.length;
    if (full && !isMilder(heap[0], number, value)) {
      return -1;
    }
    int slot = full ? heap[0] : size;
    heap[full ? sink(number, value) : rise(size++, number, value)] = slot;
    values[slot] = value;
    numbers[slot] = number;
    return slot;
  }

  /** Moves a gap from the root down to where a sample belongs, and returns that place. */
  private int sink(long number, double value) {
    int gap = 0;
    for (int child = 1; child < size; gap = child, child = 2 * gap + 1) {
      if (child + 1 < size
          && isMilder(heap[child + 1], numbers[heap[child]], values[heap[child]])) {
        child++;
      }
      if (!isMilder(heap[child], number, value)) {
        break;
      }
      heap[gap] = heap[child];
    }
    return gap;
  }

  private int rise(int leaf, long number, double value) {
    int gap = leaf;
    for (; gap > 0 && !isMilder(heap[(gap - 1) / 2], number, value); gap = (gap - 1) / 2) {
      heap[gap] = heap[(gap - 1) / 2];
    }
    return gap;
  }

  private boolean isMilder(int slot, long number, double value) {
    return values[slot] < value || (values[slot] == value && numbers[slot] > number);
  }
}
