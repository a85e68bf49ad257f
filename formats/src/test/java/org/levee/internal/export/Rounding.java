package org.levee.internal.export;

import java.util.Set;
import java.util.SplittableRandom;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.spi.Interval;

/** Estimates how far another language's mathematical library may move a clipped input. */
final class Rounding {
  // Java promises at most 2.5 ulps for these functions, and glibc's are as close.
  private static final int LIBRARY_ULPS = 4;
  private static final int TRIALS = 16;
  // Random trials need not meet the worst case.
  private static final int MARGIN = 4;
  private static final Set<UnaryFunction> EXACT =
      Set.of(UnaryFunction.NEGATE, UnaryFunction.ABS, UnaryFunction.SQRT, UnaryFunction.SIGN);
  private static final Set<BinaryFunction> INEXACT =
      Set.of(BinaryFunction.POWER, BinaryFunction.ATAN2, BinaryFunction.HYPOT);

  private Rounding() {}

  /** Returns 0 where every language must give the same bits, and NaN where any value may come. */
  static double tolerance(Expression formula, double[] state, Interval range) {
    SplittableRandom random = new SplittableRandom(1);
    double value = range.clamp(formula.evaluate(state));
    double spread = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double other = range.clamp(perturbed(formula, state, random));
      if (Double.compare(value, other) != 0) {
        spread = Math.max(spread, Math.abs(value - other));
      }
    }
    return Double.isFinite(spread) ? MARGIN * spread : Double.NaN;
  }

  private static double perturbed(Expression formula, double[] state, SplittableRandom random) {
    if (formula instanceof Expression.Unary unary) {
      double value = unary.function().apply(perturbed(unary.argument(), state, random));
      return EXACT.contains(unary.function()) ? value : moved(value, random);
    }
    if (formula instanceof Expression.Binary binary) {
      double value =
          binary
              .function()
              .apply(
                  perturbed(binary.left(), state, random),
                  perturbed(binary.right(), state, random));
      return INEXACT.contains(binary.function()) ? moved(value, random) : value;
    }
    if (formula instanceof Expression.Choice choice) {
      double test = perturbed(choice.test(), state, random);
      return Double.isNaN(test) ? test : perturbed(choice.branch(test), state, random);
    }
    return formula.evaluate(state);
  }

  private static double moved(double value, SplittableRandom random) {
    return value == 0 || !Double.isFinite(value)
        ? value
        : value + random.nextInt(-LIBRARY_ULPS, LIBRARY_ULPS + 1) * Math.ulp(value);
  }
}
