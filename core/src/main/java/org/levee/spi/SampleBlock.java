package org.levee.spi;

import java.util.Objects;

/**
 * Transitions held by column, so that a system can step many in one loop. The arrays are the
 * block's own storage, are reused from call to call, and may be longer than {@link #size()}.
 */
public final class SampleBlock {
  private final double[][] states;
  private final double[][] inputs;
  private final double[][] next;
  private final int capacity;
  private int size;

  /** Makes a block of zeros whose size is its capacity. */
  public SampleBlock(int states, int inputs, int capacity) {
    this.states = new double[states][capacity];
    this.inputs = new double[inputs][capacity];
    this.next = new double[states][capacity];
    this.capacity = capacity;
    this.size = capacity;
  }

  /** Returns the number of samples in use. */
  public int size() {
    return size;
  }

  /** Sets the number of samples in use, from 0 to the capacity. */
  public void resize(int size) {
    Objects.checkFromToIndex(0, size, capacity);
    this.size = size;
  }

  /** Returns the states: {@code states()[i][k]} is xᵢ of sample k. A system only reads them. */
  public double[][] states() {
    return states;
  }

  /** Returns the inputs: {@code inputs()[j][k]} is uⱼ of sample k. A system only reads them. */
  public double[][] inputs() {
    return inputs;
  }

  /** Returns the next states, which a system writes: {@code next()[i][k]} is fᵢ at sample k. */
  public double[][] next() {
    return next;
  }
}
