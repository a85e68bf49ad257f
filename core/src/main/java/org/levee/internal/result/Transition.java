package org.levee.internal.result;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.levee.spi.SampleBlock;

/** One answer of the simulator, or one logged row: f at the point z = (x, u). */
public final class Transition implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] point;
  private final double[] next;

  public Transition(double[] point, double[] next) {
    this.point = point.clone();
    this.next = next.clone();
  }

  /** Returns one sample of a block. */
  public static Transition of(SampleBlock block, int sample) {
    int states = block.states().length;
    double[] point = new double[states + block.inputs().length];
    double[] next = new double[states];
    Arrays.setAll(point, j -> column(block, j)[sample]);
    Arrays.setAll(next, i -> block.next()[i][sample]);
    return new Transition(point, next);
  }

  /** Returns a block's values of one argument of f. */
  public static double[] column(SampleBlock block, int axis) {
    int states = block.states().length;
    return axis < states ? block.states()[axis] : block.inputs()[axis - states];
  }

  /** Returns some coordinates, then others. */
  public static double[] join(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Returns the states, the inputs and the disturbances. */
  public double[] point() {
    return point.clone();
  }

  public double point(int axis) {
    return point[axis];
  }

  public double[] state() {
    return Arrays.copyOf(point, next.length);
  }

  /** Returns the inputs, then the disturbances. */
  public double[] input() {
    return Arrays.copyOfRange(point, next.length, point.length);
  }

  public double[] next() {
    return next.clone();
  }

  public double next(int state) {
    return next[state];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transition transition
        && Arrays.equals(point, transition.point)
        && Arrays.equals(next, transition.next);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(point) + Arrays.hashCode(next);
  }

  @Override
  public String toString() {
    return Arrays.toString(point) + " -> " + Arrays.toString(next);
  }
}
