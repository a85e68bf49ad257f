package org.levee.internal.check;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.SymbolicSystem;
import org.levee.internal.problem.LogStep;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.LogNote;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Result;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.text.Figures;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Sensitivity;

/** Asks a system again for what a certificate says of it. */
record Replay(Subject subject, Result result, Problem problem, Simulator simulator) {
  // Enough transitions in one request to keep a simulator's workers busy.
  private static final int BATCH = 4096;
  // The points at which a plugin's enclosures are tested: about as many as a search asks.
  private static final int ENCLOSURE_TESTS = 256;

  /** The simulator must ask the system itself, and no journal. */
  Replay(Subject subject, Simulator simulator) {
    this(subject, subject.result(), subject.problem(), simulator);
  }

  /** Adds what the system says to the findings on a certificate that holds by itself. */
  void run(Recount recount) {
    Findings findings = subject.findings();
    Observations observations = new Observations(problem, simulator, subject.workers());
    Knowledge knowledge = subject.knowledge();
    if (knowledge instanceof Knowledge.Sampled sampled) {
      checkKnowledge(sampled, findings);
    }
    simulator.log().ifPresent(log -> checkReading(log, findings));
    findings.require(
        simulator.log().isPresent() || !Wording.isLog(result) || problem.system().kind().isLog(),
        "The certificate records no simulator call, but its plugin is no log.");
    if (!findings.hasFailed()) {
      subject.evidenceCheck().replay(simulator, recount);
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
    if (result.restsOnPluginEnclosures()) {
      simulator.ask(Scatter.over(problem.domain(), 0, ENCLOSURE_TESTS));
    }
    if (!findings.hasFailed()) {
      observations.counterexample(result).ifPresent(findings::fail);
    }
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
              + timing.clause(LogStep.of(result.problem()))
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
}
