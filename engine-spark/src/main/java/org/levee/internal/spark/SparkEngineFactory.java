package org.levee.internal.spark;

import org.levee.internal.problem.Method;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.EngineFactory;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.RememberingSystem;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.RecordedSystem;

/** Offers {@code --engine spark}, and decides which part of the work leaves the driver. */
public final class SparkEngineFactory implements EngineFactory {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String description() {
    return "The executors of an Apache Spark cluster";
  }

  @Override
  public Engine create(DynamicalSystem system, SystemRecipe recipe, Method method) {
    if (system instanceof RecordedSystem) {
      // Reading a log again on each executor would cost more than all the passes over it.
      return LocalEngineFactory.engine(system, method);
    }
    Cluster cluster =
        new Cluster(Contexts.start(method.master(), system.getClass().getClassLoader()));
    return system instanceof RememberingSystem simulator
        ? new QuestionEngine(simulator, LocalEngineFactory.engine(system, method), cluster)
        : new PassEngine(cluster, system, recipe);
  }
}
