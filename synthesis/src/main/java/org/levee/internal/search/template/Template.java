package org.levee.internal.search.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.levee.internal.linear.Vectors;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;

/**
 * The form of a closed-loop design, and the place of each part in its parameter vector θ: first the
 * coefficients of B, then those of each input, then those of a, where s = 1 − τ·a. For a finite
 * horizon s ≡ 1, and the last parameter is cT. All are in the model's scaled coordinates.
 *
 * @param box the states that the frame scales to [−1, 1]
 * @param measured the states that the controller sees with an error
 */
public record Template(
    Problem problem,
    Box box,
    Frame frame,
    Frame inputFrame,
    Monomials barrier,
    Monomials controller,
    Monomials multiplier,
    Horizon horizon,
    List<Integer> measured) {
  private static final int INITIAL_PER_AXIS = 24; // few will do, since worst states join them

  /** The degrees of B, C and s, and the horizon to prove. */
  public record Form(
      int barrierDegree, int controllerDegree, int multiplierDegree, Horizon horizon) {}

  public static Template of(Problem problem, Box box, Form form) {
    int multiplierDegree = form.horizon instanceof Horizon.Infinite ? form.multiplierDegree : 0;
    return new Template(
        problem,
        box,
        Frame.of(box),
        Frame.of(problem.inputBox()),
        new Monomials(box.dimension(), form.barrierDegree),
        new Monomials(box.dimension(), form.controllerDegree),
        new Monomials(box.dimension(), multiplierDegree),
        form.horizon,
        Feedback.measured(problem));
  }

  public boolean isForever() {
    return horizon instanceof Horizon.Infinite;
  }

  public int states() {
    return frame.dimension();
  }

  public int inputs() {
    return inputFrame.dimension();
  }

  /** Returns the number of inputs whose law is searched for: none when the user gives it. */
  public int freeInputs() {
    return problem.controller().isEmpty() ? inputs() : 0;
  }

  public int firstOfInput(int input) {
    return barrier.size() + input * controller.size();
  }

  public int firstOfMultiplier() {
    return firstOfInput(freeInputs());
  }

  public int size() {
    return firstOfMultiplier() + multiplier.size();
  }

  /** Returns the scaled inputs at a scaled state, clipped to [−1, 1]. */
  public double[] input(double[] parameters, double[] state) {
    if (freeInputs() < inputs()) {
      return inputFrame.scaled(
          controllerOf(parameters).apply(frame.unscaled(state), problem.inputBox()));
    }
    double[] values = controller.values(state);
    double[] input = new double[inputs()];
    Arrays.setAll(
        input, j -> Math.max(-1, Math.min(1, Vectors.dot(parameters, firstOfInput(j), values))));
    return input;
  }

  public int disturbances() {
    return problem.disturbances().size();
  }

  /** Returns the number of disturbances and sensor errors. */
  public int unknowns() {
    return disturbances() + measured.size();
  }

  /** Returns what the controller sees of a scaled state. */
  public double[] reading(double[] state, double[] unknown) {
    double[] reading = state.clone();
    for (int k = 0; k < measured.size(); k++) {
      int i = measured.get(k);
      reading[i] +=
          unknown[disturbances() + k]
              * problem.system().sensorError().get(i)
              / frame.scale().get(i);
    }
    return reading;
  }

  /** Returns the scaled arguments of f. θ may be empty if no input is free. */
  public double[] point(double[] parameters, double[] state, double[] unknown) {
    return Transition.join(
        Transition.join(state, input(parameters, reading(state, unknown))),
        Arrays.copyOf(unknown, disturbances()));
  }

  /** Returns those arguments with each disturbance at its middle, and no error. */
  public double[] point(double[] parameters, double[] state) {
    return point(parameters, state, new double[unknowns()]);
  }

  /** Returns a scaled next value of a state, in its range if it is periodic. */
  public double wrapped(int state, double value) {
    if (!problem.system().periodic().contains(state)) {
      return value;
    }
    Interval side = problem.states().get(state).range();
    double turn = side.width() / frame.scale().get(state);
    return value - turn * Math.rint((value - frame.scaled(state, side.midpoint())) / turn);
  }

  /** Returns B at a scaled state. */
  public double barrierAt(double[] parameters, double[] state) {
    return Vectors.dot(parameters, 0, barrier.values(state));
  }

  /** Returns scaled states of X₀; at least one for each of its regions. */
  public List<double[]> initialStates() {
    List<double[]> states = new ArrayList<>();
    for (StateSet set : problem.initial()) {
      List<double[]> members = Scatter.over(set, INITIAL_PER_AXIS * states());
      states.addAll(members.isEmpty() ? List.of(Scatter.boundingBox(set).centre()) : members);
    }
    return states.stream().map(frame::scaled).toList();
  }

  public Polynomial barrierOf(double[] parameters) {
    return new Polynomial(frame, barrier, Arrays.copyOf(parameters, barrier.size()));
  }

  public Controller controllerOf(double[] parameters) {
    if (freeInputs() < inputs()) {
      return new Controller.Given(problem.controller());
    }
    List<Polynomial> laws = new ArrayList<>();
    for (int j = 0; j < inputs(); j++) {
      double centre = inputFrame.centre().get(j);
      laws.add(affine(parameters, firstOfInput(j), controller, centre, inputFrame.scale().get(j)));
    }
    return new Controller.Synthesised(laws);
  }

  public Polynomial multiplierOf(double[] parameters, double timeScale) {
    return isForever()
        ? affine(parameters, firstOfMultiplier(), multiplier, 1, -timeScale)
        : Polynomial.constant(frame, 1);
  }

  /** Returns cT, by which B may rise over the whole horizon. */
  public double totalRise(double[] parameters) {
    return isForever() ? 0 : parameters[firstOfMultiplier()];
  }

  private Polynomial affine(
      double[] parameters, int first, Monomials terms, double shift, double factor) {
    double[] coefficients = new double[terms.size()];
    Arrays.setAll(coefficients, k -> (k == 0 ? shift : 0) + factor * parameters[first + k]);
    return new Polynomial(frame, terms, coefficients);
  }
}
