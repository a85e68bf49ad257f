package org.levee.internal.result;

import java.io.Serializable;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.spi.Box;
import org.levee.spi.Horizon;

/**
 * A barrier and a controller, with all that their conditions mention. {@code KnownSets} has those
 * on the sets, and {@code Obligations} those on f. For ever, c = 0. For T steps, and in the open
 * loop, s ≡ 1.
 *
 * @param horizon the horizon for which these conditions are stated
 * @param workingBox D, a box in X that holds X₀ and that runs do not leave
 * @param reach X⁺, a box that holds D and the next states
 * @param barrier B
 * @param initialLevel γ
 * @param unsafeLevel λ
 * @param allowance c, by which B may rise in a step
 * @param multiplier s
 */
public record Solution(
    Formulation formulation,
    Horizon horizon,
    Box workingBox,
    Box reach,
    Polynomial barrier,
    double initialLevel,
    double unsafeLevel,
    double allowance,
    Polynomial multiplier,
    Controller controller)
    implements Serializable {

  public boolean isForever() {
    return horizon instanceof Horizon.Infinite;
  }

  /** Returns this solution with other levels γ and λ and another allowance c. */
  public Solution withLevels(double initial, double unsafe, double rise) {
    return new Solution(
        formulation,
        horizon,
        workingBox,
        reach,
        barrier,
        initial,
        unsafe,
        rise,
        multiplier,
        controller);
  }

  public Solution withBarrier(Polynomial other) {
    return new Solution(
        formulation,
        horizon,
        workingBox,
        reach,
        other,
        initialLevel,
        unsafeLevel,
        allowance,
        multiplier,
        controller);
  }

  public Solution withReach(Box other) {
    return new Solution(
        formulation,
        horizon,
        workingBox,
        other,
        barrier,
        initialLevel,
        unsafeLevel,
        allowance,
        multiplier,
        controller);
  }
}
