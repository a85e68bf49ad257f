package org.levee.internal.sampling;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Transition;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;

/**
 * Tests the user's word that logged rows are independent and uniform, as far as rows can show it.
 */
public final class Uniformity {
  private static final int BINS = 8;
  private static final int MOST_REMEMBERED = 100_000;
  // A chance excess of this many standard deviations is rarer than one in 100,000.
  private static final double DEVIATIONS = 5;

  private Uniformity() {}

  /**
   * Looks for repeated rows, and applies Pearson's test to each variable, to each pair of them, and
   * to each with its value in the row before.
   *
   * @throws InputException if the rows clearly fail
   */
  public static void check(Problem problem, RecordedSystem log) {
    Box domain = problem.domain();
    int dimension = domain.dimension();
    int bins = (int) Math.max(2, Math.min(BINS, Math.sqrt((double) log.size() / 20)));
    long[][][] pairs = new long[dimension][dimension][bins * bins];
    long[][] singles = new long[dimension][bins * bins];
    int[] previous = new int[dimension];
    int[] current = new int[dimension];
    Set<Transition> early = new HashSet<>();
    long[] repeats = new long[1];
    LogRows.forEach(
        log,
        problem,
        log.size(),
        (number, row) -> {
          repeats[0] += (number < MOST_REMEMBERED ? !early.add(row) : early.contains(row)) ? 1 : 0;
          for (int i = 0; i < dimension; i++) {
            double share =
                Math.min(
                    0.999999, (row.point(i) - domain.side(i).lower()) / domain.side(i).width());
            singles[i][(int) (share * bins * bins)]++;
            previous[i] = current[i];
            current[i] = (int) (share * bins);
            // Every second row pairs with the one before, so that the pairs are independent.
            pairs[i][i][bins * previous[i] + current[i]] += number % 2;
            for (int j = 0; j < i; j++) {
              pairs[i][j][bins * current[i] + current[j]]++;
            }
          }
        });
    if (repeats[0] > 0) {
      throw rejection(Figures.count(repeats[0]) + " of them repeat an earlier row");
    }
    List<String> names = problem.names();
    for (int i = 0; i < dimension; i++) {
      require(
          singles[i], "the values of " + names.get(i) + " are not spread evenly over its range");
    }
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        require(
            pairs[i][j],
            names.get(i)
                + " depends on "
                + (i == j ? "its value in the row before" : names.get(j)));
      }
    }
  }

  /** By Wilson and Hilferty, the cube root of χ² over its degrees of freedom is nearly normal. */
  private static void require(long[] counts, String fault) {
    double expected = Arrays.stream(counts).average().orElseThrow();
    double statistic =
        Arrays.stream(counts)
            .mapToDouble(count -> Math.pow((double) count - expected, 2) / expected)
            .sum();
    double variance = 2.0 / (9 * (counts.length - 1));
    if (Math.cbrt(statistic / (counts.length - 1))
        > 1 - variance + DEVIATIONS * Math.sqrt(variance)) {
      throw rejection(fault);
    }
  }

  private static InputException rejection(String fault) {
    return new InputException(
        "system.sampling",
        "the rows are said to be independent and uniform, but " + fault,
        "Use the bound 'cover', which needs no distribution.");
  }
}
