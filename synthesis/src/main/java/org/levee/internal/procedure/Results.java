package org.levee.internal.procedure;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.certification.Assumptions;
import org.levee.internal.certification.Warnings;
import org.levee.internal.check.Checker;
import org.levee.internal.check.Observations;
import org.levee.internal.model.Dataset;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Plugin;
import org.levee.spi.RecordedSystem;

/**
 * Assembles results. It is the only place that says "certified", and only after the check agrees.
 */
@Singleton
final class Results {
  private final Problem problem;
  private final Simulator simulator;
  private final Dataset dataset;
  private final Sensitivities sensitivities;
  private final Observations observations;
  private final List<String> warnings;
  private final Workers workers;
  private final Progress progress;

  @Inject
  Results(
      Problem problem,
      Simulator simulator,
      Dataset dataset,
      Sensitivities sensitivities,
      Observations observations,
      Workers workers,
      Progress progress) {
    this.observations = observations;
    this.warnings = Warnings.of(problem, sensitivities.equations());
    this.problem = problem;
    this.simulator = simulator;
    this.dataset = dataset;
    this.sensitivities = sensitivities;
    this.workers = workers;
    this.progress = progress;
  }

  /** The parts of a certificate. The bound is absent under the cover. */
  record Proof(
      Optional<ConfidenceBound> bound,
      Solution solution,
      Evidence evidence,
      Knowledge knowledge,
      List<String> notes) {
    String boundName() {
      return bound.map(Plugin::name).orElse(Method.COVER);
    }
  }

  /**
   * Returns a result that makes the claim, or an inconclusive one if the check does not bear it
   * out.
   */
  Result claim(Proof proof) {
    boolean estimated = proof.knowledge instanceof Knowledge.Sampled sampled && sampled.estimated();
    Result result =
        withProof(estimated ? new Verdict.Conditional() : new Verdict.Certified(), proof);
    progress.report("Checking the certificate", 0, 0);
    Audit audit = Checker.check(result, sensitivities.equations(), proof.bound, workers);
    List<String> failures =
        audit.holds() ? observations.counterexample(result).stream().toList() : audit.failures();
    return failures.isEmpty()
        ? result
        : withProof(Diagnoses.failedCheck(failures, proof.bound.isPresent()), proof);
  }

  List<String> warnings() {
    return warnings;
  }

  Result inconclusive(Verdict.Inconclusive verdict, Proof attempt) {
    return withProof(verdict, attempt);
  }

  Result inconclusive(Verdict.Inconclusive verdict, String bound, Optional<Solution> nearest) {
    return withoutProof(verdict, bound, nearest);
  }

  Result refuted(Verdict.Refuted verdict, String bound, Optional<Solution> nearest) {
    return withoutProof(verdict, bound, nearest);
  }

  private Result withoutProof(Verdict verdict, String bound, Optional<Solution> nearest) {
    return new Result(
        problem,
        verdict,
        problem.property().horizon(),
        confidence(bound),
        bound,
        simulator.calls(),
        nearest,
        Optional.empty(),
        Optional.empty(),
        timing(),
        model(),
        verdict instanceof Verdict.Refuted
            ? Assumptions.ofRefutation(
                problem.controller().isEmpty()
                    && !problem.inputs().isEmpty()
                    && sensitivities.equations().isEmpty())
            : List.of(),
        notes(List.of()),
        Optional.empty());
  }

  private Result withProof(Verdict verdict, Proof proof) {
    return new Result(
        problem,
        verdict,
        verdict.claimsSafety() ? proof.solution.horizon() : problem.property().horizon(),
        confidence(proof.boundName()),
        proof.boundName(),
        simulator.calls(),
        Optional.of(lowered(proof.solution)),
        Optional.of(proof.evidence),
        Optional.of(proof.knowledge),
        timing(),
        model(),
        Assumptions.of(problem, proof.evidence, proof.knowledge, timing()),
        notes(proof.notes),
        Optional.empty());
  }

  /**
   * For ever, any γ below λ = 0 serves the proof. The one near B's maximum on X₀ tells the user
   * more.
   */
  private Solution lowered(Solution solution) {
    if (!solution.isForever() || solution.formulation() == Formulation.OPEN_LOOP) {
      return solution;
    }
    double top =
        problem.initial().stream()
            .mapToDouble(
                set ->
                    set.maximiser(cell -> solution.barrier().over(cell).dual())
                        .search(Double.NEGATIVE_INFINITY, 1e-3, 500)
                        .upper())
            .max()
            .orElseThrow();
    return top + 0.01 < solution.initialLevel()
        ? solution.withLevels(top + 0.01, solution.unsafeLevel(), 0)
        : solution;
  }

  private double confidence(String bound) {
    return bound.equals(Method.COVER) ? 1 : problem.method().confidence();
  }

  private Optional<LogTiming> timing() {
    return simulator.log().map(log -> new LogTiming(log.clock()));
  }

  private List<String> notes(List<String> own) {
    return Stream.of(warnings, simulator.log().map(RecordedSystem::notes).orElse(List.of()), own)
        .flatMap(List::stream)
        .toList();
  }

  private List<Polynomial> model() {
    return sensitivities.equations().isPresent() || dataset.transitions().isEmpty()
        ? List.of()
        : dataset.fit(problem.stateBox()).polynomials();
  }
}
