package org.levee.internal.cover;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.levee.internal.model.Surrogate;
import org.levee.internal.result.Transition;

/** Stands in for the simulator with a fitted model, to count the calls that a cover would make. */
final class ModelOracle implements Oracle {
  private final Supplier<Surrogate> fit;

  private @Nullable Surrogate model;
  private long calls;

  ModelOracle(Supplier<Surrogate> fit) {
    this.fit = fit;
  }

  long calls() {
    return calls;
  }

  List<Transition> predict(List<double[]> points) {
    Surrogate fitted = model == null ? fit.get() : model;
    model = fitted;
    return points.stream().map(point -> new Transition(point, fitted.predict(point))).toList();
  }

  @Override
  public long callsLeft() {
    return Long.MAX_VALUE;
  }

  @Override
  public void count(int more) {
    calls += more;
  }

  @Override
  public List<Transition> ask(List<double[]> points, List<Transition> neighbours) {
    calls += points.size();
    return predict(points);
  }
}
