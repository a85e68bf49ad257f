package org.levee.internal.obligation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;
import static org.levee.internal.fixture.Shapes.cellIn;
import static org.levee.internal.fixture.Shapes.pointIn;
import static org.levee.internal.fixture.Shapes.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.Sensitivity;

/** True values and gradients come from Hipparchus's automatic differentiation, at points. */
class BarrierStepTest {
  // The reference is in floating point, with terms of up to about 10³.
  private static final double ROUNDING = 1e-11;
  private static final double LEVEL = 0.3;
  private static final Frame FRAME = new Frame(List.of(0.2, -0.1), List.of(1.5, 0.8));

  @ParameterizedTest(name = "period {0}, bend {1}, open loop {2}, sampled {3}")
  @CsvSource({
    "1, 0, false, false", "1, 0.5, false, false", "1, 0, true, false", "1, 0.5, true, false",
    "1, 0, false, true", "1, 0.5, false, true", "0.1, 0.5, true, true", "0.1, 0, false, false",
    "1e-6, 0.5, false, false", "1e-6, 0.5, true, false", "1e-6, 0.5, false, true"
  })
  void everyEnclosureHoldsTheTrueValuesAndSlopes(
      double period, double bend, boolean open, boolean sampled) {
    Random random = new Random(1);
    Plant plant = new Plant(period, bend);
    Problem problem = plant.sketch().problem();
    Dynamics dynamics = sampled ? plant.sampled(random) : plant.sketch().dynamics();
    for (int trial = 0; trial < 40; trial++) {
      Polynomial barrier = draw(2 + trial % 3, random);
      Polynomial multiplier = draw(trial / 3 % 3, random);
      Polynomial law = draw(1 + trial % 2, random);
      Box cell = cellIn(open ? problem.domain() : problem.stateBox(), random);
      Successor map =
          open
              ? new Successor.AnyInput()
              : Feedback.of(problem, new Controller.Synthesised(List.of(law)));
      Step enclosed = map.over(cell, dynamics);
      BarrierStep step = new BarrierStep(enclosed, barrier, LEVEL);
      MeanValueForm constraint = step.constraint(multiplier);

      for (int k = 0; k < 12; k++) {
        boolean centre = k == 0;
        Gradient[] z = variables(centre ? cell.centre() : pointIn(cell, random));
        Gradient input = open ? z[2] : clipped(at(law, z));
        Gradient[] next = plant.step(z[0], z[1], input);
        Gradient before = at(barrier, z).subtract(LEVEL);
        Gradient after = at(barrier, next).subtract(LEVEL);

        requireIn(map.arguments(cell)[2].value(), input.getValue());
        for (int i = 0; i < 2; i++) {
          requireIn(enclosed.next().get(i), next[i], centre);
          requireIn(
              (centre ? enclosed.landingOfCentre() : enclosed.landing()).side(i),
              next[i].getValue());
        }
        requireIn(step.before(), before, centre);
        requireIn(step.after(), after, centre);
        requireIn(constraint, after.subtract(at(multiplier, z).multiply(before)), centre);
      }
    }
  }

  @Test
  void aTinyStepHasATinySlopeEvenOnALargeCell() {
    // h = ((1 − 10⁻⁶)² − 1)·x², whose slope is within 4·10⁻⁶, though that of B reaches 2.
    Sketch sketch = new Sketch().set("system.equations.x: x - 1e-6*x");
    BarrierStep step =
        new BarrierStep(
            sketch.successor().over(box(-1, 1), sketch.dynamics()), sketch.barrier, LEVEL);
    assertThat(step.constraint(polynomial(1)).onCell().slope(0).magnitude())
        .isBetween(3.99e-6, 4.01e-6);
  }

  @Test
  void termsThatCancelLeaveNoSlope() {
    // (x/2)² − x²/4 is constant.
    Sketch sketch = new Sketch();
    BarrierStep step =
        new BarrierStep(
            sketch.successor().over(box(0, 1), sketch.dynamics()), sketch.barrier, LEVEL);
    assertThat(step.constraint(polynomial(0.25)).onCell().slope(0).magnitude()).isLessThan(1e-12);
  }

  private static void requireIn(MeanValueForm form, Gradient truth, boolean centre) {
    requireIn(centre ? form.atCentre() : form.range(), truth.getValue());
    requireIn(form.onCell().value(), truth.getValue());
    for (int axis = 0; axis < truth.getFreeParameters(); axis++) {
      requireIn(form.onCell().slope(axis), truth.getPartialDerivative(axis));
    }
  }

  private static void requireIn(Interval enclosure, double truth) {
    assertThat(enclosure.lower() - ROUNDING <= truth && truth <= enclosure.upper() + ROUNDING)
        .as("%s holds %s", enclosure, truth)
        .isTrue();
  }

  private static Polynomial draw(int degree, Random random) {
    Monomials monomials = new Monomials(2, degree);
    return new Polynomial(FRAME, monomials, random.doubles(monomials.size(), -1, 1).toArray());
  }

  private static Gradient[] variables(double[] point) {
    Gradient[] variables = new Gradient[point.length];
    Arrays.setAll(variables, j -> Gradient.variable(point.length, j, point[j]));
    return variables;
  }

  private static Gradient clipped(Gradient input) {
    return Math.abs(input.getValue()) <= 0.5
        ? input
        : input.newInstance(Math.copySign(0.5, input.getValue()));
  }

  private static Gradient at(Polynomial polynomial, Gradient[] x) {
    Gradient sum = x[0].newInstance(0);
    for (int term = 0; term < polynomial.monomials().size(); term++) {
      Gradient product = sum.newInstance(polynomial.coefficient(term));
      for (int axis = 0; axis < 2; axis++) {
        Gradient scaled =
            x[axis].subtract(FRAME.centre().get(axis)).divide(FRAME.scale().get(axis));
        product = product.multiply(scaled.pow(polynomial.monomials().exponent(term, axis)));
      }
      sum = sum.add(product);
    }
    return sum;
  }

  /** One system as equations, as code and as a Jacobian. It is linear when the bend is 0. */
  private record Plant(double period, double bend) {
    Sketch sketch() {
      return new Sketch()
          .inThePlane()
          .set(
              "inputs.u: [-0.5, 0.5]",
              "system.equations.x: x + %s*(y + u/2 + %s*x*y)".formatted(period, bend),
              "system.equations.y: y + %s*(y/2 - x + u + %s*sin(2*x))".formatted(period, bend));
    }

    Gradient[] step(Gradient x, Gradient y, Gradient u) {
      return new Gradient[] {
        x.add(y.add(u.divide(2)).add(x.multiply(y).multiply(bend)).multiply(period)),
        y.add(
            y.divide(2).subtract(x).add(u).add(x.multiply(2).sin().multiply(bend)).multiply(period))
      };
    }

    Dynamics sampled(Random random) {
      double h = period;
      double a = period * bend;
      Sensitivity jacobian =
          new Sensitivity.Jacobian(
              List.of(
                  box(1 - a, 1 + a, h - a, h + a, h / 2, h / 2),
                  box(-h - 2 * a, -h + 2 * a, 1 + h / 2, 1 + h / 2, h, h)));
      Problem problem = sketch().problem();
      List<Transition> seen = new ArrayList<>();
      for (int k = 0; k < 100; k++) {
        double[] point = pointIn(problem.domain(), random);
        Gradient[] z = variables(point);
        Gradient[] next = step(z[0], z[1], z[2]);
        seen.add(new Transition(point, new double[] {next[0].getValue(), next[1].getValue()}));
      }
      return new Continuity(problem, jacobian)
          .dynamics(new TransitionIndex(seen, jacobian, problem.domain(), 2)::near);
    }
  }
}
