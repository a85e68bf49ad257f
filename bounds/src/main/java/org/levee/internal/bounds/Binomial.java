package org.levee.internal.bounds;

/**
 * The binomial distribution in logarithms, for any {@code long} number of trials. No formula
 * subtracts two numbers of the size of n, so 10¹⁵ trials at p = 10⁻¹⁴ lose no digits. {@link
 * StrictMath} makes the values the same on every machine.
 *
 * @param trials n ≥ 0, a whole number
 * @param probability p, strictly between 0 and 1
 */
record Binomial(double trials, double probability) {
  private static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);

  /** Returns log P(X ≤ count). */
  double logAtMost(double count) {
    if (count >= trials) {
      return 0;
    }
    return liesAboveMean(count + 1)
        ? logComplement(logMass(count + 1) + logUpperRatio(count + 1))
        : logMass(count) + logLowerRatio(count);
  }

  /** Returns log (P(X ≥ count) / P(X = count)), for a count from 1 to n. */
  double logTailOverMass(double count) {
    if (count >= trials) {
      return 0;
    }
    return liesAboveMean(count)
        ? logUpperRatio(count)
        : logComplement(logAtMost(count - 1)) - logMass(count);
  }

  private boolean liesAboveMean(double count) {
    return count >= (trials + 1) * probability;
  }

  /** P(X ≥ j) is the regularised beta function Iₚ(j, n − j + 1). */
  private double logUpperRatio(double count) {
    double distance = count - (trials + 1) * probability;
    double fraction = betaFraction(count, trials - count + 1, probability, distance);
    return StrictMath.log(count * (1 - probability) / fraction);
  }

  /** P(X ≤ j) is I₁₋ₚ(n − j, j + 1). */
  private double logLowerRatio(double count) {
    double distance = (trials + 1) * probability - (count + 1);
    double fraction = betaFraction(trials - count, count + 1, 1 - probability, distance);
    return StrictMath.log((trials - count) * probability / fraction);
  }

  /** Returns log P(X = count), in Loader's saddle-point form. */
  private double logMass(double count) {
    if (count == 0) {
      return trials * StrictMath.log1p(-probability);
    }
    if (count == trials) {
      return trials * StrictMath.log(probability);
    }
    double rest = trials - count;
    double excess = count - trials * probability;
    return stirlingError(trials)
        - stirlingError(count)
        - stirlingError(rest)
        - deviance(count, trials * probability, excess)
        - deviance(rest, trials * (1 - probability), -excess)
        - 0.5 * (LOG_TWO_PI + StrictMath.log(count * (rest / trials)));
  }

  /**
   * Returns xᵃ(1 − x)ᵇ / (B(a, b)·Iₓ(a, b)) by the continued fraction of DiDonato and Morris. For a
   * whole b and a distance a − (a + b)x ≥ 0 it is finite and all its terms are positive.
   */
  private static double betaFraction(double a, double b, double x, double distance) {
    double value = a * (distance + 1) / (a + 1);
    double forward = value;
    double backward = 0;
    for (double m = 1; m < b; m++) {
      double weight = m * (b - m) * x / (a + 2 * m - 1);
      double numerator = weight * (a + m - 1) * (a + b + m - 1) * x / (a + 2 * m - 1);
      double denominator = m + weight + (a + m) * (distance + 1 + m * (2 - x)) / (a + 2 * m + 1);
      backward = 1 / (denominator + numerator * backward);
      forward = denominator + numerator / forward;
      value *= forward * backward;
      if (Math.abs(forward * backward - 1) <= 0x1p-51) {
        break;
      }
    }
    return value;
  }

  /** Returns count·log(count / mean) − excess, where excess = count − mean. */
  private static double deviance(double count, double mean, double excess) {
    double ratio = excess / (count + mean);
    if (Math.abs(ratio) >= 0.1) {
      return count * StrictMath.log(count / mean) - excess;
    }
    // log(count / mean) = 2 artanh(ratio), whose first term cancels most of the excess.
    double sum = excess * ratio;
    double power = 2 * count * ratio;
    for (int odd = 3; odd <= 19; odd += 2) {
      power *= ratio * ratio;
      sum += power / odd;
    }
    return sum;
  }

  /** Returns log n! − log(√(2πn)·(n/e)ⁿ). */
  private static double stirlingError(double n) {
    if (n < 16) {
      double scaledFactorial = 1;
      for (int factor = 1; factor <= n; factor++) {
        scaledFactorial *= factor / n;
      }
      return StrictMath.log(scaledFactorial * Math.sqrt(1 / n)) + n - 0.5 * LOG_TWO_PI;
    }
    double t = 1 / (n * n);
    return (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188)))) / n;
  }

  /** Returns log(1 − eˣ), for eˣ well below 1. */
  private static double logComplement(double logarithm) {
    return StrictMath.log1p(-StrictMath.exp(logarithm));
  }
}
