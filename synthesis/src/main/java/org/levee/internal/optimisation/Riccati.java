package org.levee.internal.optimisation;

import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The regulator of x⁺ = Ax + Bu that minimises Σ |x|² + effort·|u|².
 *
 * @param form P in the cost xᵀPx
 * @param gain K in u = Kx
 */
public record Riccati(RealMatrix form, RealMatrix gain) {
  private static final int MOST_DOUBLINGS = 40; // they span 2⁴⁰ steps of the system
  private static final double DECAYED = 1e-9; // a power of the closed loop this small adds nothing
  private static final double MOST_FORM = 1e10; // a greater P means that the loop is barely stable

  /**
   * Solves the equation by doubling, which copes with steps however small. B has a column or more.
   */
  public static Optional<Riccati> solve(RealMatrix plant, RealMatrix drive, double effort) {
    try {
      return form(plant, drive, effort)
          .map(
              form -> {
                RealMatrix weighted = drive.transposeMultiply(form);
                RealMatrix penalty =
                    MatrixUtils.createRealIdentityMatrix(drive.getColumnDimension())
                        .scalarMultiply(effort);
                var solver = new LUDecomposition(weighted.multiply(drive).add(penalty)).getSolver();
                return new Riccati(form, solver.solve(weighted.multiply(plant)).scalarMultiply(-1));
              });
    } catch (MathRuntimeException singular) {
      return Optional.empty();
    }
  }

  private static Optional<RealMatrix> form(RealMatrix plant, RealMatrix drive, double effort) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(plant.getRowDimension());
    RealMatrix power = plant;
    RealMatrix gramian = drive.multiplyTransposed(drive).scalarMultiply(1 / effort);
    RealMatrix form = identity;
    for (int k = 0; k < MOST_DOUBLINGS && power.getFrobeniusNorm() > DECAYED; k++) {
      RealMatrix inverse =
          new LUDecomposition(identity.add(gramian.multiply(form))).getSolver().getInverse();
      form = form.add(power.transposeMultiply(form).multiply(inverse).multiply(power));
      gramian = gramian.add(power.multiply(inverse).multiply(gramian).multiplyTransposed(power));
      power = power.multiply(inverse).multiply(power);
    }
    return power.getFrobeniusNorm() <= DECAYED && form.getFrobeniusNorm() < MOST_FORM
        ? Optional.of(form)
        : Optional.empty();
  }
}
