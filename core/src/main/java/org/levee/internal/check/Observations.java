package org.levee.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Contradiction;
import org.levee.internal.enclosure.TransitionIndex;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/** Tests a proof against all that has been seen of the system, whether the proof uses it or not. */
public final class Observations {
  // Two ways of computing C(x) differ by far less than this share of an input's range.
  private static final double SAME_INPUT = 1e-12;

  private final Problem problem;
  private final Simulator simulator;
  private final Workers workers;

  public Observations(Problem problem, Simulator simulator, Workers workers) {
    this.problem = problem;
    this.simulator = simulator;
    this.workers = workers;
  }

  /** Tests each transition against its nearest neighbours, and the nearest that a proof uses. */
  public Optional<Contradiction> contradiction(Sensitivity sensitivity, List<Transition> used) {
    Continuity continuity = new Continuity(problem, sensitivity);
    Box domain = problem.domain();
    TransitionIndex index = new TransitionIndex(used, sensitivity, domain, problem.states().size());
    return Contradiction.worst(
        simulator
            .overAllSeen(
                batch ->
                    Contradiction.against(index, batch, continuity, domain)
                        .or(() -> Contradiction.among(batch, continuity, domain)),
                workers)
            .stream(),
        domain);
  }

  /** Returns a transition that a claim's proof rules out, as a failure. */
  public Optional<String> counterexample(Result result) {
    return simulator
        .overAllSeen(
            batch -> batch.stream().filter(step -> isRuledOut(step, result)).findFirst(), workers)
        .stream()
        .flatMap(Optional::stream)
        .findFirst()
        .map(
            step ->
                "The proof rules out a step that was seen: (%s) goes to (%s)."
                    .formatted(
                        Figures.point(problem.names(), step.point()),
                        Figures.point(problem.names(), step.next())));
  }

  private boolean isRuledOut(Transition step, Result result) {
    Solution solution = result.solution().orElseThrow();
    boolean sampled = result.evidence().orElseThrow() instanceof Evidence.Scenario;
    double[] state = step.state();
    double depth = solution.unsafeLevel() - solution.barrier().evaluate(state);
    boolean entered = !solution.isForever() || depth > 0;
    if (!solution.workingBox().contains(state) || !(entered || sampled)) {
      return false;
    }
    // The open loop's samples prove g < 0 for every allowed input; any other proof, for C(x) alone.
    boolean anyInput =
        sampled
            && solution.formulation() == Formulation.OPEN_LOOP
            && InputConstraint.allHold(problem.inputConstraints(), step.input());
    double[] input =
        anyInput ? step.input() : solution.controller().apply(state, problem.inputBox());
    Optional<Box> landing = landing(step, input, result.knowledge().orElseThrow());
    if (landing.isEmpty()) {
      return false;
    }
    // The greatest B that the proof allows after the step. For ever, a cover's cell may take s = 0.
    double[] middle = landing.get().centre();
    double after = solution.barrier().evaluate(middle);
    double limit =
        solution.isForever() && !sampled
            ? solution.unsafeLevel()
            : after - solution.constraint(state, input, middle);
    return landing.get().intersect(solution.reach()).isEmpty()
        || (entered
            && after >= limit
            && solution.barrier().over(landing.get()).value().lower() >= limit);
  }

  /** Encloses where a step would have ended under some input, if it shows that. */
  private Optional<Box> landing(Transition step, double[] input, Knowledge knowledge) {
    boolean same =
        IntStream.range(0, input.length)
            .allMatch(
                j ->
                    Math.abs(input[j] - step.point(problem.states().size() + j))
                        <= SAME_INPUT * problem.inputs().get(j).range().width());
    Optional<Sensitivity> slopes =
        knowledge instanceof Knowledge.Sampled known
            ? Optional.of(known.sensitivity())
            : same ? Optional.of(new Sensitivity.Lipschitz(0)) : Optional.empty();
    return slopes.map(
        bounds ->
            new Continuity(problem, bounds)
                .moved(step, Box.point(Scatter.join(step.state(), input))));
  }
}
