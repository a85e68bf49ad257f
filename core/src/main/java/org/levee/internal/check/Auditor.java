package org.levee.internal.check;

import java.nio.file.Path;
import java.util.Optional;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Result;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.InputSet;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.sampling.Workers;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.DynamicalSystem;

/** What {@code levee check} does. It opens a system, and no search or solver. */
public record Auditor(Catalogue catalogue, Progress progress) {
  /** Proves a certificate again from itself, running nothing that it names. */
  public Audit check(Result certificate, Recount recount) {
    Problem problem = certificate.problem();
    if (problem.system().kind().isSymbolic()) {
      return replay(certificate, problem, Path.of(""), recount);
    }
    try (Workers workers = Workers.of(problem.method())) {
      return Checker.check(certificate, Optional.empty(), bound(certificate), workers);
    }
  }

  /** Proves a certificate again for a problem, and asks that problem's system again. */
  public Audit check(Result certificate, Problem problem, Path directory, Recount recount) {
    return ProblemMatch.fault(certificate, problem)
        .map(Audit::failed)
        .orElseGet(() -> replay(certificate, problem, directory, recount));
  }

  private Audit replay(Result certificate, Problem problem, Path directory, Recount recount) {
    InputSet.member(problem);
    SystemRecipe recipe = SystemRecipe.of(problem, directory).withoutJournal();
    try (DynamicalSystem system = catalogue.open(recipe);
        Workers workers = Workers.of(problem.method());
        Engine engine =
            new LocalEngineFactory().create(system, recipe, certificate.problem().method())) {
      Findings findings = new Findings();
      Subject subject =
          new Subject(
              certificate,
              SymbolicSystem.of(system, problem),
              bound(certificate),
              workers,
              findings);
      new Checker(subject).run();
      if (!findings.hasFailed()) {
        Problem unlimited = problem.with("max-calls", Long.toString(Long.MAX_VALUE));
        new Replay(subject, new Simulator(unlimited, system, engine, progress)).run(recount);
      }
      return findings.audit();
    }
  }

  private Optional<ConfidenceBound> bound(Result certificate) {
    return catalogue.all(ConfidenceBound.class).stream()
        .filter(bound -> bound.name().equals(certificate.bound()))
        .findFirst();
  }
}
