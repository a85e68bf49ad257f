package org.levee.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.files.ProblemFile;
import org.levee.internal.problem.Fitted;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** Takes noisy logs of known plants through {@code fit} and {@code synth}. */
class MeasuredLogTest {
  private static final String SCALAR =
      """
      states: {x: [-1, 1]}
      inputs: {u: [-1, 1]}
      system:
        data: log.csv
      %sproperty:
        initial: {x: [-0.1, 0.1]}
      """;

  @TempDir Path folder;

  /**
   * A true plant with one input.
   *
   * @param ranges of the states, of which the first few are measured
   * @param start where the runs of the claim start
   * @param hold the rows for which the log holds an input
   */
  private record Plant(
      BiFunction<double[], Double, double[]> step,
      Box ranges,
      Box start,
      Interval input,
      List<Double> deviations,
      int hold) {
    double[] read(double[] state, Random random) {
      return IntStream.range(0, deviations.size())
          .mapToDouble(i -> state[i] + deviations.get(i) * random.nextGaussian())
          .toArray();
    }
  }

  static Stream<Plant> plants() {
    Box swing = Box.of(Interval.symmetric(0.8), Interval.symmetric(2));
    return Stream.of(
        new Plant(
            (x, u) -> new double[] {x[0] + 0.02 * x[1], x[1] + 0.02 * (9.81 * Math.sin(x[0]) + u)},
            swing,
            Box.of(Interval.symmetric(0.15), Interval.symmetric(0.3)),
            Interval.symmetric(6),
            List.of(0.003, 0.015),
            10),
        new Plant(
            (x, u) -> new double[] {x[0] + 0.5 * (0.05 * u - 0.03 * Math.sqrt(x[0]))},
            Box.of(new Interval(0.2, 2)),
            Box.of(new Interval(0.9, 1.1)),
            new Interval(0, 1.2),
            List.of(0.01),
            60),
        // The angle alone is measured.
        new Plant(
            (x, u) ->
                new double[] {
                  x[0] + 0.02 * x[1], x[1] + 0.02 * (u - 9.81 * Math.sin(x[0]) - 0.7 * x[1])
                },
            swing,
            Box.of(Interval.symmetric(0.15), Interval.ZERO),
            Interval.symmetric(3),
            List.of(0.002),
            25));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void theControllerKeepsTheTruePlantSafe(Plant plant) throws IOException {
    Random random = new Random(1);
    Path model = folder.resolve("model.yaml");
    Path certificate = folder.resolve("model.json");
    Outcome.levee(
            "fit", record(plant, random), "--out", model, "--report", folder.resolve("fit.html"))
        .expect(0);
    Outcome.levee("synth", model, "--out", certificate).expect(5);
    Outcome.levee("check", certificate, "--problem", model).expect(0);
    Result result = Certificates.read(certificate);
    Fitted record = result.problem().system().fitted().orElseThrow();
    List<String> names = result.problem().names();
    int measured = plant.deviations.size();
    assertThat(record.earlier().containsKey("x0_prev"))
        .isEqualTo(measured < plant.ranges.dimension());
    assertThat(record.period().orElseThrow())
        .isCloseTo(0.02 * (double) record.stride(), within(1e-9));
    assertThat(Outcome.levee("export", certificate, "--to", "c").expect(0))
        .contains("CONDITIONAL", "Period: " + record.step())
        .contains(record.earlier().isEmpty() ? "" : "x0_prev = x0");
    assertThat(Files.readString(folder.resolve("fit.html")))
        .contains("The prediction", "The residuals", "The coverage")
        .doesNotContain("NaN");
    for (int run = 0; run < 1000; run++) {
      double[] state = draw(plant.start, random);
      double[] seen = new double[names.size()];
      for (int step = 0; step < 50; step++) {
        double[] reading = plant.read(state, random);
        System.arraycopy(reading, 0, seen, 0, measured);
        for (int copies = 0; step == 0 && copies < 2; copies++) {
          remember(seen, record, names);
        }
        double input =
            result
                .solution()
                .orElseThrow()
                .controller()
                .apply(seen, result.problem().inputBox())[0];
        seen[names.size() - 1] = input;
        remember(seen, record, names);
        for (int row = 0; row < record.stride(); row++) {
          state = plant.step.apply(state, input);
          assertThat(new Box(plant.ranges.sides().subList(0, measured)).contains(state)).isTrue();
        }
      }
    }
  }

  @Test
  void aFittedProblemIsConditionalUntilItsRecordIsRemoved() throws IOException {
    String problem =
        """
        states: {x: [-1, 1]}
        inputs: {u: [-1, 1]}
        system:
          equations: {x: 0.8*x + 0.3*u}
        %sproperty:
          initial: {x: [-0.1, 0.1]}
        """;
    Path fitted = write("fitted.yaml", problem.formatted("  fitted: {stride: 20}\n"));
    Path plain = write("plain.yaml", problem.formatted(""));
    Path certificate = folder.resolve("result.json");
    assertThat(Outcome.levee("compare", fitted).expect(5)).doesNotContain(" certified ");
    assertThat(Outcome.levee("synth", fitted, "--out", certificate).expect(5))
        .doesNotContain("confidence");
    Outcome.levee("check", certificate, "--problem", plain).expect(1);
    Files.writeString(
        certificate, Files.readString(certificate).replace("\"conditional\"", "\"certified\""));
    Outcome.levee("check", certificate).expectError(2, "verdict");
    Outcome.levee("export", certificate, "--to", "c").expectError(2, "verdict");
    Outcome.levee("synth", plain, "--out", certificate).expect(0);
    Outcome.levee("check", certificate, "--problem", fitted).expect(1);
    Outcome.levee("synth", write("false.yaml", problem.formatted("  fitted: {earlier: {x: u}}\n")))
        .expectError(2, "system.fitted.earlier.x");
    Outcome.levee("fit", plain).expectError(2, "no log to fit");
  }

  @Test
  void usersTextSurvivesInTheFittedFile() throws IOException {
    String name = "a: b # \"c\" \\ {d}, <i>é😀";
    scalarLog(300, 0.01, (k, row) -> row);
    Path problem =
        write(
            "problem.yaml",
            "name: '"
                + name
                + "'\n"
                + SCALAR.formatted("  constants: {top: 0.9}\n")
                + "  unsafe: {where: 'max(x, -x) >= top'}\n");
    Outcome.levee(
            "fit",
            problem,
            "--out",
            folder.resolve("model.yaml"),
            "--report",
            folder.resolve("fit.html"))
        .expect(0);
    Problem read = ProblemFile.read(folder.resolve("model.yaml")).problem();
    assertThat(read.name()).isEqualTo(name);
    assertThat(read.unsafe()).isEqualTo(ProblemFile.read(problem).problem().unsafe());
    assertThat(Files.readString(folder.resolve("fit.html"))).doesNotContain("<i>");
    Outcome.levee("fit", problem, "--out", folder.resolve("log.csv")).expect(2);
  }

  // An error of 0.01 at both ends of x⁺ = 0.8x + 0.3u adds up to 0.018.
  @Test
  void synthSuggestsTheNoiseAndShowsTheSlopes() throws IOException {
    assertThat(flat(Outcome.levee("synth", scalarLog(300, 0.01, (k, row) -> row)).expect(1)))
        .contains("look noisy", "noise: 0.02", "{x: {x: 0.", "levee fit")
        .doesNotContain("barrier-degree");
  }

  @Test
  void anInputThatNeverVariesIsNamed() throws IOException {
    Path problem = scalarLog(300, 0, (k, row) -> new double[] {row[0] / 100, 0.5});
    assertThat(flat(Outcome.levee("fit", problem, "--out", folder.resolve("model.yaml")).expect(1)))
        .contains("u never varies", "random levels");
    assertThat(folder.resolve("model.yaml")).doesNotExist();
    write("log.csv", "x,u\n0,0.5\n0.15,0.5\n0.27,0.5\n0.366,0.5\n");
    assertThat(flat(Outcome.levee("synth", problem).expect(1)))
        .contains("u never varies", "Record one step")
        .doesNotContain("barrier-degree");
  }

  @Test
  void anInputUnderPureFeedbackIsNamed() throws IOException {
    assertThat(
            flat(
                Outcome.levee(
                        "fit", scalarLog(300, 0, (k, row) -> new double[] {row[0], -0.5 * row[0]}))
                    .expect(1)))
        .contains("under feedback", "random signal added");
  }

  @Test
  void aWrongRowIsNotBlamedOnNoise() throws IOException {
    scalarLog(300, 0, (k, row) -> k == 200 ? new double[] {row[0] > 0 ? -0.9 : 0.9, row[1]} : row);
    Path problem = write("problem.yaml", SCALAR.formatted("  sensitivity: {lipschitz: 1}\n"));
    Outcome outcome = Outcome.levee("synth", problem);
    outcome.expectError(2, "log.csv, line 201", "'run' column");
    assertThat(outcome.err()).doesNotContain("noise:");
  }

  @Test
  void inputsOneRowLateAreNotBlamedOnNoise() throws IOException {
    double[] before = {0};
    Path problem =
        scalarLog(
            300,
            0,
            (k, row) -> {
              double[] late = {row[0], before[0]};
              before[0] = row[1];
              return late;
            });
    assertThat(flat(Outcome.levee("synth", problem).expect(1)))
        .contains("Move the inputs up by one row")
        .doesNotContain("noise:");
  }

  @Test
  void aHopelessLogSaysWhatToMeasure() throws IOException {
    Random random = new Random(2);
    Path problem =
        scalarLog(600, 0, (k, row) -> new double[] {row[0] + random.nextDouble(-1.5, 1.5), row[1]});
    assertThat(flat(Outcome.levee("fit", problem).expect(1)))
        .contains("No model was found", "Measure x more finely");
  }

  @Test
  void keysThatDoNotFitACommandAreRefusedOrNoted() throws IOException {
    scalarLog(300, 0.01, (k, row) -> row);
    Outcome.levee("synth", write("lags.yaml", SCALAR.formatted("  lags: 1\n")))
        .expectError(2, "system.lags", "levee fit");
    Outcome.levee("fit", write("wraps.yaml", SCALAR.formatted("  periodic: [x]\n")))
        .expectError(2, "system.periodic");
    Path noted = write("noted.yaml", SCALAR.formatted("  noise: 0.5\n  stride: 3\n"));
    assertThat(
            Outcome.levee(
                    "fit",
                    noted,
                    "--json",
                    "--stride",
                    1,
                    "--solver",
                    "joptimizer",
                    "--bound",
                    "prior-only")
                .expect(0))
        .contains("did not use 'noise'", "\"stride\": 1", "joptimizer", "prior-only");
    Path threaded = write("threaded.yaml", SCALAR.formatted("") + "method: {threads: 1}\n");
    Outcome.levee("fit", threaded, "--out", folder.resolve("model.yaml")).expect(0);
    assertThat(ProblemFile.read(folder.resolve("model.yaml")).problem().method().threads())
        .contains(1);
    Outcome.levee("fit", noted, "--degree", 0).expectError(2, "--degree");
  }

  private static void remember(double[] seen, Fitted record, List<String> names) {
    double[] old = seen.clone();
    record
        .earlier()
        .forEach((state, source) -> seen[names.indexOf(state)] = old[names.indexOf(source)]);
  }

  /** Logs runs that end where they leave the ranges, and returns their problem. */
  private Path record(Plant plant, Random random) throws IOException {
    List<String> names =
        IntStream.range(0, plant.deviations.size()).mapToObj(i -> "x" + i).toList();
    StringBuilder log = new StringBuilder("run,time (s),u," + String.join(",", names) + "\n");
    for (int rows = 0, run = 0; rows < 8000; run++) {
      double[] state = draw(plant.start, random);
      double input = 0;
      for (int row = 0; rows < 8000 && plant.ranges.contains(state); row++, rows++) {
        input = row % plant.hold == 0 ? draw(Box.of(plant.input), random)[0] : input;
        log.append(run + "," + BigDecimal.valueOf(2L * row, 2) + "," + input);
        Arrays.stream(plant.read(state, random)).forEach(value -> log.append("," + value));
        log.append('\n');
        state = plant.step.apply(state, input);
      }
    }
    write("log.csv", log.toString());
    Function<Box, String> sides =
        box ->
            IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + ": " + box.side(i))
                .collect(Collectors.joining(", ", "{", "}"));
    return write(
        "problem.yaml",
        "states: %s\ninputs: {u: %s}\nsystem: {data: log.csv}\nproperty: {initial: %s}\n"
            .formatted(sides.apply(plant.ranges), plant.input, sides.apply(plant.start)));
  }

  /**
   * Logs x⁺ = 0.8x + 0.3u with uniform sensor errors, each row after a change, and returns its
   * problem.
   */
  private Path scalarLog(int rows, double error, BiFunction<Integer, double[], double[]> change)
      throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("x,u\n");
    double x = 0;
    for (int k = 0; k < rows; k++) {
      double u = random.nextDouble(-1, 1);
      double[] row = change.apply(k, new double[] {x + error * random.nextDouble(-1, 1), u});
      log.append(row[0] + "," + row[1] + "\n");
      x = 0.8 * x + 0.3 * u;
    }
    write("log.csv", log.toString());
    return write("problem.yaml", SCALAR.formatted(""));
  }

  private static double[] draw(Box box, Random random) {
    return box.sides().stream()
        .mapToDouble(side -> side.lower() + random.nextDouble() * side.width())
        .toArray();
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
