package org.levee.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.levee.internal.linear.Vectors;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.spi.Box;
import org.levee.spi.Horizon;

/**
 * The form of a closed-loop design, and the place of each part in its parameter vector θ: first the
 * coefficients of B, then those of each input, then those of a, where s = 1 − τ·a. For a finite
 * horizon s ≡ 1, and the last parameter is cT. All are in the model's scaled coordinates.
 */
final class Template {
  private final Problem problem;
  private final Frame frame;
  private final Frame inputFrame;
  private final Monomials barrier;
  private final Monomials controller;
  private final Monomials multiplier;
  private final Horizon horizon;

  /** The degrees of B, C and s, and the horizon to prove. */
  record Form(int barrierDegree, int controllerDegree, int multiplierDegree, Horizon horizon) {}

  Template(Problem problem, Box box, Form form) {
    this.problem = problem;
    frame = Frame.of(box);
    inputFrame = Frame.of(problem.inputBox());
    barrier = new Monomials(box.dimension(), form.barrierDegree);
    controller = new Monomials(box.dimension(), form.controllerDegree);
    horizon = form.horizon;
    multiplier = new Monomials(box.dimension(), isForever() ? form.multiplierDegree : 0);
  }

  Problem problem() {
    return problem;
  }

  Frame frame() {
    return frame;
  }

  Monomials barrier() {
    return barrier;
  }

  Monomials controller() {
    return controller;
  }

  Monomials multiplier() {
    return multiplier;
  }

  Horizon horizon() {
    return horizon;
  }

  boolean isForever() {
    return horizon instanceof Horizon.Infinite;
  }

  int states() {
    return frame.dimension();
  }

  int inputs() {
    return inputFrame.dimension();
  }

  /** Returns the number of inputs whose law is searched for: none when the user gives it. */
  int freeInputs() {
    return problem.controller().isEmpty() ? inputs() : 0;
  }

  int firstOfInput(int input) {
    return barrier.size() + input * controller.size();
  }

  int firstOfMultiplier() {
    return firstOfInput(freeInputs());
  }

  int size() {
    return firstOfMultiplier() + multiplier.size();
  }

  /** Returns the scaled inputs at a scaled state, clipped to [−1, 1]. */
  double[] input(double[] parameters, double[] state) {
    if (freeInputs() < inputs()) {
      return inputFrame.scaled(
          new Controller.Given(problem.controller())
              .apply(frame.unscaled(state), problem.inputBox()));
    }
    double[] values = controller.values(state);
    double[] input = new double[inputs()];
    Arrays.setAll(
        input, j -> Math.max(-1, Math.min(1, Vectors.dot(parameters, firstOfInput(j), values))));
    return input;
  }

  /**
   * Returns the metric in which a step's length is the change that it makes at some scaled states:
   * the relative change of B, and the changes of the inputs and of a. It does not depend on how
   * slanted or thin the region is. The forbidden states, which may lie far off, count for B alone.
   */
  RealMatrix metric(double[] parameters, List<double[]> states, List<double[]> forbidden) {
    double[][] sum = new double[size()][size()];
    for (double[] state : forbidden) {
      double[] values = barrier.values(state);
      addBlock(
          sum,
          0,
          values,
          0.2 / (Math.pow(1 + Math.abs(Vectors.dot(parameters, 0, values)), 2) * forbidden.size()));
    }
    for (double[] state : states) {
      double[] values = barrier.values(state);
      double level = 1 + Math.abs(Vectors.dot(parameters, 0, values));
      addBlock(sum, 0, values, 2 / (level * level * states.size()));
      for (int j = 0; j < freeInputs(); j++) {
        addBlock(sum, firstOfInput(j), controller.values(state), 1 / (level * states.size()));
      }
      values = multiplier.values(state);
      addBlock(
          sum,
          firstOfMultiplier(),
          values,
          1
              / ((1 + Math.pow(Vectors.dot(parameters, firstOfMultiplier(), values), 2))
                  * states.size()));
    }
    for (int k = 0; k < sum.length; k++) {
      sum[k][k] *= 1 + 1e-7;
    }
    return new Array2DRowRealMatrix(sum, false);
  }

  private static void addBlock(double[][] matrix, int first, double[] values, double weight) {
    for (int k = 0; k < values.length; k++) {
      Vectors.add(matrix[first + k], first, values, weight * values[k]);
    }
  }

  /** Returns the terms of s ≥ 0, which is τ·a − 1 ≤ 0, at some scaled states. */
  Terms multiplierTerms(List<double[]> states, double timeScale) {
    List<double[]> rows = new ArrayList<>();
    for (double[] state : states) {
      double[] row = new double[size()];
      Vectors.add(row, firstOfMultiplier(), multiplier.values(state), 10 * timeScale);
      rows.add(row);
    }
    return Terms.linear(rows, -10);
  }

  Polynomial barrierOf(double[] parameters) {
    return new Polynomial(frame, barrier, Arrays.copyOf(parameters, barrier.size()));
  }

  Controller controllerOf(double[] parameters) {
    if (freeInputs() < inputs()) {
      return new Controller.Given(problem.controller());
    }
    return new Controller.Synthesised(
        IntStream.range(0, inputs())
            .mapToObj(
                j ->
                    affine(
                        parameters,
                        firstOfInput(j),
                        controller,
                        inputFrame.centre().get(j),
                        inputFrame.scale().get(j)))
            .toList());
  }

  Polynomial multiplierOf(double[] parameters, double timeScale) {
    return isForever()
        ? affine(parameters, firstOfMultiplier(), multiplier, 1, -timeScale)
        : Polynomial.constant(frame, 1);
  }

  /** Returns cT, by which B may rise over the whole horizon. */
  double totalRise(double[] parameters) {
    return isForever() ? 0 : parameters[firstOfMultiplier()];
  }

  private Polynomial affine(
      double[] parameters, int first, Monomials terms, double shift, double factor) {
    double[] coefficients = new double[terms.size()];
    Arrays.setAll(
        coefficients, term -> (term == 0 ? shift : 0) + factor * parameters[first + term]);
    return new Polynomial(frame, terms, coefficients);
  }
}
