package org.levee.internal.obligation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.levee.internal.interval.Dual;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Polynomial;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Encloses h = B∘φ − λ − s·(B − λ) and its gradient on one cell. The terms of ∇h nearly cancel, so
 * it is enclosed in two ways that keep the cancellation, and the two are intersected. With J = ∇φ:
 *
 * <pre>
 * short steps:   ∇h = (J − I)ᵀ∇B(φ) + ∇²B(between)·(φ − x) + ∇((1 − s)(B − λ))
 * small cells:   ∇h = G + (J − M)ᵀ∇B(φ),   G = Mᵀ∇B(φ) − ∇(s·(B − λ)) by its mean-value form
 * </pre>
 *
 * where M is the middle of J. Neither needs a second derivative of f.
 */
final class BarrierStep {
  private final Box cell;
  private final int states;
  private final Box stateCell;
  private final Box stateCentre;

  private final MeanValueForm before;
  private final MeanValueForm after;
  private final Dual beforeAtCentre;
  private final Interval[][] curvatureBefore;
  // The parts of the two forms that do not depend on s.
  private final Interval[] riseSlope;
  private final Interval[] frozenSlope;
  private final Interval[][] frozenCurvature;

  BarrierStep(Step successor, Polynomial barrier, double level) {
    MeanValueForm[] step = successor.next().toArray(MeanValueForm[]::new);
    cell = successor.cell();
    states = step.length;
    stateCell = Box.of(states, cell::side);
    stateCentre = Box.point(stateCell.centre());
    Box next = Box.of(states, i -> step[i].range());
    Box nextOfCentre = Box.of(states, i -> step[i].atCentre());
    Dual shift = Dual.constant(Interval.of(level));
    Expansion here = barrier.over(stateCell);
    Expansion there = barrier.over(next);
    Dual onNext = there.dual().minus(shift);
    Dual afterAtCentre = barrier.over(nextOfCentre).dual().minus(shift);
    beforeAtCentre = barrier.over(stateCentre).dual().minus(shift);
    before = new MeanValueForm(cell, here.dual().minus(shift), beforeAtCentre.value());
    after =
        new MeanValueForm(
            cell,
            Dual.of(
                onNext.value(),
                cell.dimension(),
                k -> sum(i -> step[i].onCell().slope(k).times(onNext.slope(i)))),
            afterAtCentre.value());
    curvatureBefore = curvature(here);
    riseSlope = riseSlope(step, onNext, curvature(barrier.over(stateCell.hull(next))));

    Interval[][] curvatureAfter = curvature(there);
    frozenSlope = new Interval[cell.dimension()];
    frozenCurvature = new Interval[cell.dimension()][cell.dimension()];
    for (int axis = 0; axis < cell.dimension(); axis++) {
      int k = axis;
      double[] middle = new double[states];
      Arrays.setAll(middle, i -> step[i].onCell().slope(k).midpoint());
      frozenSlope[k] =
          sum(
              i ->
                  afterAtCentre
                      .slope(i)
                      .times(middle[i])
                      .plus(step[i].onCell().slope(k).plus(-middle[i]).times(onNext.slope(i))));
      Interval[] row = new Interval[states];
      Arrays.setAll(row, j -> sum(i -> curvatureAfter[i][j].times(middle[i])));
      Arrays.setAll(frozenCurvature[k], l -> sum(j -> row[j].times(step[j].onCell().slope(l))));
    }
  }

  /** Returns the form of B − λ. */
  MeanValueForm before() {
    return before;
  }

  /** Returns the form of B∘φ − λ. */
  MeanValueForm after() {
    return after;
  }

  /** Returns the form of h for a multiplier s. */
  MeanValueForm constraint(Polynomial multiplier) {
    Expansion expansion = multiplier.over(stateCell);
    Dual onCell = expansion.dual();
    Dual product = onCell.times(before.onCell());
    Dual productAtCentre = multiplier.over(stateCentre).dual().times(beforeAtCentre);
    Dual rest = Dual.constant(Interval.ONE).minus(onCell).times(before.onCell());
    Interval[][] curvature = curvature(expansion);
    Dual enclosure =
        Dual.of(
            after.onCell().value().minus(product.value()),
            cell.dimension(),
            k -> {
              Interval slope = frozenSlope[k].minus(productAtCentre.slope(k));
              for (int l = 0; l < cell.dimension(); l++) {
                Interval bend = frozenCurvature[k][l];
                if (k < states && l < states) {
                  bend = bend.minus(productCurvature(onCell, curvature[k][l], k, l));
                }
                slope = slope.plus(bend.times(MeanValueForm.offset(cell, l)));
              }
              return slope.intersect(riseSlope[k].plus(rest.slope(k)));
            });
    return new MeanValueForm(cell, enclosure, after.atCentre().minus(productAtCentre.value()));
  }

  /** Encloses ∇(B∘φ − B) by the form for short steps. */
  private Interval[] riseSlope(MeanValueForm[] step, Dual onNext, Interval[][] between) {
    Dual[] point = Dual.variables(cell);
    MeanValueForm[] move = new MeanValueForm[states];
    Arrays.setAll(
        move, i -> step[i].minus(1, new MeanValueForm(cell, point[i], stateCentre.side(i))));
    Interval[] distance = new Interval[states];
    Arrays.setAll(distance, i -> move[i].range());
    Interval[] slopes = new Interval[cell.dimension()];
    Arrays.setAll(
        slopes,
        k ->
            sum(
                i ->
                    move[i]
                        .onCell()
                        .slope(k)
                        .times(onNext.slope(i))
                        .plus(k < states ? between[k][i].times(distance[i]) : Interval.ZERO)));
    return slopes;
  }

  /** Encloses ∂²(s·(B − λ))/∂xₖ∂xₗ. */
  private Interval productCurvature(Dual multiplier, Interval itsCurvature, int k, int l) {
    Dual barrier = before.onCell();
    return multiplier
        .value()
        .times(curvatureBefore[k][l])
        .plus(multiplier.slope(k).times(barrier.slope(l)))
        .plus(multiplier.slope(l).times(barrier.slope(k)))
        .plus(itsCurvature.times(barrier.value()));
  }

  private Interval[][] curvature(Expansion expansion) {
    Interval[][] matrix = new Interval[states][states];
    for (int i = 0; i < states; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = expansion.curvature(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private Interval sum(IntFunction<Interval> term) {
    Interval sum = term.apply(0);
    for (int i = 1; i < states; i++) {
      sum = sum.plus(term.apply(i));
    }
    return sum;
  }
}
