package org.levee.internal.certification;

import java.util.List;
import org.levee.internal.enclosure.BarrierStep;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.interval.MeanValueForm;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * Proves that a step from any state of one cell is safe: it lands in X⁺, and g &lt; 0 at u = C(x).
 * For ever, any multiplier s ≥ 0 will do, so each cell may take its own; s = 0 is B∘φ &lt; λ.
 */
public final class CellProof {
  private final Solution solution;
  private final List<Double> noise;

  public CellProof(Problem problem, Solution solution) {
    this.solution = solution;
    this.noise = problem.system().noise();
  }

  /**
   * How one cell fared.
   *
   * @param bound an upper bound on g over the cell; +∞ if the step may leave X⁺
   * @param form the best form of g + c
   * @param nextOfCentre an enclosure of the centre's next state, the noise included
   * @param doubtful whether the centre alone cannot be proven, so that halving will not help
   */
  public record Attempt(double bound, MeanValueForm form, Box nextOfCentre, boolean doubtful) {
    public boolean isProven() {
      return bound < 0;
    }
  }

  /** Returns whether a cell needs no proof because no run enters it. */
  public boolean isOutside(Box cell) {
    return solution.isForever()
        && solution.barrier().over(cell).value().lower() >= solution.unsafeLevel();
  }

  public Attempt attempt(Box cell, StepMap map) {
    Polynomial barrier = solution.barrier();
    BarrierStep step = new BarrierStep(map, barrier, solution.unsafeLevel(), cell);
    MeanValueForm nominal = step.constraint(solution.multiplier());
    MeanValueForm best = nominal;
    Box landing = disturbed(step.next());
    Interval shift = disturbance(landing).plus(-solution.allowance());
    if (solution.isForever() && !(best.range().plus(shift).upper() < 0)) {
      double own = step.after().bestMultiplier(step.before());
      best =
          lesser(
              lesser(best, step.after()),
              step.constraint(Polynomial.constant(barrier.frame(), own)));
    }
    double bound = best.range().plus(shift).upper();
    Box nextOfCentre = disturbed(step.nextOfCentre());
    Interval atCentre =
        (solution.isForever() ? step.after() : nominal)
            .atCentre()
            .plus(disturbance(nextOfCentre))
            .plus(-solution.allowance());
    boolean entered = !solution.isForever() || step.before().atCentre().lower() < 0;
    return new Attempt(
        solution.reach().contains(landing) && !Double.isNaN(bound)
            ? bound
            : Double.POSITIVE_INFINITY,
        best,
        nextOfCentre,
        entered && !(atCentre.upper() < 0 && solution.reach().contains(nextOfCentre)));
  }

  private Box disturbed(Box next) {
    return Box.of(next.dimension(), i -> next.side(i).plus(Interval.symmetric(noise.get(i))));
  }

  /** Encloses B(φ + e) − B(φ) for a disturbance e within the noise. */
  private Interval disturbance(Box landing) {
    Interval sum = Interval.ZERO;
    if (noise.stream().anyMatch(width -> width > 0)) {
      Expansion barrier = solution.barrier().over(landing);
      for (int i = 0; i < noise.size(); i++) {
        sum = sum.plus(barrier.slope(i).times(Interval.symmetric(noise.get(i))));
      }
    }
    return sum;
  }

  private static MeanValueForm lesser(MeanValueForm first, MeanValueForm second) {
    return second.range().upper() < first.range().upper() ? second : first;
  }
}
