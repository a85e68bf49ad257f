package org.levee.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.levee.internal.numbers.PagedArray;

/** The length of every step in the logs that have a clock, in the unit of the first to name one. */
final class Timeline implements AutoCloseable {
  /**
   * The steps of one log.
   *
   * @param from its first step
   * @param to the step after its last
   * @param lastDigit the value of 1 in the finest place that its stamps have, or 0 if unknown
   * @param floatingPointError the greatest of its stamps
   */
  record Log(String name, long from, long to, double lastDigit, double floatingPointError) {}

  // A step is its length and then its line, which is negated on the first step of a run.
  private final PagedArray steps;
  private final List<Log> logs = new ArrayList<>();
  private long size;
  private Optional<TimeUnit> unit = Optional.empty();
  private boolean lacksUnit;

  /** Steps past so many bytes go to disk. */
  Timeline(long heapBytes) {
    steps = new PagedArray(heapBytes);
  }

  /** Adds a step that ends on a line. Its length is in the log's own unit, and has any sign. */
  void add(double length, long line, boolean startsRun) {
    steps.setDouble(2 * size, length);
    steps.set(2 * size + 1, startsRun ? -line : line);
    size++;
  }

  void endLog(
      String name, Optional<TimeUnit> ownUnit, double lastDigit, double floatingPointError) {
    long from = logs.isEmpty() ? 0 : logs.get(logs.size() - 1).to();
    if (from == size) {
      return;
    }
    unit = unit.or(() -> ownUnit);
    lacksUnit = lacksUnit || ownUnit.isEmpty();
    double scale = ownUnit.flatMap(own -> unit.map(own::in)).orElse(1.0);
    for (long step = from; scale != 1 && step < size; step++) {
      steps.setDouble(2 * step, scale * length(step));
    }
    logs.add(new Log(name, from, size, scale * lastDigit, scale * floatingPointError));
  }

  /** Returns the logs that have steps. */
  List<Log> logs() {
    return Collections.unmodifiableList(logs);
  }

  long size() {
    return size;
  }

  double length(long step) {
    return steps.getDouble(2 * step);
  }

  long line(long step) {
    return Math.abs(steps.get(2 * step + 1));
  }

  boolean startsRun(long step) {
    return steps.get(2 * step + 1) < 0;
  }

  /** Returns the symbol of the unit, or nothing unless every log names its own. */
  String unit() {
    return lacksUnit ? "" : unit.map(TimeUnit::symbol).orElse("");
  }

  @Override
  public void close() {
    steps.close();
  }
}
