package org.levee.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.expression.Expression;
import org.levee.internal.linear.CheckedSolver;
import org.levee.internal.linear.Vectors;
import org.levee.internal.logs.Series;
import org.levee.internal.plugins.Catalogue;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Fit;
import org.levee.internal.result.Structure;
import org.levee.internal.sampling.Progress;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.ConvexSolver;
import org.levee.spi.RecordedSystem;
import org.levee.spi.SampleBlock;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Settings;

/** Fits logs of plants whose equations and noise are known. */
class FitterTest {

  /** A log in memory, as a plugin would give it: x, u and x⁺ in each row. */
  private record Rows(List<double[]> rows) implements RecordedSystem {
    @Override
    public long size() {
      return rows.size();
    }

    @Override
    public void read(long first, SampleBlock block) {
      for (int k = 0; k < block.size(); k++) {
        double[] row = rows.get((int) first + k);
        block.states()[0][k] = row[0];
        block.inputs()[0][k] = row[1];
        block.next()[0][k] = row[2];
      }
    }

    @Override
    public List<String> notes() {
      return List.of();
    }

    @Override
    public String origin(long index) {
      return "row " + index;
    }
  }

  // The true chance is that of a normal law outside the tube, averaged over a grid of the square.
  // At β = 0.2, up to 40 of 200 bounds may be wrong on average; three deviations more make 57.
  @ParameterizedTest
  @ValueSource(strings = {"joint", "prior-only", "support-only", "validation-only"})
  void theChanceOfLeavingTheTubeExceedsEpsilonNoMoreOftenThanBetaAllows(String bound) {
    Problem problem = problem(Map.of("bound", bound, "confidence", 0.8));
    NormalDistribution noise = new NormalDistribution(0, 0.02);
    int wrong = 0;
    double epsilons = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<double[]> rows = new ArrayList<>();
      for (int k = 0; k < 200; k++) {
        double x = random.nextDouble(-1, 1);
        double u = random.nextDouble(-1, 1);
        rows.add(new double[] {x, u, 0.8 * x + 0.3 * u + 0.02 * random.nextGaussian()});
      }
      // With the shape fixed, none of β is set aside for the choice.
      Fit.Model model =
          fit(problem, rows, Map.of("stride", 1, "lags", 0, "degree", 1)).model().orElseThrow();
      Expression next = model.written().system().formulas().get(0);
      // The program's own tube is narrower than the written one, so this is the harder test.
      double width = model.tubes().get(0).optimum();
      double chance = 0;
      for (int k = 0; k < 400; k++) {
        double[] point = {-0.95 + 0.1 * (k % 20), -0.95 + 0.1 * Math.floorDiv(k, 20)};
        double bias = next.evaluate(point) - 0.8 * point[0] - 0.3 * point[1];
        chance += (1 - noise.probability(bias - width, bias + width)) / 400;
      }
      assertThat(model.tubes().get(0).width()).isGreaterThan(width);
      wrong += chance > model.epsilon() ? 1 : 0;
      epsilons += model.epsilon() / 200;
    }
    System.out.println(bound + ": wrong in " + wrong + " of 200, mean epsilon " + epsilons);
    assertThat(wrong).isLessThanOrEqualTo(57);
    assertThat(epsilons).isLessThan(0.15);
  }

  @Test
  void theWrittenTubeHoldsEveryStepWithTheMeanOfItsInputs() {
    List<double[]> rows = run(3000, 0.01, (x, u) -> 0.99 * x + 0.01 * u);
    // Longer than a page of the series, so that the means come from its running sums.
    Fit.Model model =
        fit(problem(Map.of()), rows, Map.of("stride", 50, "lags", 0, "degree", 1))
            .model()
            .orElseThrow();
    double greatest = 0;
    for (int k = 0; k + 50 <= rows.size(); k++) {
      double mean =
          rows.subList(k, k + 50).stream().mapToDouble(row -> row[1]).average().orElseThrow();
      greatest =
          Math.max(
              greatest,
              Math.abs(
                  rows.get(k + 49)[2]
                      - model
                          .written()
                          .system()
                          .formulas()
                          .get(0)
                          .evaluate(new double[] {rows.get(k)[0], mean})));
    }
    assertThat(model.steps()).isEqualTo(2951);
    assertThat(model.written().system().noise().get(0))
        .isBetween(1.1 * greatest - 1e-9, 1.12 * greatest);
    ScenarioCounts counts = model.tubes().get(0).counts();
    assertThat(counts.samples() + counts.validationSamples()).isBetween(59L, 60L);
  }

  @Test
  void noStepSpansTwoRuns() {
    List<double[]> rows = new ArrayList<>(run(100, 0.001, (x, u) -> 0.9 * x + 0.1 * u));
    rows.addAll(run(100, 0.001, (x, u) -> 0.9 * x + 0.1 * u));
    assertThat(
            fit(problem(Map.of()), rows, Map.of("stride", 4, "lags", 1))
                .model()
                .orElseThrow()
                .steps())
        .isEqualTo(2 * (100 - 7));
  }

  @Test
  void aStepGrowsUntilTheInputOutweighsTheNoise() {
    Structure quiet =
        fit(problem(Map.of()), run(20_000, 1e-4, (x, u) -> 0.995 * x + 0.005 * u), Map.of())
            .model()
            .orElseThrow()
            .structure();
    Fit.Model noisy =
        fit(problem(Map.of()), run(20_000, 0.01, (x, u) -> 0.995 * x + 0.005 * u), Map.of())
            .model()
            .orElseThrow();
    assertThat(quiet).isEqualTo(Structure.linear(1));
    // Sensor errors of 4σ at both ends make 0.06, which the input and the decay, 0.01 a row, undo
    // in six rows.
    assertThat(noisy.structure().stride()).isBetween(5, 20);
    assertThat(noisy.structure()).isEqualTo(Structure.linear(noisy.structure().stride()));
  }

  @Test
  void aGivenDegreeRecoversACurvedPlant() {
    Fit fit =
        fit(
            problem(Map.of()),
            run(2000, 0, (x, u) -> 0.5 * x + 0.2 * x * x + 0.25 * u),
            Map.of("degree", 2));
    assertThat(
            fit.model()
                .orElseThrow()
                .written()
                .system()
                .formulas()
                .get(0)
                .evaluate(new double[] {0.4, -0.2}))
        .isCloseTo(0.182, within(1e-5));
    assertThat(fit.model().orElseThrow().epsilon()).isLessThan(0.05);
  }

  @Test
  void statesAndInputsFarFromTheLogAreKeptOutOfTheProblem() {
    List<double[]> rows =
        run(2000, 1e-4, (x, u) -> 0.8 * x + 0.2 * u).stream()
            .map(row -> Vectors.times(row, 0.2))
            .toList();
    Problem written = fit(problem(Map.of()), rows, Map.of()).model().orElseThrow().written();
    assertThat(written.inputBox().side(0).magnitude()).isBetween(0.2, 0.41);
    assertThat(written.unsafe())
        .anyMatch(set -> set.contains(new double[] {0.5}))
        .anyMatch(set -> set.contains(new double[] {-0.5}));
  }

  @Test
  void theSharesOfBetaAddUpToOne() {
    for (int count : new int[] {1, 2, 700}) {
      assertThat(
              IntStream.range(0, count).mapToDouble(place -> Structures.share(place, count)).sum())
          .isCloseTo(1, within(1e-12));
    }
  }

  /** Returns one run under held random inputs, read by a sensor with normal errors. */
  private static List<double[]> run(int count, double deviation, DoubleBinaryOperator plant) {
    Random random = new Random(count);
    List<double[]> rows = new ArrayList<>();
    double x = 0;
    double u = 0;
    double reading = 0;
    for (int k = 0; k < count; k++) {
      u = k % Math.max(3, count / 50) == 0 ? random.nextDouble(-1, 1) : u;
      x = plant.applyAsDouble(x, u);
      rows.add(new double[] {reading, u, x + deviation * random.nextGaussian()});
      reading = rows.get(k)[2];
    }
    return rows;
  }

  private static Problem problem(Map<String, Object> method) {
    return Problem.read(
        Settings.of(
            "",
            Map.of(
                "states",
                Map.of("x", List.of(-1, 1)),
                "inputs",
                Map.of("u", List.of(-1, 1)),
                "system",
                Map.of("data", "log.csv"),
                "property",
                Map.of("initial", Map.of("x", List.of(-0.05, 0.05))),
                "method",
                method)));
  }

  /** Fits with the load alone as the judge of a win. */
  private static Fit fit(Problem problem, List<double[]> rows, Map<String, Object> given) {
    Catalogue catalogue = new Catalogue(FitterTest.class.getClassLoader());
    ConvexSolver solver = catalogue.choose(ConvexSolver.class, Optional.empty(), "");
    ConfidenceBound bound = catalogue.choose(ConfidenceBound.class, problem.method().bound(), "");
    Rows log = new Rows(rows);
    Series series = new Series(log, problem);
    TubeFit tubes =
        new TubeFit(problem, series, new TubeProgram(new CheckedSolver(solver)), bound, solver);
    return new Fitter(
            problem,
            log,
            series,
            new Fitter.Choices(Settings.of("", given).entries()),
            tubes,
            fitted -> true,
            Progress.SILENT)
        .fit();
  }
}
