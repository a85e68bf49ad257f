package org.levee.internal.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.levee.internal.linear.Vectors;
import org.levee.internal.problem.StateSet;

/**
 * Climbs a function on a set by differential evolution. Its steps are differences of its own
 * members, so they follow a thin slanted ridge.
 */
public final class DifferentialEvolution {
  private final StateSet set;
  private final ToDoubleFunction<double[]> height;

  public DifferentialEvolution(StateSet set, ToDoubleFunction<double[]> height) {
    this.set = set;
    this.height = height;
  }

  /**
   * Returns members of the set, the highest last. The others lie around it, ever nearer, and show
   * how the function bends there.
   */
  public List<double[]> climb(List<double[]> starts) {
    int dimension = set.box().dimension();
    List<double[]> members =
        starts.stream()
            .map(state -> Map.entry(state, -height.applyAsDouble(state)))
            .sorted(Map.Entry.comparingByValue())
            .limit(4 + 4L * dimension)
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(ArrayList::new));
    double[] heights = members.stream().mapToDouble(height).toArray();
    SplittableRandom random = new SplittableRandom(starts.size());
    List<double[]> trail = new ArrayList<>();
    int best = 0;
    for (int generation = 1; generation <= 20 * dimension; generation++) {
      double jitter = 1e-2 * Math.pow(1e-4, generation / (20.0 * dimension));
      for (int k = 0; k < members.size(); k++) {
        double[] trial = members.get(k).clone();
        double pull = random.nextDouble(0.3, 1);
        Vectors.add(trial, 0, members.get(best), pull);
        Vectors.add(trial, 0, members.get(k), -pull);
        Vectors.add(trial, 0, members.get(random.nextInt(heights.length)), pull);
        Vectors.add(trial, 0, members.get(random.nextInt(heights.length)), -pull);
        Arrays.setAll(
            trial,
            i ->
                set.box()
                    .side(i)
                    .clamp(
                        trial[i] + jitter * set.box().side(i).width() * random.nextDouble(-1, 1)));
        double reached =
            set.contains(trial) ? height.applyAsDouble(trial) : Double.NEGATIVE_INFINITY;
        if (reached > heights[k]) {
          members.set(k, trial);
          heights[k] = reached;
          best = reached > heights[best] ? k : best;
        }
      }
      if (generation == dimension || generation == 3 * dimension) {
        trail.addAll(members);
      }
    }
    trail.add(members.get(best));
    return trail;
  }
}
