package org.levee.internal.ellipsoid;

import java.util.Random;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.interval.Exact;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/**
 * One step of a closed loop with a disturbance, a sensor's error and a clip, and a cell that was
 * cut round it. Its values come from plain evaluation of the formulas.
 *
 * @param point ξ
 * @param coordinates x, d, e and the input before it is clipped
 * @param arguments x, u and d
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Visit(CellArguments cell, double[] point, double[] coordinates, double[] arguments) {
  /** Far above the rounding of that evaluation, and far below any other term. */
  static final double ROUNDING = 1e-12;

  static Sketch loop(String controller) {
    return new Sketch()
        .inThePlane()
        .set(
            "inputs.u: [-0.3, 0.2]",
            "disturbances.d: [-0.1, 0.3]",
            "system.sensor-error.y: 0.05",
            "controller.u: " + controller);
  }

  /** Fails if the cell is said to be empty. */
  static Visit draw(Problem problem, Ellipsoid ellipsoid, Random random) {
    Controller controller = new Controller.Given(problem.controller());
    Box whole = CellArguments.whole(problem);
    double[] point = Draws.point(2, 2, random);
    double[] state = Draws.state(ellipsoid, point);
    double disturbance = Exact.member(whole.side(2), random);
    double error = Exact.member(whole.side(3), random);
    double wanted = controller.unclipped(0, new double[] {state[0], state[1] + error});
    double[] coordinates = {state[0], state[1], disturbance, error, wanted};
    Box cell =
        Box.of(
            whole.dimension(),
            k ->
                new Interval(coordinates[k] - reach(random), coordinates[k] + reach(random))
                    .intersect(whole.side(k)));
    for (int k = 2; k < 4; k++) {
      point[1 + k] = (coordinates[k] - cell.side(k).midpoint()) / (cell.side(k).width() / 2);
    }
    return new Visit(
        CellArguments.of(problem, controller, ellipsoid, cell).orElseThrow(),
        point,
        coordinates,
        new double[] {state[0], state[1], problem.inputBox().side(0).clamp(wanted), disturbance});
  }

  private static double reach(Random random) {
    return random.nextBoolean() ? Double.POSITIVE_INFINITY : Math.pow(10, -random.nextDouble(3));
  }
}
