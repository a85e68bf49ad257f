package org.levee.internal.expression;

import java.util.Optional;
import org.levee.internal.interval.Dual;
import org.levee.spi.Interval;

/**
 * Bounds the slope of a quotient whose divisor grows exponentially, as in 1/(1 + exp(1000·x)). The
 * quotient rule divides one huge interval by another. With (a/d)′ = a′/d − (a/d)·(log d)′ the
 * exponential cancels first.
 */
final class Growth {
  private Growth() {}

  /** Returns a quotient's enclosure, with tighter slopes if the divisor has a suitable form. */
  static Dual sharpen(
      Dual quotient, Dual dividend, Dual divisor, Expression formula, Dual[] variables) {
    if (!hasExponential(formula)) {
      return quotient;
    }
    return logarithmicSlope(formula, variables)
        .map(
            rate ->
                Dual.of(
                    quotient.value(),
                    Math.max(dividend.dimension(), divisor.dimension()),
                    axis -> {
                      Interval slope =
                          dividend
                              .slope(axis)
                              .dividedBy(divisor.value())
                              .minus(quotient.value().times(rate.slope(axis)));
                      return !slope.isBounded()
                          ? quotient.slope(axis)
                          : quotient.slope(axis).isBounded()
                              ? slope.intersect(quotient.slope(axis))
                              : slope;
                    }))
        .orElse(quotient);
  }

  /** Encloses the slopes of log d, for sums and products of exponentials and positive numbers. */
  private static Optional<Dual> logarithmicSlope(Expression formula, Dual[] variables) {
    if (formula instanceof Expression.Unary unary && unary.function() == UnaryFunction.EXP) {
      return Optional.of(unary.argument().enclose(variables));
    }
    if (formula instanceof Expression.Binary binary && isSumOrProduct(binary)) {
      // The rate of a sum of positive terms is a weighted mean of their rates.
      return logarithmicSlope(binary.left(), variables)
          .flatMap(
              left ->
                  logarithmicSlope(binary.right(), variables)
                      .map(
                          right ->
                              binary.function() == BinaryFunction.TIMES
                                  ? left.plus(right)
                                  : Dual.of(
                                      Interval.ZERO,
                                      Math.max(left.dimension(), right.dimension()),
                                      axis -> left.slope(axis).hull(right.slope(axis)))));
    }
    return formula instanceof Expression.Constant constant && constant.value() > 0
        ? Optional.of(Dual.constant(Interval.ZERO))
        : Optional.empty();
  }

  private static boolean hasExponential(Expression formula) {
    return formula instanceof Expression.Binary binary
        ? isSumOrProduct(binary)
            && (hasExponential(binary.left()) || hasExponential(binary.right()))
        : formula instanceof Expression.Unary unary && unary.function() == UnaryFunction.EXP;
  }

  private static boolean isSumOrProduct(Expression.Binary binary) {
    return binary.function() == BinaryFunction.PLUS || binary.function() == BinaryFunction.TIMES;
  }
}
