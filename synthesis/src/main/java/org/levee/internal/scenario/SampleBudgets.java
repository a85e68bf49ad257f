package org.levee.internal.scenario;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.PriorFormula;
import org.levee.internal.certification.Slack;
import org.levee.internal.design.Design;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Solution;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sensitivity.Sensitivities;
import org.levee.internal.text.Figures;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.InputException;

/** Plans the samples of a design: whether its barrier is solved for again, and N and N₀. */
record SampleBudgets(Problem problem, Run run, Sensitivities sensitivities) {
  // Past this many samples, solving for B again costs more than it gains.
  private static final long FREEZE_ABOVE = 100_000;
  // K and the Lipschitz bounds of the final solution differ a little from the pilot's.
  private static final double CAUTION = 0.88;

  // Solving for B again is worth a tenth more samples, and no more.
  private static final double TOLERATED_EXCESS = 1.1;

  @Inject
  SampleBudgets {}

  /**
   * The plan of one attempt.
   *
   * @param program absent if the design's barrier is frozen too
   * @param needed the counts that are expected to certify, if any do
   * @param epsilon the greatest ε with which the design is expected to certify
   * @param slack that of the design, with the Lipschitz bounds that were proven for the plan
   */
  record Budget(
      Design design,
      Slack slack,
      Optional<Design.Pilot> program,
      Optional<Planner.Counts> needed,
      double epsilon) {
    /** Returns this plan with both counts raised in proportion, until N reaches a number. */
    Budget atLeast(long samples) {
      return new Budget(
          design,
          slack,
          program,
          needed.map(
              counts -> {
                long times = (samples + counts.samples() - 1) / counts.samples();
                return new Planner.Counts(
                    times * counts.samples(), times * counts.validationSamples());
              }),
          epsilon);
    }

    /** Returns the cheapest counts with which a bound would do, whatever the problem gives. */
    Optional<Planner.Counts> freelyNeeded(Problem problem, ConfidenceBound bound) {
      return planner(problem, bound, Attempts.beta(problem, 0), program)
          .cheapest(epsilon, Optional.empty(), Optional.empty());
    }

    /** Returns whether a bound needs validation samples under this plan. */
    boolean validates(Problem problem, ConfidenceBound bound) {
      return PriorFormula.replacing(bound, problem, 1)
          .filter(prior -> program.isEmpty())
          .orElse(bound)
          .uses()
          .contains(ConfidenceBound.Count.VIOLATIONS);
    }

    long cost() {
      return needed.map(Planner.Counts::total).orElse(Long.MAX_VALUE / 2);
    }
  }

  /** Plans an attempt. With {@code freeze}, a closed-loop barrier stays as it is. */
  Budget plan(Design design, ConfidenceBound bound, int attempt, boolean freeze) {
    Solution solution = design.solution();
    Slack slack = slack(solution, design.optimum(), design.knowledge());
    double epsilon = epsilonFor(slack, design.optimum(), CAUTION);
    double beta = Attempts.beta(problem, attempt);
    Budget frozen =
        new Budget(
            design,
            slack,
            Optional.empty(),
            counts(bound, beta, Optional.empty(), epsilon),
            epsilon);
    boolean closed = solution.formulation() == Formulation.CLOSED_LOOP;
    boolean given = problem.method().samples().isPresent();
    if (closed && (freeze || (!given && frozen.cost() > FREEZE_ABOVE))) {
      return frozen;
    }
    Optional<Design.Pilot> pilot = Optional.of(design.program().get());
    Budget solved = new Budget(design, slack, pilot, counts(bound, beta, pilot, epsilon), epsilon);
    boolean worse =
        given
            ? solved.needed.isEmpty() && frozen.needed.isPresent()
            : solved.cost() > Math.min(FREEZE_ABOVE, available())
                || losesToPrior(solved, frozen, bound, beta);
    return closed && (pilot.get().isDegenerate() || worse) ? frozen : solved;
  }

  /**
   * Returns whether a plan takes clearly more samples than the bound's prior formula would plan.
   */
  private boolean losesToPrior(Budget solved, Budget frozen, ConfidenceBound bound, double beta) {
    return PriorFormula.replacing(bound, problem, 1)
        .map(
            prior ->
                counts(prior, beta, solved.program, solved.epsilon)
                    .map(Planner.Counts::total)
                    .filter(total -> total <= Math.min(FREEZE_ABOVE, available()))
                    .orElse(frozen.cost()))
        .filter(total -> (double) solved.cost() > TOLERATED_EXCESS * (double) total)
        .isPresent();
  }

  /** Returns the counts with which a bound reaches an ε, keeping those that the problem gives. */
  private Optional<Planner.Counts> counts(
      ConfidenceBound bound, double beta, Optional<Design.Pilot> pilot, double epsilon) {
    return planner(problem, bound, beta, pilot)
        .cheapest(epsilon, problem.method().samples(), problem.method().validationSamples());
  }

  private static Planner planner(
      Problem problem, ConfidenceBound bound, double beta, Optional<Design.Pilot> pilot) {
    return pilot
        .map(seen -> new Planner(bound, beta, seen.program().variables(), seen::expectedSupport))
        .orElseGet(
            () ->
                new Planner(
                    PriorFormula.replacing(bound, problem, 1).orElse(bound), beta, 1, count -> 1));
  }

  Slack slack(Solution solution, double optimum, Knowledge knowledge) {
    return new Slack(problem, solution, optimum, sensitivities.dynamics(knowledge), run.workers());
  }

  /** Returns the greatest ε whose slack uses at most a share of what an optimum K leaves. */
  static double epsilonFor(Slack slack, double optimum, double share) {
    return Planner.epsilonFor(
        slack, -share * optimum - slack.rounding(List.of()), slack.dimension());
  }

  /**
   * Returns the counts that the problem fixes: those that it gives, or a share of a log's rows.
   *
   * @param validates whether validation samples are wanted
   */
  Optional<Planner.Counts> fixedCounts(boolean validates) {
    Optional<Long> samples = problem.method().samples();
    Optional<Long> validation = validates ? problem.method().validationSamples() : Optional.of(0L);
    if (run.canAsk()) {
      return samples.flatMap(count -> validation.map(more -> new Planner.Counts(count, more)));
    }
    long rows = available();
    long tested =
        validation.orElseGet(
            () -> samples.map(count -> Math.max(0, rows - count)).orElse(rows / 3));
    Planner.Counts counts = new Planner.Counts(samples.orElse(rows - tested), tested);
    if (counts.samples() < 1 || counts.total() > rows) {
      throw new InputException(
          samples.isPresent() ? "method.samples" : "system.data",
          "the log has "
              + Figures.count(rows)
              + " rows beside the search's, too few for these samples",
          "Log more rows, or leave the counts to Levee.");
    }
    return Optional.of(counts);
  }

  /** Returns the counts to draw, if any are worth drawing. */
  Optional<Planner.Counts> toDraw(Budget budget, boolean validates) {
    Method method = problem.method();
    return fixedCounts(validates)
        .or(
            () ->
                budget.needed.map(
                    counts ->
                        validates && counts.validationSamples() == 0
                            ? new Planner.Counts(counts.samples(), (counts.samples() + 1) / 2)
                            : counts))
        .or(() -> method.samples().map(count -> new Planner.Counts(count, (count + 1) / 2)))
        .or(
            () ->
                method
                    .validationSamples()
                    .filter(count -> validates && count > 0)
                    .map(count -> new Planner.Counts(2 * count, count)));
  }

  /** Returns how many samples may still be drawn. */
  long available() {
    return run.simulator()
        .log()
        .map(log -> log.size() - LogRows.forSearch(log))
        .orElseGet(run.simulator()::callsLeft);
  }
}
