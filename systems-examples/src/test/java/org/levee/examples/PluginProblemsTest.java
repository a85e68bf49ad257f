package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.SystemRecipe;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.SystemFactory;

/** Each plugin is held against the problem file that gives the same system by its equations. */
class PluginProblemsTest {
  private static final Path PROBLEMS = Path.of("problems");
  private static final Interval RANGE = new Interval(0, 1);

  private final Catalogue catalogue = new Catalogue(getClass().getClassLoader());

  @ParameterizedTest
  @ValueSource(strings = {"room-paper", "pendulum", "jet-engine", "three-rooms"})
  void statesTheSameProblemAsTheEquations(String name) {
    Map<String, Settings> plugin = new HashMap<>(read(name + "-plugin").source().entries());
    Map<String, Settings> equations = new HashMap<>(read(name).source().entries());
    plugin.keySet().removeAll(Set.of("name", "system"));
    equations.keySet().removeAll(Set.of("name", "system"));
    assertThat(plugin).isEqualTo(equations);
  }

  @ParameterizedTest
  @ValueSource(strings = {"room-paper", "pendulum", "jet-engine", "three-rooms"})
  void stepsExactlyAsTheEquationsDoAlsoWithoutParameters(String name) {
    Problem problem = read(name + "-plugin");
    SystemRecipe given = SystemRecipe.of(problem, PROBLEMS);
    SystemRecipe defaults =
        new SystemRecipe(
            given.factory(), given.states(), given.inputs(), Settings.of("", Map.of()), "");
    SplittableRandom random = new SplittableRandom(1);
    try (DynamicalSystem plugin = catalogue.open(given);
        DynamicalSystem plain = catalogue.open(defaults);
        DynamicalSystem equations = catalogue.open(SystemRecipe.of(read(name), PROBLEMS))) {
      for (int sample = 0; sample < 1000; sample++) {
        double[] state = point(problem.stateBox(), random);
        double[] input = point(problem.inputBox(), random);
        assertThat(plugin.step(state, input))
            .isEqualTo(equations.step(state, input))
            .isEqualTo(plain.step(state, input));
      }
    }
  }

  @Test
  void namesAMisspeltParameter() {
    assertThatThrownBy(() -> new Pendulum().create(Requests.of(2, 1, RANGE, Map.of("dampng", 1))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("system.parameters.dampng", "damping");
  }

  @Test
  void namesAParameterThatMustBePositive() {
    assertThatThrownBy(() -> new Pendulum().create(Requests.of(2, 1, RANGE, Map.of("length", 0))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("system.parameters.length", "0", "positive");
  }

  @Test
  void refusesTheWrongNumberOfVariables() {
    for (SystemFactory factory :
        List.of(new RoomTemperature(), new RoomRing(), new Pendulum(), new JetEngine())) {
      assertThatThrownBy(() -> factory.create(Requests.of(2, 2, RANGE, Map.of())))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("system.plugin");
    }
  }

  private static Problem read(String name) {
    return ProblemFile.read(PROBLEMS.resolve(name + ".yaml")).problem();
  }

  private static double[] point(Box box, SplittableRandom random) {
    return box.sides().stream()
        .mapToDouble(side -> random.nextDouble(side.lower(), side.upper()))
        .toArray();
  }
}
