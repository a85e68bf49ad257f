package org.levee.internal.procedure;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.levee.internal.certification.Attempts;
import org.levee.internal.certification.Reach;
import org.levee.internal.certification.Slack;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.scenario.Planner;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.InputException;

/** Plans the samples of a design: whether its barrier is solved for again, and N and N₀. */
final class Budgeting {
  // Past this many samples, solving for B again costs more than it gains.
  private static final long FREEZE_ABOVE = 100_000;
  // K and the Lipschitz bounds of the final solution differ a little from the pilot's.
  private static final double CAUTION = 0.88;

  private final Problem problem;
  private final Simulator simulator;
  private final Sensitivities sensitivities;
  private final Workers workers;

  @Inject
  Budgeting(Problem problem, Simulator simulator, Sensitivities sensitivities, Workers workers) {
    this.problem = problem;
    this.simulator = simulator;
    this.sensitivities = sensitivities;
    this.workers = workers;
  }

  /**
   * The plan of one attempt.
   *
   * @param program absent if the design's barrier is frozen too
   * @param needed the counts that are expected to certify, if any do
   * @param epsilon the greatest ε with which the design is expected to certify
   */
  record Budget(
      Design design,
      Optional<Design.Pilot> program,
      Optional<Planner.Counts> needed,
      double epsilon) {
    /** Returns this plan with both counts raised in proportion, until N reaches a number. */
    Budget atLeast(long samples) {
      return new Budget(
          design,
          program,
          needed.map(
              counts -> {
                long times = (samples + counts.samples() - 1) / counts.samples();
                return new Planner.Counts(
                    times * counts.samples(), times * counts.validationSamples());
              }),
          epsilon);
    }

    long cost() {
      return needed.map(Planner.Counts::total).orElse(Long.MAX_VALUE / 2);
    }
  }

  /** Plans an attempt. With {@code freeze}, a closed-loop barrier stays as it is. */
  Budget plan(Design design, ConfidenceBound bound, int attempt, boolean freeze) {
    Solution solution = design.solution();
    Slack slack =
        new Slack(
            problem,
            solution,
            design.optimum(),
            sensitivities.dynamics(design.knowledge()),
            workers);
    double epsilon = epsilonFor(slack, solution, design.optimum(), CAUTION);
    double beta = Attempts.beta(problem, attempt);
    Budget frozen =
        new Budget(
            design, Optional.empty(), counts(bound, beta, Optional.empty(), epsilon), epsilon);
    boolean closed = solution.formulation() == Formulation.CLOSED_LOOP;
    boolean given = problem.method().samples().isPresent();
    if (closed && (freeze || (!given && frozen.cost() > FREEZE_ABOVE))) {
      return frozen;
    }
    Optional<Design.Pilot> pilot = Optional.of(design.program().get());
    Budget solved = new Budget(design, pilot, counts(bound, beta, pilot, epsilon), epsilon);
    boolean worse =
        given
            ? solved.needed.isEmpty() && frozen.needed.isPresent()
            : solved.cost() > Math.min(FREEZE_ABOVE, available());
    return closed && (pilot.get().isDegenerate() || worse) ? frozen : solved;
  }

  /** Returns the counts with which a bound reaches an ε, keeping those that the problem gives. */
  Optional<Planner.Counts> counts(
      ConfidenceBound bound, double beta, Optional<Design.Pilot> pilot, double epsilon) {
    return planner(bound, beta, pilot)
        .cheapest(epsilon, problem.method().samples(), problem.method().validationSamples());
  }

  static Planner planner(ConfidenceBound bound, double beta, Optional<Design.Pilot> pilot) {
    return pilot
        .map(seen -> new Planner(bound, beta, seen.program().variables(), seen::expectedSupport))
        .orElseGet(() -> new Planner(bound, beta, 1, count -> 1));
  }

  /** Returns the greatest ε whose slack uses at most a share of what an optimum K leaves. */
  double epsilonFor(Slack slack, Solution solution, double optimum, double share) {
    int dimension =
        Reach.sampledBox(problem, solution.formulation(), solution.workingBox()).dimension();
    return Planner.epsilonFor(slack, -share * optimum - slack.rounding(List.of()), dimension);
  }

  /**
   * Returns the counts that the problem fixes: those that it gives, or a share of a log's rows.
   *
   * @param validates whether validation samples are wanted
   */
  Optional<Planner.Counts> fixedCounts(boolean validates) {
    Optional<Long> samples = problem.method().samples();
    Optional<Long> validation = validates ? problem.method().validationSamples() : Optional.of(0L);
    if (simulator.log().isEmpty()) {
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

  Draw draw(Planner.Counts counts, Box workingBox, Optional<Controller> frozen, int attempt) {
    return Draw.of(
        problem,
        simulator.log(),
        workingBox,
        frozen,
        attempt,
        counts.samples(),
        counts.validationSamples());
  }

  /** Returns how many samples may still be drawn. */
  long available() {
    return simulator
        .log()
        .map(log -> log.size() - LogRows.forSearch(log))
        .orElseGet(simulator::callsLeft);
  }
}
