package org.levee.internal.wiring;

import com.google.inject.Guice;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.levee.internal.fit.FitLog;
import org.levee.internal.fit.Fitter;
import org.levee.internal.fit.Trial;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.procedure.Preconditions;
import org.levee.internal.procedure.Procedure;
import org.levee.internal.result.Fit;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.Deadline;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.sampling.Workers;
import org.levee.spi.BackendException;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Settings;

/**
 * What the commands and the library ask of Levee. Each method throws {@link InputException} for bad
 * input and {@link BackendException} when a simulator or a solver fails. A directory is the folder
 * against which the problem's paths are resolved.
 */
public record Workbench(Catalogue catalogue, Progress progress) {
  // Guice generates classes through Unsafe, of which Java warns from this version on.
  private static final int WARNS_OF_UNSAFE = 24;

  static {
    if (Runtime.version().feature() >= WARNS_OF_UNSAFE) {
      System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    }
  }

  /** Finds and certifies a controller. One in the problem is not used. */
  public Result synth(Problem problem, Path directory) {
    return run(problem.withoutController(), directory, Procedure::certify).about(problem);
  }

  /** Certifies the problem's controller, or a system without inputs. */
  public Result verify(Problem problem, Path directory) {
    if (problem.seeksController()) {
      throw new InputException(
          "inputs",
          "the system has inputs, but the problem has no controller to verify",
          "Add a 'controller' section, or use synth to find one.");
    }
    return run(problem, directory, Procedure::certify);
  }

  /** Returns one result for each bound and then the cover, all for the same solution. */
  public List<Result> compare(Problem problem, Path directory) {
    // The samples are planned for a scenario bound, wherever one can be used.
    Problem sampled =
        problem.usesCover() && Preconditions.coverOnly(problem).isEmpty()
            ? problem.with(
                "bound",
                catalogue.choose(ConfidenceBound.class, Optional.empty(), "method.bound").name())
            : problem;
    return run(
            sampled,
            directory,
            procedure -> procedure.compare(catalogue.all(ConfidenceBound.class)))
        .stream()
        .map(result -> result.about(problem))
        .toList();
  }

  /**
   * Fits a model to the problem's log.
   *
   * @param options values that replace the system's stride, lags and degree, by their keys
   */
  public Fit fit(Problem problem, Path directory, Map<String, Settings> options) {
    RunModule.Choices plugins = RunModule.Choices.of(catalogue, problem.method());
    Preconditions.checkSets(problem);
    try (RecordedSystem log = FitLog.open(problem, directory, catalogue)) {
      Map<String, Settings> given = new HashMap<>(problem.system().parameters().entries());
      given.keySet().retainAll(Fitter.Choices.KEYS);
      given.putAll(options);
      Trial trial = fitted -> run(fitted, directory, Procedure::certify).verdict().claimsSafety();
      return Guice.createInjector(
              new FitModule(problem, log, new Fitter.Choices(given), plugins, trial, progress))
          .getInstance(Fitter.class)
          .fit();
    } catch (ProvisionException wrapped) {
      throw unwrapped(wrapped);
    }
  }

  /** Runs the search and the pilot alone. */
  public Plan plan(Problem problem, Path directory) {
    return run(problem, directory, Procedure::plan);
  }

  private <T> T run(Problem problem, Path directory, Function<Procedure, T> job) {
    RunModule.Choices choices = RunModule.Choices.of(catalogue, problem.method());
    Preconditions.check(problem);
    SystemRecipe recipe = SystemRecipe.of(problem, directory);
    try (Deadline deadline = Deadline.start(problem.method());
        DynamicalSystem system = catalogue.open(recipe);
        Engine engine = choices.engine().create(system, recipe, problem.method());
        Workers workers = Workers.of(problem.method())) {
      Run run =
          new Run(
              problem,
              new Simulator(problem, system, engine, progress, deadline),
              workers,
              progress);
      return job.apply(
          Guice.createInjector(new RunModule(run, choices)).getInstance(Procedure.class));
    } catch (ProvisionException wrapped) {
      throw unwrapped(wrapped);
    }
  }

  private static RuntimeException unwrapped(ProvisionException wrapped) {
    return wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
  }
}
