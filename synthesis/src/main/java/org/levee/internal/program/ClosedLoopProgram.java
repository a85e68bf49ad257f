package org.levee.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.levee.internal.certification.KnownSets;
import org.levee.internal.interval.Dual;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.obligation.StepInequality;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.polynomial.ProductBasis;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.BasisFunction;
import org.levee.spi.Box;
import org.levee.spi.Horizon;

/**
 * The program in B, and in c for a finite horizon, with the controller and the multiplier frozen
 * and λ = 0. The variables are changes to the barrier that the search proposed. They stay within a
 * trust region, and keep g as flat under the search's model as it was, which fixes the scale of B.
 */
public final class ClosedLoopProgram extends ScenarioProgram {
  private static final int BARRIER = 1;
  // The share by which B may change, which keeps its slopes near those that were planned for.
  private static final double TRUST = 0.02;

  private final Solution start;
  private final StepInequality inequality;
  private final ProductBasis basis;
  private final List<StateSet> forbidden;
  private final UnaryOperator<double[]> model;
  private final double scale;
  private final double unit;
  private final double room;

  /**
   * States the program about a proposal.
   *
   * @param start meets the conditions on the known sets, with the room |γ| − cT to spare on both
   * @param optimum its expected K, which is negative
   * @param model the expected next state under the controller
   */
  public ClosedLoopProgram(
      Problem problem,
      BasisFunction family,
      Solution start,
      double optimum,
      UnaryOperator<double[]> model) {
    super(problem);
    this.start = start;
    this.model = model;
    inequality = Obligations.sampled(problem, start).inequality();
    basis = new ProductBasis(family, start.barrier().frame(), start.barrier().monomials().degree());
    forbidden = KnownSets.forbidden(problem, start.workingBox(), start.reach());
    scale = -optimum;
    room = -start.initialLevel() - steps() * start.allowance();
    double[] far = new double[start.workingBox().dimension()];
    Arrays.setAll(
        far,
        i ->
            Math.max(
                Math.abs(basis.frame().scaled(i, start.workingBox().side(i).lower())),
                Math.abs(basis.frame().scaled(i, start.workingBox().side(i).upper()))));
    // The search scales B to about −1 on X₀.
    unit = TRUST / Math.max(1, Arrays.stream(basis.monomials().values(far)).max().orElseThrow());
  }

  @Override
  public int variables() {
    return allowanceIndex() + (start.isForever() ? 0 : 1);
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  List<Row> bounds() {
    List<Row> rows =
        new ArrayList<>(
            List.of(row().plus(OPTIMUM, -1).atMost(100), row().plus(OPTIMUM, 1).atMost(1e6)));
    for (int variable = BARRIER; variable < variables(); variable++) {
      rows.addAll(Row.bounds(variables(), variable, 1));
    }
    return rows;
  }

  @Override
  List<Row> fixedRows() {
    Box box = start.workingBox();
    int count = pointsFor(box.dimension());
    List<Row> rows = new ArrayList<>(rowsOn(problem.initial(), count, this::initialRow));
    rows.addAll(rowsOn(forbidden, count, this::forbiddenRow));
    List<double[]> states =
        Scatter.over(StateSet.of(box), 2 * count).stream()
            .filter(state -> !start.isForever() || start.barrier().evaluate(state) < 0.2)
            .toList();
    for (int axis = 0; axis < box.dimension(); axis++) {
      rows.addAll(flatnessRows(states, axis));
    }
    return rows;
  }

  @Override
  Row sampled(Transition sample) {
    Row row = row().plus(OPTIMUM, -1).plus(BARRIER, change(sample.state(), sample.next()), 1);
    if (!start.isForever()) {
      row.plus(allowanceIndex(), -TRUST * start.allowance() / scale);
    }
    return row.atMost(-value(sample.state(), sample.next()));
  }

  @Override
  List<Row> cuts(double[] point) {
    Solution found = solution(point);
    Function<Box, Dual> enclosure = cell -> found.barrier().over(cell).dual();
    List<Row> rows =
        new ArrayList<>(
            cutsOn(
                problem.initial(),
                enclosure,
                1,
                -steps() * found.allowance() - room,
                room / 20,
                this::initialRow));
    rows.addAll(cutsOn(forbidden, enclosure, -1, -room, room / 20, this::forbiddenRow));
    return rows;
  }

  @Override
  Solution solution(double[] point) {
    double[] coefficients = basis.combine(point, BARRIER, unit);
    Arrays.setAll(coefficients, term -> coefficients[term] + start.barrier().coefficient(term));
    double allowance =
        start.isForever() ? 0 : start.allowance() * (1 + TRUST * point[allowanceIndex()]);
    return start
        .withBarrier(new Polynomial(basis.frame(), basis.monomials(), coefficients))
        .withLevels(-steps() * allowance - room / 16, 0, allowance);
  }

  /** Limits the model's slope of g along an axis to its greatest value for the proposed barrier. */
  private List<Row> flatnessRows(List<double[]> states, int axis) {
    double step = 1e-3;
    List<double[]> changes = new ArrayList<>();
    List<Double> slopes = new ArrayList<>();
    for (double[] state : states) {
      double[] moved = state.clone();
      moved[axis] += step * start.workingBox().side(axis).width();
      double[] next = model.apply(state);
      double[] movedNext = model.apply(moved);
      double[] here = change(state, next);
      double[] there = change(moved, movedNext);
      Arrays.setAll(there, k -> (there[k] - here[k]) / step);
      changes.add(there);
      slopes.add((value(moved, movedNext) - value(state, next)) / step);
    }
    double limit = slopes.stream().mapToDouble(Math::abs).max().orElse(0) + 1e-3;
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < slopes.size(); k++) {
      rows.add(row().plus(BARRIER, changes.get(k), 1).atMost(limit - slopes.get(k)));
      rows.add(row().plus(BARRIER, changes.get(k), -1).atMost(limit + slopes.get(k)));
    }
    return rows;
  }

  /** Returns the proposed barrier's g, in units of the scale. */
  private double value(double[] state, double[] next) {
    return inequality.at(state, next) / scale;
  }

  /** Returns how each variable of B changes g, in units of the scale. */
  private double[] change(double[] state, double[] next) {
    double[] change =
        StepInequality.inBarrier(basis, inequality.multiplier().evaluate(state), state, next);
    Arrays.setAll(change, k -> change[k] * unit / scale);
    return change;
  }

  private Row initialRow(double[] state) {
    Row row = row().plus(BARRIER, basis.values(state), unit / TRUST);
    if (!start.isForever()) {
      row.plus(allowanceIndex(), steps() * start.allowance());
    }
    return row.atMost(
        (-room - steps() * start.allowance() - start.barrier().evaluate(state)) / TRUST);
  }

  private Row forbiddenRow(double[] state) {
    return row()
        .plus(BARRIER, basis.values(state), -unit / TRUST)
        .atMost((start.barrier().evaluate(state) - room) / TRUST);
  }

  private double steps() {
    return start.horizon() instanceof Horizon.Steps steps ? steps.count() : 0;
  }

  private int allowanceIndex() {
    return BARRIER + basis.size();
  }
}
