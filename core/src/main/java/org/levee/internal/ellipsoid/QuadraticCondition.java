package org.levee.internal.ellipsoid;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.QuadraticForm;
import org.levee.internal.interval.Triangular;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * A condition g ≤ 0 whose formula is a polynomial of degree 2, compared exactly with an ellipsoid.
 */
final class QuadraticCondition {
  // Multipliers are tried from 2⁻⁴⁰ to 2⁴⁰ times the ratio of the forms' sizes, a tenth apart.
  private static final double LEAST_MULTIPLIER = 0x1p-40;
  private static final double MULTIPLIER_STEP = 1.1;

  private QuadraticCondition() {}

  /**
   * Tries to prove that side·(B − level) &gt; 0 wherever g ≤ 0. That follows if side·(B − level) +
   * μg is positive definite in (1, y) for some μ ≥ 0, where x = c + Ly.
   */
  static boolean proves(Expression condition, Ellipsoid ellipsoid, int side, double level) {
    int size = ellipsoid.dimension();
    Interval[][] states =
        IntStream.range(0, size)
            .mapToObj(i -> QuadraticForm.exact(ellipsoid.state(i, 0).coefficients()))
            .toArray(Interval[][]::new);
    QuadraticForm form = form(condition, states);
    if (form == null) {
      return false;
    }
    Arrays.stream(states).forEach(row -> row[0] = Interval.ZERO);
    QuadraticForm barrier = ellipsoid.after(states).add(Interval.of(-1).plus(-level), 0, 0);
    double[][] first = barrier.midpoints();
    double[][] second = form.midpoints();
    double scale =
        Arrays.stream(second).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    // The multipliers that serve form an interval, whose middle is the safest.
    double[] serving =
        DoubleStream.iterate(
                LEAST_MULTIPLIER, mu -> mu < 1 / LEAST_MULTIPLIER, mu -> mu * MULTIPLIER_STEP)
            .map(mu -> mu / scale)
            .filter(
                mu ->
                    Triangular.factor(
                            IntStream.rangeClosed(0, size)
                                .mapToObj(
                                    i ->
                                        IntStream.rangeClosed(0, size)
                                            .mapToDouble(
                                                j -> side * first[i][j] + mu * second[i][j])
                                            .toArray())
                                .toArray(double[][]::new))
                        .isPresent())
            .toArray();
    return serving.length > 0
        && new QuadraticForm(size + 1)
            .add(Interval.of(side), barrier)
            .add(Interval.of(serving[serving.length / 2]), form)
            .isPositiveDefinite();
  }

  /** Returns a formula as a form in (1, y), unless it is no polynomial of degree 2 at most. */
  private static @Nullable QuadraticForm form(Expression formula, Interval[][] states) {
    QuadraticForm result = new QuadraticForm(states.length + 1);
    if (formula instanceof Expression.Symbol symbol) {
      return result.add(Interval.ONE, new Interval[] {Interval.ONE}, states[symbol.index()]);
    }
    if (formula.constantValue().isPresent()) {
      // Any state will do. It is read only by a branch that rounding keeps from being ruled out.
      Dual[] origin = Dual.constants(Box.point(new double[states.length]));
      return result.add(formula.enclose(origin).value(), 0, 0);
    }
    if (formula instanceof Expression.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      QuadraticForm inner = form(unary.argument(), states);
      return inner == null ? null : result.add(Interval.of(-1), inner);
    }
    if (!(formula instanceof Expression.Binary binary)) {
      return null;
    }
    QuadraticForm left = form(binary.left(), states);
    QuadraticForm right = form(binary.right(), states);
    if (left == null || right == null) {
      return null;
    }
    return switch (binary.function()) {
      case PLUS -> left.add(Interval.ONE, right);
      case MINUS -> left.add(Interval.of(-1), right);
      case TIMES -> product(left, right);
      case DIVIDE ->
          degree(right) == 0 ? result.add(Interval.ONE.dividedBy(right.entry(0, 0)), left) : null;
      case POWER ->
          degree(right) == 0 && right.entry(0, 0).equals(Interval.of(2))
              ? product(left, left)
              : null;
      default -> null;
    };
  }

  private static @Nullable QuadraticForm product(QuadraticForm left, QuadraticForm right) {
    QuadraticForm result = new QuadraticForm(left.size());
    if (degree(left) + degree(right) > 2) {
      return null;
    }
    if (degree(left) == 0 || degree(right) == 0) {
      return degree(left) == 0
          ? result.add(left.entry(0, 0), right)
          : result.add(right.entry(0, 0), left);
    }
    return result.add(Interval.ONE, linear(left), linear(right));
  }

  private static Interval[] linear(QuadraticForm form) {
    return IntStream.range(0, form.size())
        .mapToObj(k -> form.entry(0, k).times(k == 0 ? 1 : 2))
        .toArray(Interval[]::new);
  }

  private static int degree(QuadraticForm form) {
    int degree = 0;
    for (int i = 0; i < form.size(); i++) {
      for (int j = 0; j < form.size(); j++) {
        degree =
            form.entry(i, j).equals(Interval.ZERO)
                ? degree
                : Math.max(degree, Math.min(i, 1) + Math.min(j, 1));
      }
    }
    return degree;
  }
}
