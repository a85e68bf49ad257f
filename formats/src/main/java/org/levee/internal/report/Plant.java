package org.levee.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.result.Result;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.BackendException;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;

/**
 * The f from which figures are drawn: the problem's own equations, or else the model that the
 * result carries. Never a plugin, a command or a log.
 *
 * @param fitted whether it is that model
 */
record Plant(DynamicalSystem system, boolean fitted) {
  static Optional<Plant> of(Result result, Optional<DynamicalSystem> equations) {
    if (equations.isPresent() && result.problem().system().kind().isSymbolic()) {
      return Optional.of(new Plant(equations.get(), false));
    }
    List<Polynomial> model = result.model();
    if (model.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Plant(
            (state, input) -> {
              double[] point = Scatter.join(state, input);
              double[] next = new double[state.length];
              Arrays.setAll(next, i -> state[i] + model.get(i).evaluate(point));
              return next;
            },
            true));
  }

  /** Returns f(x, u), or NaN where the equations have no value. */
  double[] step(double[] state, double[] input) {
    try {
      return system.step(state, input);
    } catch (InputException | BackendException undefined) {
      double[] gap = new double[state.length];
      Arrays.fill(gap, Double.NaN);
      return gap;
    }
  }

  /** Returns what a legend adds to the name of something that is drawn from this plant. */
  String label(String name) {
    return fitted ? name + " (fitted model)" : name;
  }

  /** Returns what a caption adds. */
  String caveat() {
    return fitted
        ? " Drawn from a polynomial model fitted to the system's samples, which may differ from the"
            + " system. The verdict does not rest on that model."
        : "";
  }
}
