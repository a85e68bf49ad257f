package org.levee.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.UnaryFunction;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Ranges against the values that Java's library computes on a grid, and slopes against the chords
 * between them. EnclosureTest compares the same functions with 90 digits.
 */
class JumpsTest {
  private static final double[] ENDS = {-700, -3, -1, -0.5, -1e-9, 0, 1e-200, 1e-3, 0.5, 0.9, 1, 4};
  private static final Expression X = new Expression.Symbol(0, "x");
  private static final Expression Y = new Expression.Symbol(1, "y");
  // The share of two computed values by which their difference may be wrong.
  private static final double ROUNDING = 1e-14;

  private final Random random = new Random(2);

  @ParameterizedTest
  @EnumSource(names = {"SIGN", "ASIN", "ACOS", "SINH", "COSH", "LOG10", "SINC"})
  void functionsOfOneArgument(UnaryFunction function) {
    assertEncloses(new Expression.Unary(function, X));
  }

  @ParameterizedTest
  @EnumSource(names = {"ATAN2", "HYPOT"})
  void functionsOfTwoArguments(BinaryFunction function) {
    assertEncloses(new Expression.Binary(function, Y, X));
  }

  @Test
  void choices() {
    for (boolean strict : List.of(true, false)) {
      assertEncloses(new Expression.Choice(X, strict, Y, new Expression.Constant(9)));
    }
  }

  @Test
  void aBranchIsEnclosedOnlyOnItsOwnSideOfAThreshold() {
    Expression test = new Expression.Binary(BinaryFunction.MINUS, new Expression.Constant(0.5), X);
    Expression formula =
        new Expression.Choice(test, true, new Expression.Unary(UnaryFunction.LOG, X), Y);
    assertEncloses(formula);
    Dual across = formula.enclose(Dual.variables(Box.of(2, axis -> Interval.symmetric(1))));
    assertThat(across.value()).isEqualTo(Interval.symmetric(1));
    assertThat(across.slope(0)).isEqualTo(Interval.UNDEFINED);
  }

  @Test
  void anUndefinedArgumentGivesAnUndefinedValue() {
    Dual undefined = Dual.constant(Interval.UNDEFINED);
    Dual one = Dual.constant(Interval.ONE);
    assertThat(
            List.of(
                Jumps.sign(undefined),
                Jumps.atan2(undefined, one),
                Jumps.atan2(one, undefined),
                Jumps.choice(undefined, true, () -> one, () -> one),
                FurtherFunctions.sinc(undefined),
                FurtherFunctions.hypot(one, undefined)))
        .allMatch(dual -> dual.value().equals(Interval.UNDEFINED));
  }

  private void assertEncloses(Expression formula) {
    int defined = 0;
    for (int trial = 0; trial < 500; trial++) {
      Box box = Box.of(2, axis -> end().hull(end()));
      Dual dual = formula.enclose(Dual.variables(box));
      if (!dual.value().isBounded()) {
        continue;
      }
      defined++;
      double[] corner = {box.side(0).lower(), box.side(1).lower()};
      double start = formula.evaluate(corner);
      for (int k = 0; k < 81; k++) {
        double[] point = {eighth(box.side(0), k % 9), eighth(box.side(1), k / 9)};
        double value = formula.evaluate(point);
        Interval chord = Interval.symmetric(ROUNDING * (Math.abs(start) + Math.abs(value)));
        for (int axis = 0; axis < 2; axis++) {
          chord = chord.plus(dual.slope(axis).times(Interval.of(point[axis]).plus(-corner[axis])));
        }
        assertThat(
                dual.value().contains(value)
                    && (!chord.isBounded() || chord.contains(value - start)))
            .as("%s on %s", formula, box)
            .isTrue();
      }
    }
    assertThat(defined).isGreaterThan(50);
  }

  private Interval end() {
    return Interval.of(ENDS[random.nextInt(ENDS.length)]);
  }

  private static double eighth(Interval side, int count) {
    return side.clamp((side.lower() * (8 - count) + side.upper() * count) / 8);
  }
}
