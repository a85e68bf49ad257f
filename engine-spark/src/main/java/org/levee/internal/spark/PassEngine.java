package org.levee.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.Pass;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.spi.DynamicalSystem;

/**
 * Sends whole passes to the executors, which draw their own samples.
 *
 * @param own the driver's copy of the system
 * @param recipe from which each executor opens its copy
 */
record PassEngine(Cluster cluster, DynamicalSystem own, SystemRecipe recipe) implements Engine {
  // A job costs some 20 ms, and simulating runs takes thousands of short batches in turn.
  private static final long SHORTEST_JOB = 256;
  // A task of the fastest system then takes about a second, which is all that a lost one costs.
  private static final long TASK_LENGTH = 1 << 28;
  private static final long EXTERNAL_TASK_LENGTH = 1 << 10;
  private static final long MOST_TASKS = 1 << 16;

  private record Part<R extends Serializable>(R result, long length) implements Serializable {}

  private record RangeJob<R extends Serializable>(SystemRecipe recipe, Pass<R> pass, Ranges ranges)
      implements Task.Job<Part<R>> {
    @Override
    public Part<R> part(int number, ExecutorResources resources) {
      DynamicalSystem system = resources.system(recipe);
      if (!system.isExternal()) {
        return over(system, number);
      }
      // Such a system takes blocks from one thread at a time.
      synchronized (system) {
        return over(system, number);
      }
    }

    private Part<R> over(DynamicalSystem system, int range) {
      long start = ranges.start(range);
      long end = ranges.end(range);
      return new Part<>(pass.over(system, start, end), end - start);
    }
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass, long count, LongConsumer done) {
    boolean external = own.isExternal();
    if (count < SHORTEST_JOB && !external) {
      R result = pass.over(own, 0, count);
      done.accept(count);
      return result;
    }
    long byLength = Math.min(MOST_TASKS, count / (external ? EXTERNAL_TASK_LENGTH : TASK_LENGTH));
    Ranges ranges = Ranges.of(count, Math.max(2L * cluster.slots(), byLength));
    List<R> merged = new ArrayList<>();
    cluster.run(
        ranges.size(),
        new RangeJob<>(recipe, pass, ranges),
        part -> {
          merged.add(merged.isEmpty() ? part.result : pass.merge(merged.remove(0), part.result));
          done.accept(part.length);
        });
    return merged.get(0);
  }

  @Override
  public void close() {
    cluster.close();
  }
}
