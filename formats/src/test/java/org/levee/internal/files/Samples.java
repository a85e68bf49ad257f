package org.levee.internal.files;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Transition;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.Horizon;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;

/** Problems and results built by hand. Their figures prove nothing. */
public final class Samples {
  public static final String PENDULUM =
      """
      name: pendulum
      states:
        angle: [-0.8, 0.8]
        rate: [-1, 3]
      inputs:
        torque: [-6, 6]
      system:
        equations:
          angle: angle + 0.05*rate
          rate: rate + 0.05*(9.81*sin(angle) + torque)
      controller:
        torque: -25*angle - 6*rate
      property:
        initial: {angle: [-0.15, 0.15], rate: [-0.3, 0.3]}
        unsafe:
          - {where: angle^2 + rate^2 >= 3}
        horizon: infinite
      """;

  private Samples() {}

  public static Problem problem(String text) {
    return ProblemFile.parse(text, Path.of("p.yaml"), Map.of()).problem();
  }

  /** Returns a polynomial on a box, with seeded coefficients in [−1, 1]. */
  public static Polynomial polynomial(Box box, int degree, long seed) {
    Monomials monomials = new Monomials(box.dimension(), degree);
    return new Polynomial(
        Frame.of(box),
        monomials,
        new SplittableRandom(seed).doubles(monomials.size(), -1, 1).toArray());
  }

  public static Controller synthesised(Problem problem) {
    return new Controller.Synthesised(
        IntStream.range(0, problem.inputs().size())
            .mapToObj(j -> polynomial(problem.stateBox(), 2, j))
            .toList());
  }

  public static Solution solution(Problem problem, Controller controller) {
    Box box = problem.stateBox();
    return new Solution(
        Formulation.CLOSED_LOOP,
        problem.property().horizon(),
        box,
        Box.of(box.dimension(), axis -> box.side(axis).plus(Interval.symmetric(0.1))),
        polynomial(box, 4, 7),
        -0.25,
        0.125,
        0,
        polynomial(box, 0, 8),
        controller);
  }

  /** Returns a result under the joint bound. */
  public static Result scenario(Problem problem, Verdict verdict, Solution solution) {
    return new Result(
        problem,
        verdict,
        problem.property().horizon(),
        0.95,
        "joint",
        210_000,
        Optional.of(solution),
        Optional.of(
            new Evidence.Scenario(
                1,
                0.025,
                new ScenarioCounts(140_000, 14, 2, 70_000, 1),
                3.4e-5,
                -0.358,
                1e-9,
                1e-13,
                Collections.nCopies(problem.states().size(), 1.34),
                0.153,
                -0.205)),
        Optional.of(new Knowledge.Derived()),
        Optional.empty(),
        problem.states().stream().map(state -> polynomial(problem.domain(), 1, 9)).toList(),
        List.of("The equations describe " + problem.name() + " on X₀, with λ ≥ 0."),
        List.of("The cover would be cheaper."),
        Optional.empty());
  }

  public static Result certified() {
    Problem problem = problem(PENDULUM);
    return scenario(problem, new Verdict.Certified(), solution(problem, synthesised(problem)));
  }

  /** Returns a result for the pendulum's own controller, under the cover, from samples. */
  public static Result conditional() {
    Problem problem = problem(PENDULUM);
    Box row =
        Box.of(new Interval(0.99999949, 1.00000051), new Interval(-1e-7, 0.05), Interval.ZERO);
    return new Result(
        problem,
        new Verdict.Conditional(),
        new Horizon.Infinite(),
        1,
        "cover",
        2,
        Optional.of(solution(problem, new Controller.Given(problem.controller()))),
        Optional.of(new Evidence.Cover("a+b.+", List.of(List.of(0), List.of(0, 1)), -0.01)),
        Optional.of(
            new Knowledge.Sampled(new Sensitivity.Jacobian(List.of(row, row)), true, run())),
        Optional.empty(),
        List.of(),
        List.of("The sensitivity is as estimated."),
        List.of(),
        Optional.of(146L));
  }

  public static Result refuted() {
    return bare(new Verdict.Refuted("The run leaves the state box at step 2.", run()));
  }

  public static Verdict.Inconclusive open() {
    return new Verdict.Inconclusive(
        "The step condition fails.",
        List.of(Box.point(0.5, 1), Box.of(new Interval(0, 0.25), new Interval(1, 2))),
        List.of("Raise barrier-degree to 6."),
        List.of(List.of(0.5, 1.0, -6.0)));
  }

  /** Returns a result with no solution. */
  public static Result bare(Verdict verdict) {
    return new Result(
        problem(PENDULUM),
        verdict,
        new Horizon.Infinite(),
        0.95,
        "joint",
        64,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  public static String json(Result result) {
    StringWriter out = new StringWriter();
    try {
      Certificates.write(result, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toString();
  }

  private static List<Transition> run() {
    return List.of(
        new Transition(new double[] {0.1, 0.2, -6}, new double[] {0.4, 2.5}),
        new Transition(new double[] {0.4, 2.5, -0.0}, new double[] {0.9, 1.0 / 3}));
  }
}
