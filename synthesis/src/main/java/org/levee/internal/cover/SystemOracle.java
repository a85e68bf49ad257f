package org.levee.internal.cover;

import java.util.List;
import java.util.stream.Stream;
import org.levee.internal.model.Dataset;
import org.levee.internal.result.Transition;
import org.levee.internal.run.Run;
import org.levee.internal.sensitivity.Sensitivities;

/** Answers a cover from the system itself, and tests each answer against its neighbours. */
record SystemOracle(Run run, Dataset dataset, Sensitivities sensitivities) implements Oracle {
  @Override
  public long callsLeft() {
    return run.simulator().callsLeft();
  }

  @Override
  public void count(int calls) {
    run.simulator().spend(calls);
  }

  @Override
  public List<Transition> ask(List<double[]> points, List<Transition> neighbours) {
    List<Transition> answers = dataset.ask(points);
    sensitivities.test(Stream.concat(neighbours.stream(), answers.stream()).toList());
    return answers;
  }
}
