package org.levee.internal.linear;

/** Arithmetic on plain arrays. */
final class Vectors {
  private Vectors() {}

  /** Returns Σ left[i]·right[i] over from ≤ i &lt; to. */
  static double dot(double[] left, double[] right, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /** Returns the Euclidean length, also where its square would overflow or underflow. */
  static double length(double[] vector) {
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

  /** Adds factor·source to the target. */
  static void addTo(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  static double[] times(double[] vector, double factor) {
    double[] product = new double[vector.length];
    addTo(product, factor, vector);
    return product;
  }

  /** Returns 1/size, or 1 if the size is too small to invert. */
  static double inverse(double size) {
    return size >= Double.MIN_NORMAL ? 1 / size : 1;
  }
}
