package org.levee.internal.linear;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** Returns Σ left[i]·right[i] over from ≤ i &lt; to. */
  public static double dot(double[] left, double[] right, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /** Returns the Euclidean length, also where its square would overflow or underflow. */
  public static double length(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    if (largest == 0) {
      return 0;
    }
    double sum = 0;
    for (double entry : vector) {
      sum += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns Σₖ whole[first + k]·part[k]. */
  public static double dot(double[] whole, int first, double[] part) {
    double sum = 0;
    for (int k = 0; k < part.length; k++) {
      sum += whole[first + k] * part[k];
    }
    return sum;
  }

  /** Adds factor·part[k] to whole[first + k]. */
  public static void add(double[] whole, int first, double[] part, double factor) {
    for (int k = 0; k < part.length; k++) {
      whole[first + k] += factor * part[k];
    }
  }

  public static double[] times(double[] vector, double factor) {
    double[] product = new double[vector.length];
    add(product, 0, vector, factor);
    return product;
  }

  /** Returns 1/size, or 1 if the size is too small to invert. */
  public static double inverse(double size) {
    return size >= Double.MIN_NORMAL ? 1 / size : 1;
  }
}
