package org.levee.internal.fit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.levee.internal.expression.Scope;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.RecordedSystem;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** Opens the log of a problem for a fit. */
public final class FitLog {
  // A step may pass through inputs this many ranges away. Any farther would spoil the running sums.
  private static final double INPUT_ROOM = 100;

  private FitLog() {}

  /**
   * Opens it with its rows outside the ranges too, since a long step may pass through them.
   *
   * @throws InputException unless the problem is one that can be fitted
   */
  public static RecordedSystem open(Problem problem, Path directory, Catalogue catalogue) {
    check(problem);
    Map<String, Settings> section = new LinkedHashMap<>(problem.system().parameters().entries());
    section.keySet().removeAll(Fitter.Choices.KEYS);
    section.remove("sampling");
    BiFunction<List<Variable>, List<Variable>, RecordedSystem> open =
        (states, driving) ->
            (RecordedSystem)
                catalogue.open(
                    new SystemRecipe(
                        problem.system().factory(),
                        states,
                        driving,
                        Settings.of("system", section),
                        directory.toString()));
    try {
      return open.apply(
          problem.states().stream()
              .map(state -> new Variable(state.name(), Interval.symmetric(Double.MAX_VALUE)))
              .toList(),
          problem.driving().stream()
              .map(
                  input ->
                      new Variable(
                          input.name(),
                          input
                              .range()
                              .plus(Interval.symmetric(INPUT_ROOM * input.range().width()))))
              .toList());
    } catch (InputException mistake) {
      // This fails too, with a message that names the user's own ranges.
      open.apply(problem.states(), problem.driving()).close();
      throw mistake;
    }
  }

  private static void check(Problem problem) {
    Settings system = problem.source().get("system");
    if (!problem.system().kind().isLog()) {
      throw system.error(
          "there is no log to fit", "Name one as 'data', or use synth or verify on this system.");
    }
    if (!problem.system().periodic().isEmpty()) {
      throw system
          .get("periodic")
          .error(
              "a fitted polynomial cannot wrap round",
              "Remove this, and keep the state's range clear of the wrap.");
    }
    List<String> names = problem.names();
    for (String name : names) {
      if (!Scope.isName(name) || !standsForItself(name, Scope.named(names, system))) {
        String section =
            problem.source().get("states").find(name).isPresent()
                ? "states"
                : problem.inputs().stream().anyMatch(input -> input.name().equals(name))
                    ? "inputs"
                    : "disturbances";
        throw problem
            .source()
            .get(section)
            .get(name)
            .error(
                Spelling.quote(name) + " cannot stand in the fitted equations",
                "Give it another name, of letters, digits and '_', and its heading under 'columns'.");
      }
    }
  }

  private static boolean standsForItself(String name, Scope scope) {
    try {
      return scope.formula(Settings.of("", name)).constantValue().isEmpty();
    } catch (InputException reserved) {
      return false;
    }
  }
}
