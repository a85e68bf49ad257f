package org.levee.internal.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Note;
import org.levee.internal.result.Plan;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.run.Run;
import org.levee.spi.ConfidenceBound;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a problem under its bound, and lets the cover stand in for a default bound that cannot
 * serve. The cover starts afresh, as if it had been named, so it succeeds wherever it then would.
 *
 * @param procedures sets up the procedure of a run
 */
public record Fallback(Run run, Function<Run, Procedure> procedures) {
  private static final Logger LOG = LoggerFactory.getLogger(Fallback.class);
  // Up to here a search is short, and worth making only to fill a comparison's rows.
  private static final int FEW_STATES = 3;

  /** Certifies the problem, refutes it, or says why it can do neither. */
  public Result certify() {
    SampleOutlook outlook = outlook();
    if (outlook != SampleOutlook.LIKELY) {
      Result covered = cover(Note.COVER_FOR_BUDGET).certify().noting(Note.COVER_FOR_BUDGET);
      if (!isOpen(covered) || outlook == SampleOutlook.HOPELESS) {
        return covered;
      }
      LOG.info("The cover gave no proof, and samples may just fit the budget");
      Result sampled = own().certify();
      return isOpen(sampled) ? withAccountOf(sampled, covered) : sampled;
    }
    Result sampled = own().certify();
    if (!isOpen(sampled) || !run.problem().mayFallBack()) {
      return sampled;
    }
    Procedure cover = cover(Note.COVER_AFTER_SAMPLES);
    Result covered = cover.certify();
    return (isOpen(covered)
            ? sampled
                .solution()
                .flatMap(cover::cover)
                .orElseGet(() -> withAccountOf(sampled, covered))
            : covered)
        .noting(Note.COVER_AFTER_SAMPLES);
  }

  /** Returns a result for each of some bounds and then the cover, which says if it stands in. */
  public List<Result> compare(List<ConfidenceBound> bounds) {
    SampleOutlook outlook = outlook();
    if (outlook != SampleOutlook.LIKELY) {
      return compareCoverFirst(bounds, outlook);
    }
    Procedure own = own();
    List<Result> rows = new ArrayList<>(own.compare(bounds));
    if (run.problem().mayFallBack() && isOpen(row(rows, own))) {
      Result covered = rows.remove(rows.size() - 1);
      rows.add(
          (isOpen(covered) ? coverRow(cover(Note.COVER_AFTER_SAMPLES)) : covered)
              .noting(Note.COVER_AFTER_SAMPLES));
    }
    return rows;
  }

  /**
   * Does the same for a problem whose own bound is the cover, which then searches for itself if
   * need be.
   */
  public List<Result> compareWithOwnCover(List<ConfidenceBound> bounds) {
    Problem problem = run.problem();
    boolean sampled =
        problem.states().size() <= FEW_STATES
            || !run.canAsk()
            || SampleOutlook.of(problem, run.simulator().budget()) == SampleOutlook.LIKELY;
    List<Result> rows = new ArrayList<>(sampled ? own().compare(bounds) : undrawn(own(), bounds));
    if (!sampled || isOpen(rows.get(bounds.size()))) {
      rows.subList(bounds.size(), rows.size()).clear();
      rows.add(coverRow(procedures.apply(run.underCover())));
    }
    return rows;
  }

  /** Runs the search and the pilot, and says what the rest would take. */
  public Plan plan() {
    SampleOutlook outlook = outlook();
    if (outlook != SampleOutlook.LIKELY) {
      Plan covered = cover(Note.COVER_FOR_BUDGET).plan().noting(Note.COVER_FOR_BUDGET);
      return covered.obstacle().isEmpty() || outlook == SampleOutlook.HOPELESS
          ? covered
          : Optional.of(own().plan()).filter(plan -> plan.obstacle().isEmpty()).orElse(covered);
    }
    Plan sampled = own().plan();
    return sampled.obstacle().isEmpty() || !run.problem().mayFallBack()
        ? sampled
        : cover(Note.COVER_AFTER_SAMPLES).plan().noting(Note.COVER_AFTER_SAMPLES);
  }

  private List<Result> compareCoverFirst(List<ConfidenceBound> bounds, SampleOutlook outlook) {
    Result covered = coverRow(cover(Note.COVER_FOR_BUDGET));
    Procedure own = own();
    boolean sampled =
        run.problem().states().size() <= FEW_STATES
            || (isOpen(covered) && outlook == SampleOutlook.UNLIKELY);
    List<Result> rows =
        sampled
            ? new ArrayList<>(own.compare(bounds).subList(0, bounds.size()))
            : undrawn(own, bounds);
    rows.add(
        isOpen(covered) && !isOpen(row(rows, own))
            ? covered
            : covered.noting(Note.COVER_FOR_BUDGET));
    return rows;
  }

  private static List<Result> undrawn(Procedure procedure, List<ConfidenceBound> bounds) {
    return procedure.unproven(
        bounds,
        new Verdict.Inconclusive(
            "No samples were drawn: they are not expected to fit the budget of calls.",
            List.of(),
            List.of("Name a bound to try it all the same.")));
  }

  private static Result coverRow(Procedure cover) {
    Result covered = cover.certify();
    return covered.needing(
        Optional.of(covered.simulatorCalls()).filter(calls -> covered.verdict().claimsSafety()));
  }

  private SampleOutlook outlook() {
    Problem problem = run.problem();
    // A plugin's log is not asked, so no budget binds it.
    return problem.mayFallBack() && run.canAsk()
        ? SampleOutlook.of(problem, run.simulator().budget())
        : SampleOutlook.LIKELY;
  }

  private Procedure own() {
    run.interim().setFallback(Optional.empty());
    return procedures.apply(run);
  }

  private Procedure cover(Note reason) {
    LOG.info("{}", reason.with());
    run.interim().setFallback(Optional.of(reason));
    return procedures.apply(run.underCover());
  }

  /** Returns the cover's failure, and what the samples met if that was something else. */
  private Result withAccountOf(Result sampled, Result covered) {
    Verdict.Inconclusive first = (Verdict.Inconclusive) covered.verdict();
    Verdict.Inconclusive second = (Verdict.Inconclusive) sampled.verdict();
    String other = second.reason();
    // The cover has been tried, so it is no longer advice.
    List<String> advice =
        Stream.concat(
                first.advice().stream(),
                second.advice().stream().filter(text -> !text.contains("'" + Method.COVER + "'")))
            .distinct()
            .toList();
    String reason =
        other.equals(first.reason())
            ? other
            : first.reason() + " The bound '" + sampled.bound() + "' failed too. " + other;
    return covered
        .explained(new Verdict.Inconclusive(reason, first.places(), advice, first.collect()))
        .after(run.simulator().calls());
  }

  private static Result row(List<Result> rows, Procedure procedure) {
    return rows.stream()
        .filter(row -> row.bound().equals(procedure.prover().name()))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isOpen(Result result) {
    return result.verdict() instanceof Verdict.Inconclusive;
  }
}
