package org.levee.internal.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.levee.internal.expression.BinaryFunction;
import org.levee.internal.expression.Expression;
import org.levee.internal.expression.Scope;
import org.levee.internal.expression.UnaryFunction;
import org.levee.internal.files.Samples;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.Settings;

/** A generated controller of the states a, b and c, with the extreme states at which to try it. */
record GeneratedCase(String name, Problem problem, Solution solution, List<double[]> points) {
  private static final int MOST_INPUTS = 12;
  // Zeros, poles and edges of domains; odd, even and fractional powers; underflow and overflow.
  private static final List<Double> EXTREMES =
      DoubleStream.of(
              0,
              Double.MIN_VALUE,
              1e-200,
              0.5,
              Math.nextDown(1.0),
              1,
              Math.PI / 2,
              2,
              3,
              710,
              1001,
              0x1p53 - 1,
              1e200,
              Double.MAX_VALUE)
          .flatMap(value -> DoubleStream.of(value, -value))
          .boxed()
          .toList();
  private static final List<String> UNARY =
      Stream.of(UnaryFunction.values()).map(function -> function.symbol() + "(%s)").toList();
  private static final List<String> BINARY =
      List.of(
          "(%s + %s)",
          "(%s - %s)", "(%s * %s)", "(%s / %s)", "(%s)^(%s)", "min(%s, %s)", "max(%s, %s)");

  static List<GeneratedCase> all(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<GeneratedCase> all = new ArrayList<>();
    // States are finite, so a/c and b/c bring the infinities and NaN to each function.
    List<double[]> singles = new ArrayList<>();
    List<double[]> pairs = new ArrayList<>();
    for (double a : EXTREMES) {
      singles.addAll(List.of(new double[] {a, 0, 1}, new double[] {a, 0, 0}));
      EXTREMES.forEach(b -> pairs.add(new double[] {a, b, 1}));
    }
    List<double[]> poles = new ArrayList<>();
    for (double a : EXTREMES) {
      DoubleStream.of(-1, 0, 1).forEach(b -> poles.add(new double[] {a, b, 0}));
    }
    List<String> unary = filled(UNARY, "a/c", "");
    all.add(given("unary", unary.subList(0, MOST_INPUTS), singles));
    all.add(given("more unary", unary.subList(MOST_INPUTS, unary.size()), singles));
    all.add(built("jumps", jumps("a", "b"), pairs));
    all.add(built("jumps, right not finite", jumps("a", "b/c"), poles));
    all.add(built("jumps, left not finite", jumps("b/c", "a"), poles));
    all.add(built("jumps, neither finite", jumps("a/c", "b/c"), poles));
    all.add(given("binary", filled(BINARY, "a", "b"), pairs));
    all.add(given("binary, right not finite", filled(BINARY, "a", "b/c"), poles));
    all.add(given("binary, left not finite", filled(BINARY, "b/c", "a"), poles));
    all.add(given("binary, neither finite", filled(BINARY, "a/c", "b/c"), poles));
    all.add(
        given(
            "constants and zeros",
            List.of("1/2", "1/0", "0/0", "-0", "a/-0", "1/min(0, -0)", "1/max(-0, 0)", "0*a", "a"),
            points(random, 10)));
    for (int k = 0; k < 8; k++) {
      List<String> formulas =
          Stream.generate(() -> formula(random, 1 + random.nextInt(24)))
              .limit(MOST_INPUTS)
              .toList();
      all.add(given("random " + k, formulas, points(random, 30)));
    }
    all.add(given("longest", longest(), points(random, 4)));
    all.add(polynomials(random));
    all.add(
        built(
            "nested choices",
            Stream.of(1, 2, 3, 5, 8, 99).map(depth -> choices(random, depth)).toList(),
            points(random, 30)));
    return all;
  }

  Result result() {
    return Samples.scenario(problem, new Verdict.Certified(), solution);
  }

  /** Formulas at the parser's limits of 1,000 operations and 100 levels. */
  private static List<String> longest() {
    return List.of(
        "max(" + joined(1001, ", ", k -> k % 7 == 0 ? "a" : k + ".5") + ")",
        joined(1001, " - ", k -> k % 2 == 0 ? "b" : k + ".25"),
        joined(1001, " / ", k -> k == 0 ? "a" : "c"),
        "a - b*min(c, ".repeat(99) + "a" + ")".repeat(99),
        "-".repeat(99) + "a",
        "abs(".repeat(99) + "a" + ")".repeat(99));
  }

  /** Degree 20 has the longest terms that three states allow. The last input has zeros. */
  private static GeneratedCase polynomials(SplittableRandom random) {
    Problem problem = problem(Collections.nCopies(2, "0"));
    Monomials cubic = new Monomials(3, 3);
    double[] sparse = new double[cubic.size()];
    sparse[1] = 1;
    Controller controller =
        new Controller.Synthesised(
            List.of(
                Samples.polynomial(problem.stateBox(), 4, 1),
                new Polynomial(Frame.of(problem.stateBox()), cubic, sparse)));
    List<double[]> points = points(random, 10);
    points.add(new double[] {0.5, 1e200, 0});
    return new GeneratedCase(
        "polynomials",
        problem,
        Samples.solution(problem, controller)
            .withBarrier(Samples.polynomial(problem.stateBox(), 20, 2)),
        points);
  }

  private static GeneratedCase given(String name, List<String> formulas, List<double[]> points) {
    return built(name, problem(formulas).controller(), points);
  }

  private static List<Expression> jumps(String first, String second) {
    Expression left = parsed(first);
    Expression right = parsed(second);
    return List.of(
        new Expression.Binary(BinaryFunction.ATAN2, left, right),
        new Expression.Binary(BinaryFunction.HYPOT, left, right),
        new Expression.Choice(left, true, right, parsed("7")),
        new Expression.Choice(left, false, parsed("7"), right),
        new Expression.Choice(
            left, true, parsed("sqrt(-(" + first + "))"), parsed("sqrt(" + first + ")")));
  }

  /** Nests choices in the test or in either branch of one another. */
  private static Expression choices(SplittableRandom random, int depth) {
    Expression inner = parsed("a - b");
    for (int level = 0; level < depth; level++) {
      List<Expression> parts =
          new ArrayList<>(List.of(parsed(formula(random, 1)), parsed(formula(random, 2))));
      parts.add(random.nextInt(3), inner);
      inner = new Expression.Choice(parts.get(0), random.nextBoolean(), parts.get(1), parts.get(2));
    }
    return inner;
  }

  private static Expression parsed(String formula) {
    return new Scope(List.of("a", "b", "c"), Map.of()).formula(Settings.of("", formula));
  }

  private static GeneratedCase built(
      String name, List<Expression> formulas, List<double[]> points) {
    Problem problem = problem(Collections.nCopies(formulas.size(), "0"));
    Solution solution =
        Samples.solution(problem, new Controller.Given(formulas))
            .withBarrier(Samples.polynomial(problem.stateBox(), 1, 2));
    return new GeneratedCase(name, problem, solution, points);
  }

  private static Problem problem(List<String> formulas) {
    // Wide ranges hide little. The ninth input's range ends at 0, to show the sign of a clipped 0.
    return Samples.problem(
        """
        name: %s
        states: {a: [-1, 1], b: [-3, 0.5], c: [0, 7]}
        inputs: {%s}
        system: {command: [sim]}
        controller: {%s}
        property: {initial: {}}
        """
            .formatted(
                "longer than a line of C ".repeat(200),
                joined(
                    formulas.size(),
                    ", ",
                    j -> "u" + j + (j == 8 ? ": [0, 1e100]" : ": [-1e100, 1e100]")),
                joined(formulas.size(), ", ", j -> "u" + j + ": '" + formulas.get(j) + "'")));
  }

  private static String formula(SplittableRandom random, int operations) {
    if (operations == 0) {
      return random.nextInt(4) == 0
          ? Double.toString(value(random))
          : pick(random, List.of("a", "b", "c"));
    }
    if (random.nextInt(4) == 0) {
      return pick(random, UNARY).formatted(formula(random, operations - 1));
    }
    int left = random.nextInt(operations);
    return pick(random, BINARY)
        .formatted(formula(random, left), formula(random, operations - 1 - left));
  }

  /** Returns an ordinary state, random ones, and a failure of each sensor. */
  private static List<double[]> points(SplittableRandom random, int count) {
    List<double[]> points = new ArrayList<>();
    points.add(new double[] {0.3, -0.7, 1.01});
    for (int k = 0; k < count; k++) {
      points.add(new double[] {value(random), value(random), value(random)});
    }
    points.add(new double[] {Double.POSITIVE_INFINITY, 1, 1});
    points.add(new double[] {1, Double.NaN, 1});
    points.add(new double[] {1, 1, Double.NEGATIVE_INFINITY});
    return points;
  }

  private static double value(SplittableRandom random) {
    return random.nextBoolean() ? pick(random, EXTREMES) : random.nextDouble(-1, 4);
  }

  private static List<String> filled(List<String> patterns, String left, String right) {
    return patterns.stream()
        .map(pattern -> pattern.formatted("(" + left + ")", "(" + right + ")"))
        .toList();
  }

  private static String joined(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static <T> T pick(SplittableRandom random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
