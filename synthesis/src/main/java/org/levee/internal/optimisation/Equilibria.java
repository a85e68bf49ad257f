package org.levee.internal.optimisation;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.levee.internal.linear.Vectors;
import org.levee.internal.result.Transition;

/** Finds equilibria of x⁺ = Ax + Bu + drift, in coordinates of the order of 1. */
public final class Equilibria {
  // This weight makes the balance exact to about its inverse square.
  private static final double BALANCE_WEIGHT = 1e6;

  /** The weight of a coordinate that should merely stay near its aim. */
  public static final double SLIGHT = 1e-3;

  private Equilibria() {}

  /**
   * Returns the (x, u) in balance that is nearest to an aim, by some weight for each coordinate.
   */
  public static double[] nearest(
      RealMatrix plant,
      RealMatrix drive,
      double[] drift,
      IntToDoubleFunction aim,
      IntToDoubleFunction weight) {
    int states = drift.length;
    int size = states + drive.getColumnDimension();
    RealMatrix rows = MatrixUtils.createRealMatrix(states + size, size);
    RealVector targets = new ArrayRealVector(states + size);
    for (int i = 0; i < states; i++) {
      double[] balance = Transition.join(plant.getRow(i), drive.getRow(i));
      balance[i] -= 1;
      double factor = BALANCE_WEIGHT / Math.max(1 / BALANCE_WEIGHT, Vectors.length(balance));
      rows.setRow(i, Vectors.times(balance, factor));
      targets.setEntry(i, -drift[i] * factor);
    }
    for (int j = 0; j < size; j++) {
      rows.setEntry(states + j, j, weight.applyAsDouble(j));
      targets.setEntry(states + j, weight.applyAsDouble(j) * aim.applyAsDouble(j));
    }
    return new QRDecomposition(rows).getSolver().solve(targets).toArray();
  }
}
