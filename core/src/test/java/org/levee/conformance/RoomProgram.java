package org.levee.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.levee.internal.linear.Vectors;
import org.levee.spi.LinearProgram;

/**
 * The scenario program for the room of arXiv:2304.00729, grown by cutting planes. Its variables are
 * K, λ, γ, c and the Chebyshev coefficients of the quartics B and F. The norm limits apply to Gram
 * matrices over powers of T ≈ 25, so their cuts have large entries and leave a thin sliver.
 */
final class RoomProgram {
  private static final int BARRIER = 4;
  private static final int CONTROLLER = 9;
  private static final int VARIABLES = 14;

  /** The coefficients of 1, T, …, T⁴ in each Chebyshev polynomial of (T − 24.5)/2. */
  private static final double[][] POWERS = chebyshevInPowers();

  private final Rows rows = new Rows(VARIABLES).eachBetween(-1e4, 1e4);
  private final List<double[]> samples = new ArrayList<>();

  RoomProgram(long seed, int sampleCount) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < sampleCount; i++) {
      samples.add(new double[] {random.nextDouble(22.5, 26.5), random.nextDouble()});
    }
    samples.subList(0, 30).forEach(this::addSample);
    rows.atLeast(0, 0, 0, 0, 1).atLeast(0, 0, 1, -1, -5);
    for (int step = 0; step <= 20; step++) {
      double share = step / 20.0;
      rows.atMost(0, polynomial(BARRIER, 24 + share, 0, 0, -1));
      // The lower unsafe set reaches down to 22.2, the least next state.
      rows.atLeast(0, polynomial(BARRIER, 22.2 + 0.8 * share, 0, -1));
      rows.atLeast(0, polynomial(BARRIER, 26 + 0.5 * share, 0, -1));
      rows.atLeast(0, polynomial(CONTROLLER, 22.5 + 4 * share));
      rows.atMost(1, polynomial(CONTROLLER, 22.5 + 4 * share));
    }
  }

  /** Returns min K, with a small tie-break on the other variables. */
  LinearProgram program() {
    double[] objective = new double[VARIABLES];
    Arrays.setAll(objective, j -> j == 0 ? 1 : 1e-6 / Math.sqrt(j));
    return rows.minimise(objective);
  }

  /** Adds the worst sample and the worst direction of each norm. Returns whether any was broken. */
  boolean cutOff(double[] point) {
    boolean barrier = limitNorm(point, BARRIER, 0.1);
    boolean controller = limitNorm(point, CONTROLLER, 0.05);
    double[] excesses = samples.stream().mapToDouble(sample -> excess(sample, point)).toArray();
    int worst = 0;
    for (int i = 0; i < excesses.length; i++) {
      worst = excesses[i] > excesses[worst] ? i : worst;
    }
    boolean broken = excesses[worst] > 1e-5;
    if (broken) {
      addSample(samples.get(worst));
    }
    return barrier || controller || broken;
  }

  private void addSample(double[] sample) {
    rows.atMost(-sample[1], sampleRow(sample));
  }

  private static double excess(double[] sample, double[] point) {
    return Rows.dot(sampleRow(sample), point) + sample[1];
  }

  /** Returns the coefficients of B(f(T, u)) − B(T) − F(T) − c − K. */
  private static double[] sampleRow(double[] sample) {
    double now = sample[0];
    double next = now + 5 * (0.008 * (15 - now) + 0.0036 * (45 - now) * sample[1]);
    double[] row = polynomial(BARRIER, next, -1, 0, 0, -1);
    double[] basis = polynomial(0, now);
    for (int k = 0; k < 5; k++) {
      row[BARRIER + k] -= basis[k];
      row[CONTROLLER + k] -= basis[k];
    }
    return row;
  }

  private boolean limitNorm(double[] point, int first, double limit) {
    double[][] gram = new double[3][3];
    for (int k = 0; k < 5; k++) {
      for (int entry = 0; entry < 9; entry++) {
        gram[entry / 3][entry % 3] += point[first + k] * gramEntry(k, entry / 3 + entry % 3);
      }
    }
    double[] upper = eigenvector(gram, 1);
    double[] lower = eigenvector(gram, -1);
    double[] direction = form(gram, upper) > -form(gram, lower) ? upper : lower;
    if (Math.abs(form(gram, direction)) <= 1.001 * limit) {
      return false;
    }
    double[] row = new double[VARIABLES];
    for (int k = 0; k < 5; k++) {
      for (int entry = 0; entry < 9; entry++) {
        row[first + k] +=
            direction[entry / 3] * direction[entry % 3] * gramEntry(k, entry / 3 + entry % 3);
      }
    }
    rows.atMost(limit, row).atLeast(-limit, row);
    return true;
  }

  /** Power iteration on sign·G + ‖G‖·I, which finds the greatest eigenvalue of sign·G. */
  private static double[] eigenvector(double[][] gram, int sign) {
    double shift = Arrays.stream(gram).mapToDouble(Vectors::length).sum() + 1e-100;
    double[] vector = {0.3, 0.5, 0.8};
    for (int step = 0; step < 5000; step++) {
      double[] next = Vectors.times(vector, shift);
      for (int i = 0; i < 3; i++) {
        Vectors.add(next, 0, gram[i], sign * vector[i]);
      }
      vector = Vectors.times(next, 1 / Vectors.length(next));
    }
    return vector;
  }

  private static double form(double[][] gram, double[] vector) {
    return IntStream.range(0, 3).mapToDouble(i -> vector[i] * Vectors.dot(gram[i], vector)).sum();
  }

  /** The coefficient of a power is shared equally among the entries of its antidiagonal. */
  private static double gramEntry(int degree, int power) {
    return POWERS[degree][power] / (3 - Math.abs(power - 2));
  }

  /** Returns a row with the leading entries, and the five basis values from {@code first} on. */
  private static double[] polynomial(int first, double temperature, double... leading) {
    double[] row = Arrays.copyOf(leading, VARIABLES);
    double scaled = (temperature - 24.5) / 2;
    row[first] = 1;
    row[first + 1] = scaled;
    for (int k = first + 2; k < first + 5; k++) {
      row[k] = 2 * scaled * row[k - 1] - row[k - 2];
    }
    return row;
  }

  private static double[][] chebyshevInPowers() {
    double[][] powers = new double[5][5];
    powers[0][0] = 1;
    powers[1][0] = -12.25;
    powers[1][1] = 0.5;
    for (int k = 2; k < 5; k++) {
      for (int power = 0; power <= k; power++) {
        double shifted = power == 0 ? 0 : powers[k - 1][power - 1];
        powers[k][power] = shifted - 24.5 * powers[k - 1][power] - powers[k - 2][power];
      }
    }
    return powers;
  }
}
