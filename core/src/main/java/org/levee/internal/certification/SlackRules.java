package org.levee.internal.certification;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.levee.spi.Box;

/**
 * From a probability to a slack: if g exceeded K + slack at some point, it would exceed K on a set
 * of probability above ε. Each rule rounds up.
 */
public final class SlackRules {
  // Covers the rounding of a few dozen operations and library functions.
  private static final double OUTWARD = 1 + 1e-11;
  private static final int MOST_EXACT_AXES = 8;

  private SlackRules() {}

  /**
   * The paper's rule for a box: L·r, where an orthant of the ball of radius r has probability ε.
   * There is none if r exceeds the shortest side.
   */
  public static OptionalDouble ball(double epsilon, double lipschitz, Box box) {
    int n = box.dimension();
    double logVolume = box.sides().stream().mapToDouble(side -> StrictMath.log(side.width())).sum();
    double logOrthant = n / 2.0 * StrictMath.log(Math.PI / 4) - logFactorial(n / 2.0);
    double radius =
        OUTWARD * StrictMath.exp((StrictMath.log(epsilon) + logVolume - logOrthant) / n);
    return box.sides().stream().allMatch(side -> radius < side.width())
        ? OptionalDouble.of(lipschitz * radius)
        : OptionalDouble.empty();
  }

  /**
   * The rule for a box: the t with P(Σ aⱼVⱼ ≤ t) = ε, for Vⱼ uniform on [0, 1].
   *
   * @param spans aⱼ = Lⱼ·wⱼ
   */
  public static double box(double epsilon, double[] spans) {
    double[] positive = Arrays.stream(spans).filter(span -> span != 0).sorted().toArray();
    int n = positive.length;
    double upper = convex(epsilon, positive);
    if (n == 0 || epsilon >= 1 || !Double.isFinite(upper)) {
      return upper;
    }
    double logProduct = Arrays.stream(positive).map(StrictMath::log).sum();
    double simplex =
        OUTWARD * StrictMath.exp((logFactorial(n) + StrictMath.log(epsilon) + logProduct) / n);
    if (simplex <= positive[0] || n > MOST_EXACT_AXES) {
      return simplex <= positive[0] ? simplex : upper;
    }
    double lower = Math.min(simplex, upper);
    while (upper > lower * (1 + 1e-6)) {
      double middle = Math.sqrt(lower) * Math.sqrt(upper);
      if (reaches(middle, epsilon, positive)) {
        upper = middle;
      } else {
        lower = middle;
      }
    }
    return upper;
  }

  /** The rule for any convex set, whose copy shrunk by ε^(1/n) about a point has probability ε. */
  public static double convex(double epsilon, double[] spans) {
    return spans.length == 0
        ? 0
        : OUTWARD * StrictMath.pow(epsilon, 1.0 / spans.length) * Arrays.stream(spans).sum();
  }

  /**
   * Tests Σ_S (−1)^|S| (t − Σ_S aⱼ)₊ⁿ ≥ ε·n!·Π aⱼ, over the subsets S of the axes. The terms
   * cancel, so the sum is exact.
   */
  private static boolean reaches(double slack, double epsilon, double[] spans) {
    BigDecimal needed = new BigDecimal(epsilon);
    for (int j = 0; j < spans.length; j++) {
      needed = needed.multiply(new BigDecimal(spans[j])).multiply(BigDecimal.valueOf(j + 1L));
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int subset = 0; subset < 1 << spans.length; subset++) {
      BigDecimal rest = new BigDecimal(slack);
      for (int j = 0; j < spans.length; j++) {
        rest = (subset >> j & 1) == 1 ? rest.subtract(new BigDecimal(spans[j])) : rest;
      }
      if (rest.signum() > 0) {
        sum =
            Integer.bitCount(subset) % 2 == 0
                ? sum.add(rest.pow(spans.length))
                : sum.subtract(rest.pow(spans.length));
      }
    }
    return sum.compareTo(needed) >= 0;
  }

  /** Returns log Γ(x + 1) for a multiple x of ½, from Γ(1) = 1 and Γ(½) = √π. */
  private static double logFactorial(double x) {
    return x > 0
        ? StrictMath.log(x) + logFactorial(x - 1)
        : x == 0 ? 0 : StrictMath.log(Math.PI) / 2;
  }
}
