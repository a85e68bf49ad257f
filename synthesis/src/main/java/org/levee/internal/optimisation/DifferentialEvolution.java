package org.levee.internal.optimisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.levee.internal.linear.Vectors;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Interval;

/**
 * Climbs a function on a set by differential evolution. Its steps are differences of its own
 * members, so they follow a thin slanted ridge.
 */
public record DifferentialEvolution(StateSet set, ToDoubleFunction<double[]> height) {
  private static final int MEMBERS_PER_AXIS = 4; // their differences must span every axis
  private static final int GENERATIONS_PER_AXIS = 20; // bounds the work
  private static final int LATE_SNAPSHOT = 3; // generations per axis: nearer, but still spread
  private static final double LEAST_PULL = 0.3; // shorter steps stall the population
  private static final double FIRST_JITTER = 1e-2; // of a side: parts members that coincide
  private static final double JITTER_DECAY = 1e-4; // in all, so that the last steps are fine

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
            .limit(MEMBERS_PER_AXIS * (dimension + 1L))
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(ArrayList::new));
    double[] heights = members.stream().mapToDouble(height).toArray();
    SplittableRandom random = new SplittableRandom(starts.size());
    List<double[]> trail = new ArrayList<>();
    int best = 0;
    int generations = GENERATIONS_PER_AXIS * dimension;
    for (int generation = 1; generation <= generations; generation++) {
      double jitter = FIRST_JITTER * Math.pow(JITTER_DECAY, (double) generation / generations);
      for (int k = 0; k < members.size(); k++) {
        double[] trial = members.get(k).clone();
        double pull = random.nextDouble(LEAST_PULL, 1);
        Vectors.add(trial, 0, members.get(best), pull);
        Vectors.add(trial, 0, members.get(k), -pull);
        Vectors.add(trial, 0, members.get(random.nextInt(heights.length)), pull);
        Vectors.add(trial, 0, members.get(random.nextInt(heights.length)), -pull);
        for (int i = 0; i < dimension; i++) {
          Interval side = set.box().side(i);
          trial[i] = side.clamp(trial[i] + jitter * side.width() * random.nextDouble(-1, 1));
        }
        double reached =
            set.contains(trial) ? height.applyAsDouble(trial) : Double.NEGATIVE_INFINITY;
        if (reached > heights[k]) {
          members.set(k, trial);
          heights[k] = reached;
          best = reached > heights[best] ? k : best;
        }
      }
      if (generation == dimension || generation == LATE_SNAPSHOT * dimension) {
        trail.addAll(members);
      }
    }
    trail.add(members.get(best));
    return trail;
  }
}
