package org.levee.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.interval.Dual;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** The bound on rounding, against the same steps in 60-digit decimal arithmetic. */
class RoundingTest {
  private static final MathContext DIGITS = new MathContext(60);

  @Test
  void cancellationIsBoundedAndNotOverlooked() {
    SymbolicSystem system =
        open(
            new EquationsFactory(),
            Map.of("equations", Map.of("x", "((x + 1e9) - 1e9)*x^3/(2 + x)")));
    double greatest =
        worstError(system, x -> x.pow(4).divide(x.add(BigDecimal.valueOf(2)), DIGITS));
    // Adding 10⁹ rounds by up to 2⁻²⁴ = 6·10⁻⁸.
    assertThat(greatest).isBetween(1e-8, 6e-8);
  }

  @Test
  void underflowIsBounded() {
    SymbolicSystem system =
        open(new EquationsFactory(), Map.of("equations", Map.of("x", "x/2^600/2^470*2^470*2^600")));
    assertThat(worstError(system, x -> x)).isGreaterThan(0.01);
  }

  @Test
  void aNormIsAccurateEvenAtItsKink() {
    SymbolicSystem system =
        open(new EquationsFactory(), Map.of("equations", Map.of("x", "sqrt((3*x)^2 + (4*x)^2)")));
    worstError(system, x -> x.abs().multiply(BigDecimal.valueOf(5)));
    assertThat(bound(system, Interval.symmetric(1))).isLessThan(1e-12);
  }

  @Test
  void aBaseThatJustReachesZeroKeepsItsPower() {
    for (String formula : List.of("(1 - x^2)^1.5", "(1 - cos(x))^1.5")) {
      assertThat(
              bound(
                  open(new EquationsFactory(), Map.of("equations", Map.of("x", formula))),
                  Interval.symmetric(1)))
          .isLessThan(1e-12);
    }
  }

  // Each substep multiplies x by 1 + z + z²/2 + z³/6 + z⁴/24, which is 0.375 at z = −1.
  @Test
  void aStableStepDampsEarlierErrors() {
    SymbolicSystem system =
        open(
            new DerivativesFactory(),
            Map.of("derivatives", Map.of("x", "-x"), "period", 64, "substeps", 64));
    // The weight h/6 is a double.
    BigDecimal factor =
        BigDecimal.ONE.subtract(new BigDecimal(1.0 / 6).multiply(new BigDecimal("3.75")));
    worstError(system, x -> x.multiply(factor.pow(64)));
    assertThat(bound(system, Interval.symmetric(1))).isLessThan(1e-20);
  }

  // StrictMath must reproduce fdlibm, from which a processor's own exp differs about one time in
  // ten.
  @Test
  void aConstantIsTheSameDoubleOnEveryProcessor() {
    SplittableRandom random = new SplittableRandom(2);
    for (int k = 0; k < 300; k++) {
      double rate = random.nextDouble(-1, 0);
      for (Map<String, Object> section :
          List.<Map<String, Object>>of(
              Map.of("equations", Map.of("x", "exp(" + rate + ")*x")),
              Map.of(
                  "constants",
                  Map.of("a", "exp(" + rate + ")"),
                  "equations",
                  Map.of("x", "a*x")))) {
        assertThat(open(new EquationsFactory(), section).step(new double[] {1}, new double[0]))
            .containsExactly(StrictMath.exp(rate));
      }
    }
  }

  /** Asserts that each error is within the bound on a cell about it, and returns the greatest. */
  private static double worstError(SymbolicSystem system, UnaryOperator<BigDecimal> exact) {
    SplittableRandom random = new SplittableRandom(1);
    double greatest = 0;
    for (int k = 0; k < 300; k++) {
      double x = random.nextDouble(-0.9, 0.9);
      double error =
          new BigDecimal(system.step(new double[] {x}, new double[0])[0])
              .subtract(exact.apply(new BigDecimal(x)))
              .abs()
              .doubleValue();
      assertThat(error).isLessThanOrEqualTo(bound(system, Interval.symmetric(k % 2 * 0.1).plus(x)));
      greatest = Math.max(greatest, error);
    }
    return greatest;
  }

  private static double bound(SymbolicSystem system, Interval cell) {
    return system.encloseComputed(Dual.constants(Box.of(cell)))[0].slope(0).magnitude();
  }

  private static SymbolicSystem open(SystemFactory factory, Map<String, Object> section) {
    return (SymbolicSystem)
        factory.create(
            new SystemRequest(
                List.of(new Variable("x", Interval.symmetric(1))),
                List.of(),
                Settings.of("system", section),
                Path.of("")));
  }
}
