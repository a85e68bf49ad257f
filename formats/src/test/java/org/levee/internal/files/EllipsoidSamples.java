package org.levee.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Multipliers;
import org.levee.internal.result.Partition;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.Horizon;

/** Results by ellipsoids, built by hand on [−1, 1]ⁿ with C = 0. Their cells prove nothing. */
public final class EllipsoidSamples {
  private EllipsoidSamples() {}

  /** Returns a problem in the states x0, x1, …, with further entries of its property. */
  public static Problem problem(int states, String property) {
    return problem(states, "command: [sim]", property);
  }

  /** Returns such a problem with the entries of its system. */
  public static Problem problem(int states, String system, String property) {
    return Samples.problem(
        "states: %s\ninputs: {u: [-1, 1]}\nsystem: {%s}\nproperty: {initial: %s, %s}"
            .formatted(each(states, "[-1, 1]"), system, each(states, "[0.1, 0.2]"), property));
  }

  /** Returns (x − c)ᵀP(x − c) − 1. */
  public static Polynomial barrier(double[] centre, double[][] form) {
    return Ellipsoid.barrier(
        new Frame(Arrays.stream(centre).boxed().toList(), Collections.nCopies(centre.length, 1.0)),
        form);
  }

  /** Returns the barrier of a ball whose centre has the same value for each state. */
  public static Polynomial ball(int states, double centre, double radius) {
    double[][] form = new double[states][states];
    IntStream.range(0, states).forEach(i -> form[i][i] = 1 / (radius * radius));
    return barrier(IntStream.range(0, states).mapToDouble(i -> centre).toArray(), form);
  }

  /** Returns a certified chain. With no finite horizon, its last ellipsoid is invariant. */
  public static Result chain(Problem problem, List<Polynomial> barriers) {
    return chain(problem, barriers, new Knowledge.Derived());
  }

  /** Returns such a chain, which is conditional if its knowledge is an estimate. */
  public static Result chain(Problem problem, List<Polynomial> barriers, Knowledge knowledge) {
    Horizon horizon = problem.property().horizon();
    Partition<Optional<Evidence.Ellipsoids.Cell>> cells =
        Partition.of(
            Optional.of(
                new Evidence.Ellipsoids.Cell(
                    List.of(), List.of(), new Multipliers(1, List.of(), List.of(), List.of()))));
    int last = barriers.size() - 1;
    List<Evidence.Ellipsoids.Link> links = new ArrayList<>();
    for (int link = 0; link <= last; link++) {
      links.add(
          new Evidence.Ellipsoids.Link(
              link == last && horizon instanceof Horizon.Steps
                  ? Optional.empty()
                  : Optional.of(new Evidence.Ellipsoids.Step(Math.min(link + 1, last), cells))));
    }
    Controller zero =
        new Controller.Synthesised(List.of(Polynomial.constant(Frame.of(problem.stateBox()), 0)));
    return new Result(
        problem,
        knowledge.isEstimated() ? new Verdict.Conditional() : new Verdict.Certified(),
        horizon,
        1,
        "cover",
        3,
        Optional.of(
            Solution.ofEllipsoids(
                horizon, problem.stateBox(), problem.stateBox(), barriers, -1e-6, zero)),
        Optional.of(new Evidence.Ellipsoids(List.of(Partition.of(0)), links, -1e-6)),
        Optional.of(knowledge),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  private static String each(int states, String side) {
    return IntStream.range(0, states)
        .mapToObj(i -> "x" + i + ": " + side)
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
