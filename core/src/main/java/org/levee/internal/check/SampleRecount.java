package org.levee.internal.check;

import java.util.Optional;
import org.levee.internal.obligation.Obligation;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.sampling.Draw;
import org.levee.internal.sampling.LogRows;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Tally;
import org.levee.internal.sampling.Uniformity;
import org.levee.spi.ScenarioCounts;

/** Draws the samples of a scenario bound again, and compares their counts with those recorded. */
record SampleRecount(Subject subject, Evidence.Scenario scenario, Simulator simulator) {
  // Samples this near to the greatest g, relative to it, are active whatever the solver.
  private static final double TIE = 1e-11;
  // A false K shows in the first samples, so each scan takes this many times more than the last.
  private static final long FIRST_PREFIX = 1 << 20;
  private static final int GROWTH = 32;

  Optional<String> fault() {
    Problem problem = subject.problem();
    ScenarioCounts counts = scenario.counts();
    if (simulator.log().isPresent() != problem.system().kind().isLog()) {
      return Optional.of("One of the two problems has logged rows, and the other has not.");
    }
    if (simulator
        .log()
        .filter(
            log ->
                LogRows.forSearch(log) + counts.samples() + counts.validationSamples() > log.size())
        .isPresent()) {
      return Optional.of("The log has fewer rows than the certificate counts.");
    }
    simulator.log().ifPresent(log -> Uniformity.check(problem, log));
    Obligation step = Obligations.sampled(problem, subject.solution()).step();
    Draw draw =
        new Draw(
            problem,
            simulator,
            step,
            subject.knowledge().bounds(),
            scenario.attempt(),
            counts.samples(),
            counts.validationSamples());
    // Another machine's elementary functions may move g by its rounding.
    double allowed = Math.min(scenario.rounding(), -scenario.margin() / 2);
    Tally samples;
    long prefix = FIRST_PREFIX / GROWTH;
    do {
      prefix = Math.min(counts.samples(), GROWTH * prefix);
      samples = draw.scan(step.inequality(), prefix, Double.POSITIVE_INFINITY, false);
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
    Optional<Tally> validation =
        draw.validate(step.inequality(), scenario.optimum() + scenario.tolerance());
    if (validation.filter(tally -> tally.breaks(step.domain())).isPresent()) {
      return Optional.of("A validation sample breaks the barrier's condition.");
    }
    long violations = validation.map(Tally::above).orElse(0L);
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
