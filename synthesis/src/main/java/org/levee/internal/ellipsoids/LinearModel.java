package org.levee.internal.ellipsoids;

import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.ellipsoid.Slopes;
import org.levee.internal.problem.Problem;
import org.levee.spi.Interval;

/**
 * The middle of some slopes, in offsets from a point that are divided by some scales.
 *
 * @param plant A, or A + BK where the gain is fixed
 * @param drive B for the inputs that are free; a column of zeros if none is
 * @param middles the slopes in every argument of f
 * @param radii how far the true ones may be from those
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LinearModel(
    RealMatrix plant,
    RealMatrix drive,
    double[] drift,
    RealMatrix middles,
    RealMatrix radii,
    Optional<RealMatrix> gain) {
  /** A scaled size below this is rounding, and is lost in any slack. */
  static final double ROUNDING = 1e-13;

  static LinearModel of(
      Problem problem,
      Slopes slopes,
      double[] point,
      double[] scales,
      Optional<RealMatrix> fixedGain) {
    int states = problem.states().size();
    int inputs = problem.inputs().size();
    RealMatrix middles = MatrixUtils.createRealMatrix(states, point.length);
    RealMatrix radii = middles.copy();
    double[] drift = new double[states];
    for (int i = 0; i < states; i++) {
      drift[i] = (slopes.value().side(i).midpoint() - point[i]) / scales[i];
      for (int j = 0; j < point.length; j++) {
        Interval slope = slopes.rows().get(i).side(j).times(scales[j] / scales[i]);
        middles.setEntry(i, j, slope.midpoint());
        radii.setEntry(i, j, slope.width() / 2);
      }
    }
    RealMatrix plant = middles.getSubMatrix(0, states - 1, 0, states - 1);
    RealMatrix none = MatrixUtils.createRealMatrix(states, 1);
    RealMatrix drive =
        inputs == 0 ? none : middles.getSubMatrix(0, states - 1, states, states + inputs - 1);
    Optional<RealMatrix> gain =
        fixedGain.map(
            matrix -> {
              RealMatrix scaled = matrix.copy();
              for (int j = 0; j < inputs; j++) {
                for (int i = 0; i < states; i++) {
                  scaled.multiplyEntry(j, i, scales[i] / scales[states + j]);
                }
              }
              return scaled;
            });
    return new LinearModel(
        gain.map(drive::multiply).map(plant::add).orElse(plant),
        gain.isPresent() ? none : drive,
        drift,
        middles,
        radii,
        gain);
  }
}
