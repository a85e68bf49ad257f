package org.levee.internal.obligation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.polynomial.BlockPolynomial;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.polynomial.ProductBasis;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;
import org.levee.spi.Interval;
import org.levee.spi.SampleBlock;

/**
 * The barrier's condition on a step, g &lt; 0, where
 *
 * <pre>
 * g = B(x⁺) − λ − s(x)·(B(x) − λ) − c + Σⱼ (uⱼ − Fⱼ(x))
 * </pre>
 *
 * @param openLoopLaw F; empty in the closed loop, which has no sum
 * @param anyMultiplier whether each cell may take its own constant s ≥ 0, which serves for ever
 */
public record StepInequality(
    Polynomial barrier,
    double level,
    Polynomial multiplier,
    double allowance,
    List<Polynomial> openLoopLaw,
    boolean anyMultiplier)
    implements Inequality {
  // Above the rounding of a sum of as many terms as a polynomial may have, as a share of their
  // size.
  private static final double SUMMATION = 1e-12;
  // Each halving may double the work on a cell.
  private static final int MOST_NOISE_HALVINGS = 6;

  public StepInequality {
    openLoopLaw = List.copyOf(openLoopLaw);
  }

  static StepInequality of(Solution solution, List<Polynomial> law, boolean anyMultiplier) {
    return new StepInequality(
        solution.barrier(),
        solution.unsafeLevel(),
        solution.multiplier(),
        solution.allowance(),
        law,
        anyMultiplier);
  }

  /**
   * Returns what each of some functions adds to g when it is added to B, since g is affine in B.
   */
  public static double[] inBarrier(
      ProductBasis basis, double multiplier, double[] state, double[] next) {
    double[] change = basis.values(next);
    double[] before = basis.values(state);
    Arrays.setAll(change, k -> change[k] - multiplier * before[k]);
    return change;
  }

  @Override
  public double at(double[] arguments, double[] next) {
    double value =
        barrier.evaluate(next)
            - level
            - multiplier.evaluate(arguments) * (barrier.evaluate(arguments) - level)
            - allowance;
    for (int j = 0; j < openLoopLaw.size(); j++) {
      value += arguments[next.length + j] - openLoopLaw.get(j).evaluate(arguments);
    }
    return value;
  }

  /** A value is NaN if its next state is not finite. */
  @Override
  public Function<SampleBlock, double[]> onBlocks(int capacity) {
    BlockPolynomial barriers = new BlockPolynomial(barrier, capacity);
    BlockPolynomial multipliers = new BlockPolynomial(multiplier, capacity);
    List<BlockPolynomial> laws =
        openLoopLaw.stream().map(law -> new BlockPolynomial(law, capacity)).toList();
    double[] values = new double[capacity];
    double[] first = new double[capacity];
    double[] second = new double[capacity];
    return block -> {
      int count = block.size();
      barriers.evaluate(block.next(), count, values);
      barriers.evaluate(block.states(), count, first);
      multipliers.evaluate(block.states(), count, second);
      subtractProduct(values, first, second, count, level, allowance);
      for (int j = 0; j < laws.size(); j++) {
        laws.get(j).evaluate(block.states(), count, first);
        addDifference(values, block.inputs()[j], first, count);
      }
      for (double[] next : block.next()) {
        // y − y is 0, or NaN when y is not finite; B alone need not show that.
        addDifference(values, next, next, count);
      }
      return values;
    };
  }

  @Override
  public Enclosure over(Step step) {
    return over(step, MOST_NOISE_HALVINGS);
  }

  /**
   * Slope times size overestimates what large noise does, so its range is halved where that tells.
   */
  private Enclosure over(Step step, int halvings) {
    Enclosure whole = unsplit(step);
    double unproven = whole.atCentre().upper() >= 0 ? whole.atCentre().upper() : whole.upper();
    if (whole.upper() < 0 || halvings == 0 || step.noise().stream().allMatch(width -> width == 0)) {
      return whole;
    }
    Expansion there = barrier.over(step.landingOfCentre());
    List<Double> excess =
        IntStream.range(0, step.noise().size())
            .mapToObj(i -> there.slope(i).width() * step.noise().get(i))
            .toList();
    if (!(unproven < excess.stream().mapToDouble(Double::doubleValue).sum())) {
      return whole;
    }
    List<Enclosure> halves =
        step.halved(excess.indexOf(Collections.max(excess))).stream()
            .map(half -> over(half, halvings - 1))
            .toList();
    Enclosure worse = halves.get(halves.get(0).upper() >= halves.get(1).upper() ? 0 : 1);
    return new Enclosure(
        Math.max(halves.get(0).upper(), halves.get(1).upper()),
        halves.get(0).atCentre().max(halves.get(1).atCentre()),
        worse.form());
  }

  private Enclosure unsplit(Step step) {
    BarrierStep barrierStep = new BarrierStep(step, barrier, level);
    MeanValueForm nominal = withInputs(barrierStep.constraint(multiplier), step.next().size());
    MeanValueForm best = nominal;
    Interval shift = shift(step, Step::landing);
    if (anyMultiplier && !(best.range().plus(shift).upper() < 0)) {
      double own = barrierStep.after().bestMultiplier(barrierStep.before());
      best =
          lesser(
              lesser(best, barrierStep.after()),
              barrierStep.constraint(Polynomial.constant(barrier.frame(), own)));
    }
    // In the region, s = 0 gives the least value.
    Interval atCentre = (anyMultiplier ? barrierStep.after() : nominal).atCentre();
    return new Enclosure(
        best.range().plus(shift).upper(), atCentre.plus(shift(step, Step::landingOfCentre)), best);
  }

  /** Bounds the rounding of g's own terms, for states, inputs and next states in some boxes. */
  public double rounding(Box states, Box inputs, Box next) {
    double terms =
        size(barrier, next)
            + Math.abs(level)
            + allowance
            + size(multiplier, states) * (size(barrier, states) + Math.abs(level));
    terms += openLoopLaw.stream().mapToDouble(law -> size(law, states)).sum();
    terms += inputs.sides().stream().mapToDouble(Interval::magnitude).sum();
    return SUMMATION * terms;
  }

  private MeanValueForm withInputs(MeanValueForm form, int states) {
    MeanValueForm sum = form;
    Box cell = form.cell();
    for (int j = 0; j < openLoopLaw.size(); j++) {
      Polynomial law = openLoopLaw.get(j);
      sum =
          new MeanValueForm(
              cell,
              sum.onCell().plus(Dual.variables(cell)[states + j]).minus(law.over(cell).dual()),
              sum.atCentre()
                  .plus(cell.side(states + j).midpoint())
                  .minus(law.over(Box.point(cell.centre())).value()));
    }
    return sum;
  }

  /** Encloses B(φ + e) − B(φ) − c for any e within the noise. */
  private Interval shift(Step step, Function<Step, Box> landing) {
    Interval sum = Interval.ZERO;
    if (step.noise().stream().anyMatch(width -> width > 0)) {
      Expansion there = barrier.over(landing.apply(step));
      for (int i = 0; i < step.noise().size(); i++) {
        sum = sum.plus(there.slope(i).times(Interval.symmetric(step.noise().get(i))));
      }
    }
    return sum.plus(-allowance);
  }

  private static MeanValueForm lesser(MeanValueForm first, MeanValueForm second) {
    return second.range().upper() < first.range().upper() ? second : first;
  }

  private static void subtractProduct(
      double[] values,
      double[] before,
      double[] multiplier,
      int count,
      double level,
      double allowance) {
    for (int k = 0; k < count; k++) {
      values[k] = (values[k] - level) - multiplier[k] * (before[k] - level) - allowance;
    }
  }

  private static void addDifference(double[] values, double[] plus, double[] minus, int count) {
    for (int k = 0; k < count; k++) {
      values[k] += plus[k] - minus[k];
    }
  }

  /** Bounds the sum of the absolute values of a polynomial's terms on a box. */
  private static double size(Polynomial polynomial, Box box) {
    Frame frame = polynomial.frame();
    double[] extreme = new double[frame.dimension()];
    Arrays.setAll(
        extreme,
        i ->
            Math.max(
                Math.abs(frame.scaled(i, box.side(i).lower())),
                Math.abs(frame.scaled(i, box.side(i).upper()))));
    double[] values = polynomial.monomials().values(extreme);
    return IntStream.range(0, values.length)
        .mapToDouble(term -> Math.abs(polynomial.coefficient(term)) * values[term])
        .sum();
  }
}
