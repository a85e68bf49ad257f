package org.levee.internal.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.interval.Dual;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** A face weightsᵀu + offset ≤ 0 of the input set, scaled to vary by 1 over the input box. */
record InputLimit(List<Double> weights, double offset) {
  /** Returns the faces of the input box, then the further constraints. */
  static List<InputLimit> facesOf(Problem problem) {
    Box box = problem.inputBox();
    List<InputLimit> faces = new ArrayList<>();
    for (int j = 0; j < box.dimension(); j++) {
      List<Double> weights = new ArrayList<>(Collections.nCopies(box.dimension(), 0.0));
      weights.set(j, 1.0);
      faces.add(scaled(weights, -box.side(j).upper(), box));
      weights.set(j, -1.0);
      faces.add(scaled(weights, box.side(j).lower(), box));
    }
    problem.inputConstraints().stream()
        .filter(limit -> limit.span(box) > 0)
        .forEach(limit -> faces.add(scaled(limit.weights(), limit.offset(), box)));
    return faces;
  }

  /** Encloses the left side at u = F(x) on a cell. */
  Dual enclose(List<Polynomial> law, Box cell) {
    Dual sum = Dual.constant(Interval.of(offset));
    for (int j = 0; j < weights.size(); j++) {
      if (weights.get(j) != 0) {
        sum = sum.plus(law.get(j).over(cell).dual().times(Interval.of(weights.get(j))));
      }
    }
    return sum;
  }

  private static InputLimit scaled(List<Double> weights, double offset, Box box) {
    double span =
        IntStream.range(0, weights.size())
            .mapToDouble(j -> Math.abs(weights.get(j)) * box.side(j).width())
            .sum();
    return new InputLimit(weights.stream().map(weight -> weight / span).toList(), offset / span);
  }
}
