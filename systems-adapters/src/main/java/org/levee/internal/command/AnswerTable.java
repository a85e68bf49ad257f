package org.levee.internal.command;

import org.levee.internal.numbers.PagedArray;

/** Every point asked so far, with its answer: a hash table that spills to disk past a limit. */
final class AnswerTable implements AutoCloseable {
  private final int dimension;
  private final int states;
  private final long heapBytes;
  // Each row is a point and then its answer.
  private final PagedArray rows;
  // Open addressing; a slot holds 1 + the number of a row, or 0.
  private PagedArray slots;
  private long capacity = 1024;
  private long size;

  AnswerTable(int dimension, int states, long heapBytes) {
    this.dimension = dimension;
    this.states = states;
    this.heapBytes = heapBytes;
    this.rows = new PagedArray(heapBytes);
    this.slots = new PagedArray(heapBytes / 2);
  }

  long size() {
    return size;
  }

  /** Returns the row of a point. A new point gets the next row, whose answer is yet to be set. */
  long rowOf(double[] point) {
    long slot = firstSlot(point);
    for (long entry = slots.get(slot); entry != 0; entry = slots.get(slot)) {
      if (holds(entry - 1, point)) {
        return entry - 1;
      }
      slot = (slot + 1) & (capacity - 1);
    }
    rows.setDoubles(start(size), point);
    slots.set(slot, ++size);
    if (2 * size > capacity) {
      rehash();
    }
    return size - 1;
  }

  double[] point(long row) {
    return rows.getDoubles(start(row), new double[dimension]);
  }

  double[] answer(long row) {
    return rows.getDoubles(start(row) + dimension, new double[states]);
  }

  void setAnswer(long row, double[] answer) {
    rows.setDoubles(start(row) + dimension, answer);
  }

  @Override
  public void close() {
    rows.close();
    slots.close();
  }

  private void rehash() {
    slots.close();
    slots = new PagedArray(heapBytes / 2);
    capacity *= 2;
    for (long row = 0; row < size; row++) {
      long slot = firstSlot(point(row));
      while (slots.get(slot) != 0) {
        slot = (slot + 1) & (capacity - 1);
      }
      slots.set(slot, row + 1);
    }
  }

  /** Cell centres differ only in their high bits, so each round folds those down. */
  private long firstSlot(double[] point) {
    long hash = 0;
    for (double coordinate : point) {
      // Adding 0 makes −0 and 0 one point.
      hash ^= Double.doubleToLongBits(coordinate + 0.0);
      hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 29)) * 0x9E3779B97F4A7C15L;
    }
    return hash >>> (Long.SIZE - Long.numberOfTrailingZeros(capacity));
  }

  private boolean holds(long row, double[] point) {
    for (int axis = 0; axis < dimension; axis++) {
      if (rows.getDouble(start(row) + axis) != point[axis]) {
        return false;
      }
    }
    return true;
  }

  private long start(long row) {
    return row * (dimension + states);
  }
}
