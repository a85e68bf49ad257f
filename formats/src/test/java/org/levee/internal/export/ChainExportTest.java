package org.levee.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.levee.internal.ellipsoid.Ellipsoid;
import org.levee.internal.files.EllipsoidSamples;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;

/** Chains of ellipsoids in each language, against Levee's own barrier to the bit. */
class ChainExportTest {
  @TempDir Path folder;

  /** Only Java limits the size of a file. With -Dlevee.longest-chains, all get the longest. */
  @ParameterizedTest
  @EnumSource(Language.class)
  void theBarrierIsTheLeastOfTheChain(Language language) throws IOException, InterruptedException {
    boolean longest = language == Language.JAVA || Boolean.getBoolean("levee.longest-chains");
    // The longest chains have 1,000 links or 24,000 numbers. A link in 12 states has 91 + 24.
    List<Result> results =
        longest
            ? List.of(random(1, 1000), random(4, 1000), random(12, 208))
            : List.of(random(1, 3), random(4, 12), random(12, 3));
    List<Toolchains.Program> programs =
        results.stream()
            .map(result -> new Toolchains.Program(language.export(result), 1, points(result)))
            .toList();

    List<List<double[]>> values = new Toolchains(folder).run(language, programs);

    for (int k = 0; k < results.size(); k++) {
      Solution solution = results.get(k).solution().orElseThrow();
      List<Double> expected =
          programs.get(k).points().stream()
              .map(
                  x ->
                      Arrays.stream(x).allMatch(Double::isFinite)
                          ? solution.barrierAt(x)
                          : Double.NaN)
              .toList();
      assertThat(values.get(k).stream().map(row -> row[1]).toList()).isEqualTo(expected);
      // Each of the first three points is the centre of one ellipsoid.
      assertThat(expected.subList(0, 3)).containsOnly(-1.0);
    }
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void oneUndefinedLinkMakesTheBarrierUndefined(Language language)
      throws IOException, InterruptedException {
    // At x = 1e150 a ball's barrier is about 1e300, and the narrow one's is ∞ + 0·∞.
    Polynomial ball = EllipsoidSamples.ball(2, 0, 1);
    Polynomial narrow =
        Ellipsoid.barrier(
            new Frame(List.of(0.0, 0.0), List.of(1e-9, 1e-9)), new double[][] {{1, 0}, {0, 1}});
    List<Toolchains.Program> programs =
        List.of(List.of(narrow, ball), List.of(ball, narrow)).stream()
            .map(links -> EllipsoidSamples.chain(EllipsoidSamples.problem(2, "horizon: 1"), links))
            .map(language::export)
            .map(code -> new Toolchains.Program(code, 1, List.of(new double[] {1e150, 1e150})))
            .toList();

    assertThat(new Toolchains(folder).run(language, programs))
        .allMatch(rows -> Double.isNaN(rows.get(0)[1]));
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void theHeaderNamesTheUnionAndTheEndOfTheClaim(Language language) {
    List<Polynomial> two =
        List.of(EllipsoidSamples.ball(2, 0.1, 0.5), EllipsoidSamples.ball(2, 0, 0.5));
    Result forever = EllipsoidSamples.chain(EllipsoidSamples.problem(2, "horizon: infinite"), two);

    assertThat(language.export(random(2, 8)))
        .contains("the least of 8 quadratics", "union", "The claim ends 7 step(s)", "or for ever");
    assertThat(language.export(forever)).contains("union").doesNotContain("The claim ends");
  }

  /** No two of its numbers are equal, so each takes its own place among a class's constants. */
  private static Result random(int states, int links) {
    SplittableRandom random = new SplittableRandom(states);
    List<Polynomial> barriers = new ArrayList<>();
    for (int link = 0; link < links; link++) {
      double[][] form = new double[states][];
      for (int i = 0; i < states; i++) {
        form[i] = random.doubles(states, -1, 1).toArray();
        form[i][i] += 2 * states;
      }
      Frame frame =
          new Frame(
              random.doubles(states, -1, 1).boxed().toList(),
              random.doubles(states, 0.5, 1).boxed().toList());
      barriers.add(Ellipsoid.barrier(frame, form));
    }
    return EllipsoidSamples.chain(
        EllipsoidSamples.problem(states, "horizon: " + (links - 1)), barriers);
  }

  private static List<double[]> points(Result result) {
    List<Polynomial> barriers = result.solution().orElseThrow().barriers();
    int states = result.problem().states().size();
    List<double[]> points = new ArrayList<>();
    for (int link : List.of(0, barriers.size() / 2, barriers.size() - 1)) {
      points.add(barriers.get(link).frame().unscaled(new double[states]));
    }
    SplittableRandom random = new SplittableRandom(5);
    for (double last : List.of(0.3, -0.0, 1e200, Double.NaN, Double.NEGATIVE_INFINITY)) {
      double[] point = random.doubles(states, -1, 1).toArray();
      point[states - 1] = last;
      points.add(point);
    }
    return points;
  }
}
