package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.levee.internal.result.Transition;

/** What a pass saw of g: how many samples exceed a threshold, and the worst of them all. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final int kept;
  private final List<Sample> worst = new ArrayList<>();
  private long above;
  private double floor = Double.NEGATIVE_INFINITY;

  Tally(int kept) {
    this.kept = kept;
  }

  /** A sample with its number and its g. Worse ones sort first, and ties go by number. */
  public record Sample(long number, double value, Transition transition)
      implements Serializable, Comparable<Sample> {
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
    trim();
    return List.copyOf(worst);
  }

  public double maximum() {
    return worst().get(0).value;
  }

  /** Returns a value that a later sample must exceed to be among the worst. */
  double floor() {
    return floor;
  }

  void countAbove() {
    above++;
  }

  void offer(Sample sample) {
    worst.add(sample);
    if (worst.size() >= 2 * kept) {
      trim();
    }
  }

  Tally merge(Tally other) {
    above += other.above;
    worst.addAll(other.worst);
    trim();
    return this;
  }

  private void trim() {
    Collections.sort(worst);
    if (worst.size() >= kept) {
      worst.subList(kept, worst.size()).clear();
      floor = worst.get(kept - 1).value;
    }
  }
}
