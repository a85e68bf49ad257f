package org.levee.internal.search.template;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.model.Surrogate;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.result.Transition;
import org.levee.spi.Box;

/**
 * A template closed round a model of the system.
 *
 * @param timeScale τ, the size of a step
 * @param disturbance how far each next state may stray from f, in the user's units
 */
public record ClosedLoop(
    Template template, Surrogate model, double timeScale, List<Double> disturbance) {
  private static final double SAFETY_FACTOR = 1.2; // the error seen need not be the worst nearby

  // Of half a range. Over more noise, the slope of B no longer shows which end is the worse.
  private static final double LARGE_NOISE = 0.1;

  /** Returns the number of disturbances and errors, and of states too if some noise is large. */
  int unknowns() {
    boolean large = IntStream.range(0, template.states()).anyMatch(i -> largeNoise(i) > 0);
    return template.unknowns() + (large ? template.states() : 0);
  }

  /** Returns how far large noise moves a scaled next state at a point. */
  double shift(TestPoint point, int state) {
    int axis = template.unknowns() + state;
    return axis < point.unknown().length ? point.unknown()[axis] * largeNoise(state) : 0;
  }

  /**
   * Returns how far a next state may be from the model's along each scaled axis, but for large
   * noise.
   */
  public double[] uncertainty() {
    return IntStream.range(0, template.states())
        .mapToDouble(i -> model.error(i) + (noise(i) - largeNoise(i)))
        .toArray();
  }

  /** Returns some scaled states with the usual uncertainty, and nominal disturbances. */
  public List<TestPoint> points(List<double[]> states) {
    double[] uncertainty = uncertainty();
    return states.stream()
        .map(state -> new TestPoint(state, uncertainty, new double[unknowns()]))
        .toList();
  }

  /** Returns the point for a counterexample. */
  public TestPoint pointOf(Box place, double[] parameters) {
    int states = template.states();
    Feedback loop = Feedback.of(template.problem(), template.controllerOf(parameters));
    double[] state = Arrays.copyOf(place.centre(), states);
    double[] uncertainty = uncertainty();
    double[] unknown = loop.unknown().centre();
    double[] sides = new double[unknowns() - unknown.length];
    if (place.dimension() == 2 * states + unknown.length) {
      unknown = Arrays.copyOfRange(place.centre(), 2 * states, place.dimension());
      double[] predicted = model.predict(loop.arguments(Transition.join(state, unknown)));
      double[] seen = Arrays.copyOfRange(place.centre(), states, 2 * states);
      double[] expected = loop.wrap().unwrapped(new Transition(seen, predicted)).next();
      for (int i = 0; i < states; i++) {
        double error = SAFETY_FACTOR * place.side(states + i).plus(-expected[i]).magnitude();
        uncertainty[i] =
            Math.max(
                uncertainty[i],
                error / template.frame().scale().get(i) - SAFETY_FACTOR * largeNoise(i));
      }
      double[] landing = template.frame().scaled(seen);
      Arrays.setAll(sides, i -> Math.signum(landing[i]));
    }
    return new TestPoint(
        template.frame().scaled(state),
        uncertainty,
        Transition.join(Frame.of(loop.unknown()).scaled(unknown), sides));
  }

  private double noise(int state) {
    return disturbance.get(state) / template.frame().scale().get(state);
  }

  private double largeNoise(int state) {
    return noise(state) > LARGE_NOISE ? noise(state) : 0;
  }
}
