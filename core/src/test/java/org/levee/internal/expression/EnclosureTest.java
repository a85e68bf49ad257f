package org.levee.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.interval.Exact.DIGITS;
import static org.levee.internal.interval.Exact.holds;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.Exact;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Settings;

/** Random formulas against BigDecimal. Slopes come from central differences at 90 digits. */
class EnclosureTest {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal STEP = new BigDecimal("1e-35");
  private static final BigDecimal ERROR = new BigDecimal("1e-30");
  private static final Scope SCOPE = new Scope(List.of("x", "y"), Map.of());

  private final Random random = new Random(3);

  @Test
  void enclosuresHoldTheExactValueAndSlopes() {
    for (int tested = 0; tested < 700; ) {
      Expression formula = formula(1 + random.nextInt(3));
      Box box = Box.of(2, axis -> side());
      Dual dual = formula.enclose(Dual.variables(box));
      if (!dual.isBounded() || dual.value().magnitude() > 1e9) {
        continue;
      }
      tested++;
      BigDecimal[] point = {
        Exact.of(Exact.member(box.side(0), random)), Exact.of(Exact.member(box.side(1), random))
      };
      BigDecimal value = exact(formula, point);
      Interval alone = formula.enclose(Dual.constants(box)).value();
      assertThat(holds(dual.value(), value, ERROR) && holds(alone, value, ERROR))
          .as("%s on %s", formula, box)
          .isTrue();
      for (int axis = 0; axis < 2; axis++) {
        assertThat(holds(dual.slope(axis), slope(formula, point, axis), ERROR))
            .as("slope %s of %s on %s", axis, formula, box)
            .isTrue();
      }
    }
  }

  @Test
  void onAPointTheEnclosureIsTheFloatingPointValue() {
    for (int trial = 0; trial < 2000; trial++) {
      Expression formula = formula(2);
      double[] point = {random.nextDouble(-2, 2), random.nextDouble(-2, 2)};
      double value = formula.evaluate(point);
      Interval range = formula.enclose(Dual.constants(Box.point(point))).value();
      double room = 1e-9 * (1 + Math.abs(value));
      if (range.isBounded() && formula.toString().matches(".*(sign|atan2).*")) {
        // Rounding may leave the side of a jump in doubt, as in sign(acos(1)).
        assertThat(value).as("%s", formula).isBetween(range.lower() - room, range.upper() + room);
      } else if (range.isBounded()) {
        assertThat(new double[] {range.lower(), range.upper()})
            .as("%s", formula)
            .containsExactly(new double[] {value, value}, within(room));
      }
    }
  }

  @Test
  void aPrintedFormulaReadsBackToTheSameValues() {
    for (int trial = 0; trial < 2000; trial++) {
      Expression formula = formula(3);
      double[] point = {random.nextDouble(-2, 2), random.nextDouble(-2, 2)};
      Expression reread = SCOPE.formula(Settings.of("", formula.toString()));
      assertThat(Double.valueOf(reread.evaluate(point)))
          .as("%s", formula)
          .isEqualTo(Double.valueOf(formula.evaluate(point)));
    }
  }

  private Interval side() {
    double lower = random.nextDouble(-3, 3);
    return new Interval(lower, lower + new double[] {0, 1e-9, 0.1, 2}[random.nextInt(4)]);
  }

  private Expression formula(int depth) {
    if (depth == 0) {
      int kind = random.nextInt(3);
      return kind < 2
          ? new Expression.Symbol(kind, SCOPE.variables().get(kind))
          : new Expression.Constant(new double[] {-2, -0.7, 0.5, 1, 2, 3}[random.nextInt(6)]);
    }
    if (random.nextBoolean()) {
      UnaryFunction[] functions = UnaryFunction.values();
      return new Expression.Unary(functions[random.nextInt(functions.length)], formula(depth - 1));
    }
    BinaryFunction[] functions = BinaryFunction.values();
    return new Expression.Binary(
        functions[random.nextInt(functions.length)],
        formula(depth - 1),
        formula(random.nextInt(depth)));
  }

  private static BigDecimal slope(Expression formula, BigDecimal[] point, int axis) {
    BigDecimal[] ahead = point.clone();
    BigDecimal[] behind = point.clone();
    ahead[axis] = point[axis].add(STEP);
    behind[axis] = point[axis].subtract(STEP);
    return exact(formula, ahead).subtract(exact(formula, behind)).divide(STEP.add(STEP), DIGITS);
  }

  private static BigDecimal angle(BigDecimal y, BigDecimal x) {
    BigDecimal quarter = Exact.atan(BigDecimal.ONE).multiply(TWO);
    if (x.signum() == 0) {
      return quarter.multiply(BigDecimal.valueOf(y.signum()));
    }
    int quarters = x.signum() > 0 ? 0 : y.signum() < 0 ? -2 : 2;
    return Exact.atan(y.divide(x, DIGITS)).add(quarter.multiply(BigDecimal.valueOf(quarters)));
  }

  private static BigDecimal exact(Expression formula, BigDecimal[] point) {
    if (formula instanceof Expression.Unary unary) {
      BigDecimal x = exact(unary.argument(), point);
      return switch (unary.function()) {
        case NEGATE -> x.negate();
        case SIN -> Exact.sin(x);
        case COS -> Exact.cos(x);
        case TAN -> Exact.tan(x);
        case ATAN -> Exact.atan(x);
        case TANH -> Exact.tanh(x);
        case EXP -> Exact.exp(x);
        case LOG -> Exact.log(x);
        case SQRT -> x.sqrt(DIGITS);
        case ABS -> x.abs();
        case SIGN -> BigDecimal.valueOf(x.signum());
        case ASIN -> angle(x, BigDecimal.ONE.subtract(x.multiply(x)).sqrt(DIGITS));
        case ACOS -> angle(BigDecimal.ONE.subtract(x.multiply(x)).sqrt(DIGITS), x);
        case SINH -> Exact.exp(x).subtract(Exact.exp(x.negate())).divide(TWO, DIGITS);
        case COSH -> Exact.exp(x).add(Exact.exp(x.negate())).divide(TWO, DIGITS);
        case LOG10 -> Exact.log(x).divide(Exact.log(BigDecimal.TEN), DIGITS);
        case SINC -> x.signum() == 0 ? BigDecimal.ONE : Exact.sin(x).divide(x, DIGITS);
      };
    }
    if (formula instanceof Expression.Binary binary) {
      BigDecimal x = exact(binary.left(), point);
      BigDecimal y = exact(binary.right(), point);
      return switch (binary.function()) {
        case PLUS -> x.add(y);
        case MINUS -> x.subtract(y);
        case TIMES -> x.multiply(y, DIGITS);
        case DIVIDE -> x.divide(y, DIGITS);
        case POWER -> Exact.power(x, y);
        case MIN -> x.min(y);
        case MAX -> x.max(y);
        case ATAN2 -> angle(x, y);
        case HYPOT -> x.multiply(x).add(y.multiply(y)).sqrt(DIGITS);
      };
    }
    return formula instanceof Expression.Symbol symbol
        ? point[symbol.index()]
        : Exact.of(((Expression.Constant) formula).value());
  }
}
