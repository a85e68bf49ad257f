package org.levee.internal.check;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.levee.internal.certification.Reach;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.SystemSpec;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.LogNote;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sampling.Outliers;
import org.levee.internal.sampling.Scan;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Tally;
import org.levee.internal.sampling.Uniformity;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.spi.RecordedSystem;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;

/** Asks a system again for what a certificate says of it. */
public final class Replay {
  private static final int BATCH = 4096;
  // Samples this near to the greatest g, relative to it, are active whatever the solver.
  private static final double TIE = 1e-11;

  private final Result result;
  private final Problem problem;
  private final Simulator simulator;

  private final Observations observations;

  /** The simulator must ask the system itself, and no journal. */
  public Replay(Result result, Simulator simulator, Workers workers) {
    observations = new Observations(result.problem(), simulator, workers);
    this.result = result;
    this.problem = result.problem();
    this.simulator = simulator;
  }

  /** Whether to draw a scenario bound's samples again. */
  public enum Recount {
    ALL_SAMPLES,
    SKIPPED
  }

  /** Returns the audit of a certificate that holds by itself, with what the system adds to it. */
  public Audit extend(Audit audit, Recount recount) {
    Findings findings = Findings.after(audit);
    Knowledge knowledge = result.knowledge().orElseThrow();
    if (knowledge instanceof Knowledge.Sampled sampled) {
      checkKnowledge(sampled, findings);
    }
    simulator.log().ifPresent(log -> checkReading(log, findings));
    findings.require(
        simulator.log().isPresent()
            || !Wording.isLog(result)
            || problem.system().kind() == SystemSpec.Kind.DATA,
        "The certificate records no simulator call, but its plugin is no log.");
    if (result.evidence().orElseThrow() instanceof Evidence.Scenario scenario
        && !findings.hasFailed()) {
      if (recount == Recount.SKIPPED) {
        findings.warn(
            "Warning: the recount was skipped, as asked. The claim holds only if the recorded counts are true.");
      } else {
        recount(result.solution().orElseThrow(), scenario).ifPresent(findings::fail);
        findings.confirmed(
            ScenarioCheck.TRUST_IN_COUNTS,
            "The optimum K, the samples tied with it, and the violations, by drawing all the samples again.");
      }
    }
    if (knowledge instanceof Knowledge.Sampled sampled && !findings.hasFailed()) {
      observations
          .contradiction(sampled.sensitivity(), sampled.transitions())
          .ifPresent(
              pair ->
                  findings.fail(
                      "Two transitions of the system contradict the sensitivity: "
                          + pair.describe(problem.names())
                          + "."));
    }
    if (!findings.hasFailed()) {
      observations.counterexample(result).ifPresent(findings::fail);
    }
    return findings.audit();
  }

  private void checkKnowledge(Knowledge.Sampled sampled, Findings findings) {
    Optional<Sensitivity> declared =
        problem.system().sensitivity().or(() -> simulator.system().sensitivity(problem.domain()));
    findings.require(
        sampled.estimated()
            ? declared.isEmpty() || simulator.system() instanceof SymbolicSystem
            : declared.equals(Optional.of(sampled.sensitivity())),
        "The sensitivity is not the one that the system declares.");
    stranger(sampled)
        .ifPresent(
            step ->
                findings.fail(
                    "The system does not confirm the transition from "
                        + Figures.point(problem.names(), step.point())
                        + "."));
    String transitions =
        " the " + Figures.count(sampled.transitions().size()) + " recorded transitions.";
    // Two noisy answers can agree and yet both be further from f than the proof allows.
    if (!problem.system().isNoisy()
        || simulator.log().isPresent()
        || simulator.system() instanceof SymbolicSystem) {
      findings.confirmed(Checker.trustInTransitions(sampled), "The system confirms" + transitions);
    } else if (!findings.hasFailed()) {
      findings.rechecked("The system does not contradict" + transitions);
    }
  }

  private void checkReading(RecordedSystem log, Findings findings) {
    // 1.0.0 read no clock, so its counts are not those of a log that its clock cuts into more runs.
    List<String> newer =
        log.notes().stream()
            .filter(
                text ->
                    Arrays.stream(LogNote.values())
                        .anyMatch(
                            note ->
                                note.format() > result.format() && note.sentence().matches(text)))
            .toList();
    newer.forEach(findings::warn);
    if (result.timing().isEmpty()) {
      LogTiming timing = new LogTiming(log.clock());
      findings.warn(
          "Warning: the certificate does not say how long a step is; "
              + timing.clause()
              + "."
              + timing.assumption().map(text -> " " + text).orElse(""));
    }
    if (newer.isEmpty() && Wording.isLog(result)) {
      findings.require(
          Wording.ofLog(result).equals(log.notes())
              && result.timing().stream().allMatch(timing -> timing.clock().equals(log.clock())),
          "The log's clock, or the rows that are left out of it, are not those that the certificate records.");
      findings.confirmed(Wording.TRUST_IN_READING, "What the claim and the notes say of the log.");
    }
  }

  /** Returns a recorded transition that the system does not have. */
  private Optional<Transition> stranger(Knowledge.Sampled sampled) {
    if (simulator.log().isPresent()) {
      Set<Transition> missing = new LinkedHashSet<>(sampled.transitions());
      LogRows.forEach(
          simulator.log().get(),
          problem,
          simulator.log().get().size(),
          (number, row) -> missing.remove(row));
      return missing.stream().findFirst();
    }
    Continuity continuity = new Continuity(problem, sampled.sensitivity());
    for (int first = 0; first < sampled.transitions().size(); first += BATCH) {
      List<Transition> recorded =
          sampled
              .transitions()
              .subList(first, Math.min(sampled.transitions().size(), first + BATCH));
      List<Transition> answers =
          simulator.askOnce(recorded.stream().map(Transition::point).toList());
      for (int k = 0; k < answers.size(); k++) {
        if (!agree(recorded.get(k), answers.get(k), continuity)) {
          return Optional.of(recorded.get(k));
        }
      }
    }
    return Optional.empty();
  }

  /** Equations give f itself, so only the recorded value may carry noise. */
  private boolean agree(Transition recorded, Transition answer, Continuity continuity) {
    return IntStream.range(0, problem.states().size())
        .allMatch(
            i -> {
              double exact =
                  simulator.system() instanceof SymbolicSystem
                      ? problem.system().noise().get(i)
                      : 0;
              return Math.abs(recorded.next(i) - answer.next(i))
                  <= continuity.error(i, recorded.next(i))
                      + (continuity.error(i, answer.next(i)) - exact);
            });
  }

  private Optional<String> recount(Solution solution, Evidence.Scenario scenario) {
    ScenarioCounts counts = scenario.counts();
    Optional<Controller> frozen =
        solution.formulation() == Formulation.CLOSED_LOOP
            ? Optional.of(solution.controller())
            : Optional.empty();
    Draw draw =
        Draw.of(
            problem,
            simulator.log(),
            solution.workingBox(),
            frozen,
            scenario.attempt(),
            counts.samples(),
            counts.validationSamples());
    if (simulator.log().isPresent() && draw.end() > simulator.log().get().size()) {
      return Optional.of("The log has fewer rows than the certificate counts.");
    }
    if (simulator.log().isPresent() != (problem.system().kind() == SystemSpec.Kind.DATA)) {
      return Optional.of("One of the two problems has logged rows, and the other has not.");
    }
    simulator.log().ifPresent(log -> Uniformity.check(problem, log));
    Outliers.Grid grid =
        result.knowledge().orElseThrow() instanceof Knowledge.Sampled sampled
            ? new Outliers.Grid(
                Reach.sampledBox(problem, solution.formulation(), solution.workingBox()),
                sampled.sensitivity())
            : null;
    // Another machine's elementary functions may move g by its rounding.
    double allowed = Math.min(scenario.rounding(), -scenario.margin() / 2);
    Tally samples;
    long prefix = 1 << 15;
    do {
      prefix = Math.min(counts.samples(), 32 * prefix);
      Scan scan =
          new Scan(
              problem.names(),
              draw.samples(),
              solution,
              Double.POSITIVE_INFINITY,
              Double.NEGATIVE_INFINITY,
              (int) Math.min(BATCH, counts.support() + 1),
              grid);
      samples = simulator.scan("Scanning the samples", scan, prefix);
    } while (prefix < counts.samples() && samples.maximum() <= scenario.optimum() + allowed);
    double maximum = samples.maximum();
    if (!(Math.abs(maximum - scenario.optimum()) <= allowed)) {
      return Optional.of(
          "The samples give K = " + maximum + ", not the recorded " + scenario.optimum() + ".");
    }
    long tied =
        samples.worst().stream()
            .filter(sample -> sample.value() >= maximum - TIE * Math.abs(maximum))
            .count();
    if (counts.variables() > 1 && tied > counts.support()) {
      return Optional.of(
          "At least " + tied + " samples are active, not the recorded " + counts.support() + ".");
    }
    double threshold = scenario.optimum() + scenario.tolerance();
    long violations =
        counts.validationSamples() == 0
            ? 0
            : simulator
                .scan(
                    "Validating",
                    new Scan(
                        problem.names(),
                        draw.validation(),
                        solution,
                        threshold,
                        threshold,
                        BATCH,
                        grid),
                    counts.validationSamples())
                .above();
    return violations != counts.violations()
        ? Optional.of(
            "The validation finds "
                + violations
                + " violations, not the recorded "
                + counts.violations()
                + ".")
        : Optional.empty();
  }
}
