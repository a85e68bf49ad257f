package org.levee.internal.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.levee.internal.problem.Method;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;

/** Runs passes on the threads of this process. */
public final class LocalEngineFactory implements EngineFactory {
  @Override
  public String name() {
    return "local";
  }

  @Override
  public String description() {
    return "The threads of this process";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public Engine create(DynamicalSystem system, SystemRecipe recipe, Method method) {
    if (method.master().isPresent()) {
      throw new InputException(
          "method.master",
          "the local engine has no master",
          "Choose a cluster engine too, or leave this out.");
    }
    return engine(system, method);
  }

  /** Returns an engine for the part of a run that stays in this process. The caller closes it. */
  public static Engine engine(DynamicalSystem system, Method method) {
    Workers workers = system.isExternal() ? new Workers(1) : Workers.of(method);
    // An interrupt ends the wait for another process, whose workers need long blocks to share.
    return method.timeLimit().isPresent() && !(system instanceof RememberingSystem)
        ? new PacedEngine(new LocalEngine(system, workers))
        : new LocalEngine(system, workers);
  }

  private record LocalEngine(DynamicalSystem system, Workers workers) implements Engine {
    @Override
    public <R extends Serializable> R run(Pass<R> pass, long count, LongConsumer done) {
      // A few ranges for each thread even out their speeds; more would each start their own tally.
      long share = count / (4L * workers.threads()) + 1;
      long length = system.isExternal() ? 1 << 10 : Math.max(1 << 8, Math.min(1 << 22, share));
      List<R> merged = new ArrayList<>();
      workers.forEach(
          (count + length - 1) / length,
          range -> {
            long end = Math.min(count, (range + 1) * length);
            R part = pass.over(system, range * length, end);
            synchronized (merged) {
              merged.add(merged.isEmpty() ? part : pass.merge(merged.remove(0), part));
            }
            done.accept(end - range * length);
          });
      return merged.get(0);
    }

    @Override
    public void close() {
      workers.close();
    }
  }
}
