package org.levee.internal.check;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.levee.internal.certification.Assumptions;
import org.levee.internal.certification.Slack;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Method;
import org.levee.internal.result.Audit;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Note;
import org.levee.internal.result.Result;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.internal.sampling.Workers;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.Horizon;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;

/** A true certificate of a {@link Sketch}, by the cover or by a scenario, for a test to alter. */
final class Draft extends Sketch {
  Verdict verdict = new Verdict.Certified();
  Horizon claimed = new Horizon.Infinite();
  double confidence = 1;
  String bound = Method.COVER;
  long calls = 1000;
  Optional<Knowledge> knowledge = Optional.of(new Knowledge.Derived());
  boolean hasEquations = true;
  boolean hasBound = true;
  double margin = -0.2;

  // Eight equal cells. B ≥ 0.5625 on the outer two.
  String tree = "aaa.+a++aa++a+.";
  List<List<Integer>> witnesses = List.of();

  // ε = 1 − 0.03^(1/1000) = 0.0035004, and L·w ≤ 1.1.
  boolean scenario;
  int attempt = 0;
  double beta = 0.03;
  ScenarioCounts counts = new ScenarioCounts(1000, 1, 1, 0, 0);
  double epsilon = 0.003500417;
  double optimum = -0.25;
  double tolerance = 0;
  double rounding = 5e-10;
  double lipschitz = 0.55;
  // Whether the margin is the sum of its parts.
  boolean summed = true;
  double slack = 0.004;

  Draft byScenario() {
    scenario = true;
    bound = "closed-form";
    confidence = 0.95;
    return this;
  }

  /** Knows f from a declared slope of ½, and from pairs of a state and its next state. */
  Draft sampled(boolean estimated, double... pairs) {
    set(estimated ? "system.sensitivity" : "system.sensitivity.jacobian.x.x: [0.5, 0.5]");
    List<Transition> transitions =
        IntStream.range(0, pairs.length / 2)
            .mapToObj(
                k -> new Transition(new double[] {pairs[2 * k]}, new double[] {pairs[2 * k + 1]}))
            .toList();
    Sensitivity slope = new Sensitivity.Jacobian(List.of(Box.point(0.5)));
    knowledge = Optional.of(new Knowledge.Sampled(slope, estimated, transitions));
    witnesses = Collections.nCopies(6, List.of(0));
    if (problem().system().kind().isSymbolic()) {
      set("system.equations", "system.command: plant");
    }
    hasEquations = false;
    return this;
  }

  Result result() {
    Evidence evidence =
        scenario
            ? new Evidence.Scenario(
                attempt,
                beta,
                counts,
                epsilon,
                optimum,
                tolerance,
                rounding,
                List.of(lipschitz),
                slack,
                summed ? Slack.margin(optimum, tolerance, rounding, slack) : margin)
            : new Evidence.Cover(tree, witnesses, margin);
    return new Result(
        problem(),
        verdict,
        claimed,
        confidence,
        bound,
        calls,
        Optional.of(solution()),
        Optional.of(evidence),
        knowledge,
        Optional.empty(),
        List.of(),
        knowledge
            .map(known -> Assumptions.of(problem(), evidence, known, Optional.empty()))
            .orElse(List.of()),
        scenario ? Note.ofScenario(counts, false, Optional.empty()) : List.of(),
        Optional.empty());
  }

  Audit audit() {
    try (Workers workers = new Workers(1)) {
      return Checker.check(
          result(),
          hasEquations ? Optional.of(equations()) : Optional.empty(),
          hasBound ? Optional.of(new OneVariableBound()) : Optional.empty(),
          workers);
    }
  }

  /** The greatest of N samples is exceeded with a probability above ε in (1 − ε)ᴺ of all draws. */
  private static final class OneVariableBound implements ConfidenceBound {
    @Override
    public String name() {
      return "closed-form";
    }

    @Override
    public String description() {
      return "The bound for one variable";
    }

    @Override
    public double epsilon(ScenarioCounts counts, double beta) {
      return 1 - Math.pow(beta, 1.0 / counts.samples());
    }

    @Override
    public Set<Count> uses() {
      return Set.of(Count.SAMPLES);
    }
  }
}
