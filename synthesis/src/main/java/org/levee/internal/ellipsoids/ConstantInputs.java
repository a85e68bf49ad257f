package org.levee.internal.ellipsoids;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.expression.Expression;
import org.levee.internal.interval.Dual;
import org.levee.internal.model.Surrogate;
import org.levee.internal.optimisation.DifferentialEvolution;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.InputSet;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;

/**
 * Finds the constant inputs under which a model's runs keep farthest from harm until the horizon.
 */
record ConstantInputs(Problem problem, Surrogate model) {
  // Starts from each initial region, and first guesses for each input. The chain judges the result.
  private static final int STARTS = 6;
  private static final int GUESSES = 16;

  /** Returns them as a controller, if they keep the model's runs safe. */
  Optional<Controller> best() {
    List<double[]> starts =
        problem.initial().stream()
            .flatMap(set -> Scatter.over(Scatter.boundingBox(set), 0, STARTS).stream())
            .toList();
    // Each condition is measured in its own range over X.
    Map<Expression, Double> spans =
        problem.unsafe().stream()
            .flatMap(set -> set.conditions().stream())
            .distinct()
            .collect(
                Collectors.toMap(
                    condition -> condition,
                    condition ->
                        condition.enclose(Dual.constants(problem.stateBox())).value().width()));
    ToDoubleFunction<double[]> clearance =
        inputs ->
            starts.stream()
                .mapToDouble(start -> clearance(start, inputs, spans))
                .min()
                .orElseThrow();
    StateSet allowed =
        new StateSet(
            problem.inputBox(),
            problem.inputConstraints().stream().map(InputConstraint::excess).toList());
    List<double[]> guesses =
        Stream.concat(
                Stream.of(InputSet.member(problem)),
                Scatter.over(allowed, GUESSES * problem.inputs().size()).stream())
            .toList();
    List<double[]> trail = new DifferentialEvolution(allowed, clearance).climb(guesses);
    double[] best = trail.get(trail.size() - 1);
    Frame frame = Frame.of(problem.stateBox());
    return clearance.applyAsDouble(best) > 0
        ? Optional.of(
            new Controller.Synthesised(
                Arrays.stream(best).mapToObj(value -> Polynomial.constant(frame, value)).toList()))
        : Optional.empty();
  }

  private double clearance(double[] start, double[] inputs, Map<Expression, Double> spans) {
    double[] driving = Transition.join(inputs, problem.disturbanceBox().centre());
    Box box = problem.stateBox();
    double[] state = start;
    double least = 1;
    for (int step = 0; step < problem.steps() && box.contains(state); step++) {
      double[] next = model.predict(Transition.join(state, driving));
      least = problem.exitIsUnsafe() ? Math.min(least, -excess(box, next)) : least;
      for (StateSet set : problem.unsafe()) {
        least =
            Math.min(
                least,
                set.conditions().stream()
                    .mapToDouble(
                        condition -> condition.evaluate(next) / spans.getOrDefault(condition, 1.0))
                    .reduce(excess(set.box(), next), Math::max));
      }
      if (!(least > 0)) {
        // A run that fails later is nearer to a safe one.
        return step - problem.steps();
      }
      state = next;
    }
    return least;
  }

  /** Returns how far a state is outside a box, in shares of the ranges; it is negative inside. */
  private double excess(Box box, double[] state) {
    return IntStream.range(0, state.length)
        .mapToDouble(
            i ->
                Math.max(box.side(i).lower() - state[i], state[i] - box.side(i).upper())
                    / problem.states().get(i).range().width())
        .max()
        .orElseThrow();
  }
}
