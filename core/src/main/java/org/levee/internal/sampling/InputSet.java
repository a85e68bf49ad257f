package org.levee.internal.sampling;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.levee.internal.problem.InputConstraint;
import org.levee.internal.problem.Problem;
import org.levee.spi.Box;
import org.levee.spi.InputException;

/** Finds members of the input set U. */
public final class InputSet {
  // A set that so many random inputs miss cannot be sampled by rejection.
  private static final int INPUT_TRIES = 20_000;

  private InputSet() {}

  /** Returns an input of U. */
  public static double[] member(Problem problem) {
    Box box = problem.inputBox();
    if (problem.inputConstraints().isEmpty()) {
      return box.centre();
    }
    RandomStream stream = RandomStream.of(0);
    return LongStream.range(0, INPUT_TRIES)
        .mapToObj(
            k ->
                IntStream.range(0, box.dimension())
                    .mapToDouble(j -> stream.branch(j).uniform(k, box.side(j)))
                    .toArray())
        .filter(input -> InputConstraint.allHold(problem.inputConstraints(), input))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "input-constraints",
                    "they leave none, or next to none, of the input ranges",
                    "Loosen them, or narrow the ranges. For an equality, remove one input."));
  }
}
