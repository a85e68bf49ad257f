package org.levee.internal.sampling;

import java.util.List;
import java.util.TreeMap;
import org.levee.internal.result.Transition;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.SampleBlock;

/** Asks a system for a list of points. */
final class BatchPass implements Pass<TreeMap<Long, Transition>> {
  private static final long serialVersionUID = 1;

  private final List<String> names;
  private final int states;
  private final double[][] points;

  BatchPass(List<String> names, int states, List<double[]> points) {
    this.names = List.copyOf(names);
    this.states = states;
    this.points = points.toArray(double[][]::new);
  }

  @Override
  @SuppressWarnings("NonApiType") // A result must be serialisable.
  public TreeMap<Long, Transition> over(DynamicalSystem system, long from, long to) {
    SampleBlock block = new SampleBlock(states, names.size() - states, (int) (to - from));
    for (int k = 0; k < block.size(); k++) {
      for (int j = 0; j < names.size(); j++) {
        Transition.column(block, j)[k] = points[(int) from + k][j];
      }
    }
    new GuardedSystem(system).step(block);
    TreeMap<Long, Transition> answers = new TreeMap<>();
    for (int k = 0; k < block.size(); k++) {
      answers.put(from + k, GuardedSystem.requireFinite(Transition.of(block, k), names));
    }
    return answers;
  }

  @Override
  @SuppressWarnings("NonApiType") // A result must be serialisable.
  public TreeMap<Long, Transition> merge(
      TreeMap<Long, Transition> first, TreeMap<Long, Transition> second) {
    first.putAll(second);
    return first;
  }
}
