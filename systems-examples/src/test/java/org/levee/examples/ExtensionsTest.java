package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.conformance.PropertyConformance;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Enclosure;
import org.levee.spi.Interval;
import org.levee.spi.PropertyFactory;
import org.levee.spi.Region;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;
import org.levee.spi.Variable;

/** What plugins add: properties, keys of the system section, and enclosures. */
class ExtensionsTest {
  private static final String TRAINS =
      """
      states: {a: [-2, 2], b: [-2, 2]}
      system: {equations: {a: a/2 - 0.5, b: b/2 + 0.5}}
      property:
        plugin: separation
        parameters: {distance: %s}
        initial: {a: [-1.2, -0.8], b: [0.8, 1.2]}
        unsafe: {a: [-2, -1.9]}
      method: {bound: cover}
      """;
  private static final String LOGISTIC =
      "{states: {x: [0.1, 0.9]}, system: {%s}, property: {initial: {x: [0.4, 0.7]}}}";

  @TempDir Path folder;

  @Nested
  class TheExampleProperty extends PropertyConformance {
    @Override
    protected PropertyFactory plugin() {
      return new Separation();
    }

    @Override
    protected List<Variable> states() {
      return List.of(
          new Variable("a", Interval.symmetric(1)), new Variable("b", Interval.symmetric(1)));
    }

    @Override
    protected Map<String, Object> parameters() {
      return Map.of("distance", 0.1);
    }
  }

  @Test
  void aPluginsPropertyJoinsTheFilesOwnAndIsSavedAsRegions() throws IOException {
    Bench bench = new Bench();
    Result result = bench.workbench().verify(read(bench, TRAINS.formatted(0.5)), folder);
    Result saved = Certificates.parse(Bench.json(result), "trains.json");
    assertThat(saved.problem().property().unsafe())
        .extracting(Region::where)
        .containsExactly(List.of(), List.of("abs(b - a) <= 0.5"));
    assertThat(bench.check(saved, read(bench, TRAINS.formatted(0.5)), folder).failures()).isEmpty();
    assertThat(bench.check(saved, read(bench, TRAINS.formatted(0.6)), folder).holds()).isFalse();
    assertThatThrownBy(() -> read(bench, TRAINS.formatted(-1)))
        .hasMessageContaining("problem.yaml:5: property.parameters.distance");
  }

  @Test
  void aPluginAddsAKeyAndItsCertificateOpensWithoutIt() throws IOException {
    Bench bench = new Bench(new Logistic(0));
    Problem problem = read(bench, LOGISTIC.formatted("logistic: 2.5, period: 1"));
    Result saved =
        Certificates.parse(Bench.json(bench.workbench().verify(problem, folder)), "logistic.json");
    assertThat(bench.check(saved, problem, folder).failures()).isEmpty();
    assertThatThrownBy(() -> read(bench, LOGISTIC.formatted("logistic: 2.5, workers: 1")))
        .hasMessageContaining("belongs with 'command'");
    assertThatThrownBy(() -> read(bench, LOGISTIC.formatted("logistc: 2.5")))
        .hasMessageContaining("'logistic'");
  }

  // On [0.1, 0.9], 2.5·x·(1 − x) lies in [0.225, 0.625].
  @ParameterizedTest
  @ValueSource(strings = {"cover", "joint"})
  void aPluginsEnclosuresAreUsedListedAndTested(String bound) throws IOException {
    Bench honest = new Bench(new Logistic(0));
    Problem problem = read(honest, LOGISTIC.formatted("logistic: 2.5")).with("bound", bound);
    Result result = honest.workbench().verify(problem, folder);
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(result.assumptions().get(0)).contains("enclosures that the plugin gives");
    assertThat(honest.check(result).failures()).singleElement().asString().contains("--problem");

    Bench wrong = new Bench(new Logistic(1e-4));
    assertThat(wrong.workbench().verify(problem, folder).verdict().claimsSafety()).isFalse();
    assertThat(wrong.check(result, problem, folder).holds()).isFalse();
  }

  @Test
  void theCoverSaysThatItUsedNoSolver() {
    Bench bench = new Bench();
    Result result =
        bench.solve(
            Bench.example("room"), "bound", "cover", "solver", "joptimizer", "basis", "monomial");
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(String.join(" ", result.notes()))
        .contains("solver that was named", "basis that was named");
    assertThat(
            bench.solve(Bench.example("room-paper"), "bound", "cover", "solver", "ojalgo").notes())
        .isEmpty();
  }

  private Problem read(Bench bench, String text) throws IOException {
    return ProblemFile.read(
            Files.writeString(folder.resolve("problem.yaml"), text), Map.of(), bench.catalogue())
        .problem();
  }

  /** x⁺ = r·x·(1 − x), whose steps are off its enclosures by some error. */
  private record Logistic(double error) implements SystemFactory {
    @Override
    public String name() {
      return "logistic";
    }

    @Override
    public String description() {
      return "The logistic map";
    }

    @Override
    public Optional<List<String>> sectionKeys() {
      return Optional.of(List.of("period"));
    }

    @Override
    public DynamicalSystem create(SystemRequest request) {
      double rate = request.parameters().get("logistic").number();
      return new DynamicalSystem() {
        @Override
        public double[] step(double[] state, double[] input) {
          return new double[] {rate * state[0] * (1 - state[0]) + error};
        }

        @Override
        public Optional<Enclosure> enclosure(Box points) {
          Interval x = points.side(0);
          return Optional.of(
              new Enclosure(
                  Box.of(x.times(Interval.ONE.minus(x)).times(rate)),
                  new Sensitivity.Jacobian(List.of(Box.of(x.times(-2).plus(1).times(rate))))));
        }
      };
    }
  }
}
