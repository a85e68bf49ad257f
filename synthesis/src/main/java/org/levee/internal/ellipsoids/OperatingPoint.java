package org.levee.internal.ellipsoids;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.ellipsoid.Slopes;
import org.levee.internal.interval.Dual;
import org.levee.internal.linear.Vectors;
import org.levee.internal.optimisation.Boxes;
import org.levee.internal.optimisation.Equilibria;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;

/**
 * An equilibrium (x, u, d), with each disturbance at its middle.
 *
 * @param gain the slopes of the inputs in the states, if they are fixed; a row of zeros with no
 *     input
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OperatingPoint(double[] point, Optional<RealMatrix> gain) {
  private static final int MOST_STEPS =
      12; // with declared slopes, Newton's method converges only linearly
  private static final double SETTLED = 1e-9; // of each range
  // A point that is off balance by this share of a range in each step is no equilibrium.
  private static final double BALANCED = 1e-3;

  /**
   * Returns the equilibrium that Newton's method finds nearest to some states, within a box of
   * arguments.
   */
  static Optional<OperatingPoint> near(Problem problem, SlopeSource source, Box box, double[] aim) {
    // Where a given controller is clipped its gain is 0, which hides the way to its set point.
    return near(problem, source, box, aim, /* clipped= */ false)
        .or(
            () ->
                problem.controller().isEmpty()
                    ? Optional.empty()
                    : near(problem, source, box, aim, /* clipped= */ true));
  }

  private static Optional<OperatingPoint> near(
      Problem problem, SlopeSource source, Box box, double[] aim, boolean clipped) {
    int states = aim.length;
    int inputs = problem.inputs().size();
    Frame frame = Frame.of(box);
    double[] point = Boxes.clamp(box, j -> j < states ? aim[j] : box.side(j).midpoint());
    for (int step = 0; ; step++) {
      Optional<RealMatrix> gain =
          problem.seeksController()
              ? Optional.empty()
              : Optional.of(follow(problem, point, clipped));
      double[] wanted = point;
      point = Boxes.clamp(box, j -> wanted[j]);
      Slopes slopes = box.contains(point) ? source.slopes(point, new double[point.length]) : null;
      if (slopes == null
          || !slopes.isBounded()
          || gain.stream().anyMatch(matrix -> !Double.isFinite(matrix.getFrobeniusNorm()))) {
        return Optional.empty();
      }
      double[] at = point;
      double[] scales = frame.scale().stream().mapToDouble(Double::doubleValue).toArray();
      LinearModel model = LinearModel.of(problem, slopes, at, scales, gain);
      double[] drift =
          model
              .middles()
              .operate(
                  IntStream.range(0, at.length)
                      .mapToDouble(j -> (wanted[j] - at[j]) / scales[j])
                      .toArray());
      Vectors.add(drift, 0, model.drift(), 1);
      double[] change =
          Equilibria.nearest(
              model.plant(),
              model.drive(),
              drift,
              j ->
                  j < states
                      ? (aim[j] - at[j]) / scales[j]
                      : j < states + inputs ? -frame.scaled(j, at[j]) : 0,
              j -> j < states ? 1 : Equilibria.SLIGHT);
      point =
          Boxes.clamp(
              box,
              j ->
                  at[j] + (j < states + (gain.isEmpty() ? inputs : 0) ? change[j] * scales[j] : 0));
      double[] moved = point;
      if (step == MOST_STEPS
          || IntStream.range(0, at.length)
              .allMatch(j -> Math.abs(moved[j] - at[j]) < SETTLED * scales[j])) {
        double doubt =
            IntStream.range(0, states)
                .mapToDouble(i -> slopes.value().side(i).width() / scales[i])
                .max()
                .orElseThrow();
        return Optional.of(new OperatingPoint(at, gain))
            .filter(found -> Vectors.length(model.drift()) < BALANCED + doubt);
      }
    }
  }

  OperatingPoint withGain(RealMatrix fixed) {
    return new OperatingPoint(point, Optional.of(fixed));
  }

  /** Sets a point's inputs to the given controller's, and returns that controller's slopes. */
  private static RealMatrix follow(Problem problem, double[] point, boolean clipped) {
    int states = problem.states().size();
    RealMatrix gain = MatrixUtils.createRealMatrix(Math.max(1, problem.inputs().size()), states);
    for (int j = 0; j < problem.inputs().size(); j++) {
      Dual law =
          problem
              .controller()
              .get(j)
              .enclose(Dual.variables(Box.point(Arrays.copyOf(point, states))));
      law = clipped ? law.clip(problem.inputBox().side(j)) : law;
      point[states + j] = law.value().midpoint();
      for (int i = 0; i < states; i++) {
        gain.setEntry(j, i, law.slope(i).midpoint());
      }
    }
    return gain;
  }
}
