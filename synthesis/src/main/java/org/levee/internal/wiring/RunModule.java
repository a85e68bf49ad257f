package org.levee.internal.wiring;

import com.google.inject.AbstractModule;
import org.levee.internal.check.Observations;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.EngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.spi.BasisFunction;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.DynamicalSystem;

/**
 * Binds one problem's chosen plugins and open resources. Guice builds the rest from constructors.
 */
final class RunModule extends AbstractModule {
  private final Problem problem;
  private final Choices choices;
  private final DynamicalSystem system;
  private final Engine engine;
  private final Workers workers;
  private final Progress progress;

  RunModule(
      Problem problem,
      Choices choices,
      DynamicalSystem system,
      Engine engine,
      Workers workers,
      Progress progress) {
    this.problem = problem;
    this.choices = choices;
    this.system = system;
    this.engine = engine;
    this.workers = workers;
    this.progress = progress;
  }

  /** The plugins that a method names. Under the cover, the bound is the default one and is idle. */
  record Choices(
      ConvexSolver solver, ConfidenceBound bound, BasisFunction basis, EngineFactory engine) {
    static Choices of(Catalogue catalogue, Method method) {
      return new Choices(
          catalogue.choose(ConvexSolver.class, method.solver(), "method.solver"),
          catalogue.choose(
              ConfidenceBound.class,
              method.bound().filter(name -> !name.equals(Method.COVER)),
              "method.bound"),
          catalogue.choose(BasisFunction.class, method.basis(), "method.basis"),
          catalogue.choose(EngineFactory.class, method.engine(), "method.engine"));
    }
  }

  @Override
  protected void configure() {
    binder().requireAtInjectOnConstructors();
    binder().disableCircularProxies();
    Simulator simulator = new Simulator(problem, system, engine, progress);
    bind(Simulator.class).toInstance(simulator);
    bind(Observations.class).toInstance(new Observations(problem, simulator, workers));
    bind(CheckedSolver.class).toInstance(new CheckedSolver(choices.solver));
    bind(Problem.class).toInstance(problem);

    bind(ConfidenceBound.class).toInstance(choices.bound);
    bind(BasisFunction.class).toInstance(choices.basis);

    bind(Workers.class).toInstance(workers);
    bind(Progress.class).toInstance(progress);
  }
}
