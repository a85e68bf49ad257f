package org.levee.internal.search;

/** The two vector operations of the search's inner loops, on parts of plain arrays. */
final class Vectors {
  private Vectors() {}

  /** Returns Σₖ whole[first + k] · part[k]. */
  static double dot(double[] whole, int first, double[] part) {
    double sum = 0;
    for (int k = 0; k < part.length; k++) {
      sum += whole[first + k] * part[k];
    }
    return sum;
  }

  /** Adds factor · part[k] to whole[first + k]. */
  static void add(double[] whole, int first, double[] part, double factor) {
    for (int k = 0; k < part.length; k++) {
      whole[first + k] += factor * part[k];
    }
  }
}
