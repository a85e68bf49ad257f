package org.levee.internal.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Structure;
import org.levee.spi.Box;

/**
 * The arguments of a model, in the order of its problem: the logged states, their earlier values,
 * the earlier inputs, and then the inputs and disturbances.
 */
public record Arguments(Problem problem, List<Argument> all) {
  public Arguments {
    all = List.copyOf(all);
  }

  /** The value of one of the problem's variables, by its number, so many steps before. */
  public record Argument(int variable, int lag) {}

  public static Arguments of(Problem problem, Structure structure) {
    int states = problem.states().size();
    List<Argument> all = new ArrayList<>();
    for (int lag = 0; lag <= structure.stateLags(); lag++) {
      for (int i = 0; i < states; i++) {
        all.add(new Argument(i, lag));
      }
    }
    for (int lag = 1; lag <= structure.inputLags(); lag++) {
      for (int j = 0; j < problem.inputs().size(); j++) {
        all.add(new Argument(states + j, lag));
      }
    }
    IntStream.range(states, problem.domain().dimension()).forEach(j -> all.add(new Argument(j, 0)));
    return new Arguments(problem, all);
  }

  /** Returns the number of the model's states, earlier values included. */
  public int states() {
    return all.size() - problem.driving().size();
  }

  /** Returns the argument whose value an added state takes at the next step. */
  public int source(int added) {
    return all.indexOf(new Argument(all.get(added).variable, all.get(added).lag - 1));
  }

  /** Returns whether an argument is an input or a disturbance, of now or earlier. */
  public boolean isDriving(int axis) {
    return all.get(axis).variable >= problem.states().size();
  }

  /** Returns a box of the problem's variables, with each side repeated for its earlier values. */
  public Box spread(Box variables) {
    return Box.of(all.size(), axis -> variables.side(all.get(axis).variable));
  }

  /** Returns the ranges of the arguments. */
  public Box box() {
    return spread(problem.domain());
  }
}
