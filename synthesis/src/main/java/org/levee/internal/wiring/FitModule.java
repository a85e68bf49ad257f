package org.levee.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.Module;
import org.levee.internal.fit.Fitter;
import org.levee.internal.fit.Trial;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Progress;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.RecordedSystem;

/** Binds a log, and the plugins that fit it. */
record FitModule(
    Problem problem,
    RecordedSystem log,
    Fitter.Choices given,
    RunModule.Choices plugins,
    Trial trial,
    Progress progress)
    implements Module {
  @Override
  public void configure(Binder binder) {
    binder.requireAtInjectOnConstructors();
    binder.bind(Problem.class).toInstance(problem);
    binder.bind(RecordedSystem.class).toInstance(log);
    binder.bind(Fitter.Choices.class).toInstance(given);
    binder.bind(ConvexSolver.class).toInstance(plugins.solver());
    binder.bind(CheckedSolver.class).toInstance(new CheckedSolver(plugins.solver()));
    binder.bind(ConfidenceBound.class).toInstance(plugins.bound());
    binder.bind(Trial.class).toInstance(trial);
    binder.bind(Progress.class).toInstance(progress);
  }
}
