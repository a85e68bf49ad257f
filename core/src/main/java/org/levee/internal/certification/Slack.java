package org.levee.internal.certification;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.enclosure.StepMap;
import org.levee.internal.interval.Elementary;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The slack of one solution for any ε, from its own proven Lipschitz bounds. */
public final class Slack {
  /** Below this ε samples are so many that it pays to look for sharper Lipschitz bounds. */
  public static final double SHARPEN_BELOW = 1e-6;

  private static final double LEAST_SHARE = 1.0 / 128;
  private static final int MOST_ZONED_AXES = 5;

  private final Problem problem;
  private final Solution solution;
  private final Box sampled;
  private final Function<Scope, List<Double>> slopes;
  private final double optimum;
  private final Map<Scope, List<Double>> lipschitzByScope = new HashMap<>();
  private final Map<Double, Integer> twoSidedByShare = new HashMap<>();

  /** Takes a solution with its K, the greatest g over the samples. */
  public Slack(
      Problem problem, Solution solution, double optimum, Dynamics dynamics, Workers workers) {
    this.optimum = optimum;
    this.problem = problem;
    this.solution = solution;
    sampled = Reach.sampledBox(problem, solution.formulation(), solution.workingBox());
    StepMap map = new StepMap(problem, solution.controller(), dynamics);
    slopes =
        scope ->
            new ConstraintSlopes(solution, map, sampled, workers, scope.level)
                .near(scope.share, scope.goal);
  }

  /**
   * Where Lipschitz bounds hold: within a share of each width from the region, and where g exceeds
   * a level. A norm below the goal is good enough.
   */
  private record Scope(double share, double level, double goal) {
    static final Scope EVERYWHERE = new Scope(1, Double.NEGATIVE_INFINITY, 0);
  }

  /**
   * A slack and the bounds Lⱼ behind it.
   *
   * @param note what became of a given {@code constraint-lipschitz} that was not used
   */
  public record Value(double slack, List<Double> lipschitz, Optional<String> note) {}

  /** Returns the slack, which is infinite if no Lipschitz bound could be proven. */
  public Value at(double epsilon) {
    Optional<Double> given = problem.method().constraintLipschitz();
    if (given.isEmpty()) {
      return proven(epsilon);
    }
    List<Double> lipschitz = lipschitz(new Scope(1, Double.NEGATIVE_INFINITY, given.get()));
    double norm =
        Elementary.sqrt(
                lipschitz.stream()
                    .map(slope -> Interval.of(slope).power(2))
                    .reduce(Interval.ZERO, Interval::plus))
            .upper();
    OptionalDouble paper =
        isBox() ? SlackRules.ball(epsilon, given.get(), sampled) : OptionalDouble.empty();
    if (given.get() >= norm && paper.isPresent()) {
      return new Value(paper.getAsDouble(), lipschitz, Optional.empty());
    }
    Value proven = proven(epsilon);
    String why =
        given.get() >= norm
            ? "needs a ball that fits the sampled set"
            : "is below the proven " + Figures.brief(norm);
    return new Value(
        proven.slack,
        proven.lipschitz,
        Optional.of(
            "The given constraint-lipschitz, "
                + Figures.brief(given.get())
                + ", "
                + why
                + ", so the proven bounds were used."));
  }

  /**
   * Bounds the gap between an exact g and one computed from a sample: the simulator's rounding,
   * that of the polynomials, and that of the sampled point.
   */
  public double rounding(List<Double> lipschitz) {
    Box reach = solution.reach();
    IntFunction<Interval> error =
        i -> Interval.symmetric(reach.side(i).magnitude()).times(2 * Continuity.ROUNDING);
    Box seen = Box.of(reach.dimension(), i -> reach.side(i).plus(error.apply(i)));
    Expansion barrier = solution.barrier().over(seen);
    double level = Math.abs(solution.unsafeLevel());
    double terms =
        size(solution.barrier(), seen)
            + level
            + solution.allowance()
            + size(solution.multiplier(), solution.workingBox())
                * (size(solution.barrier(), solution.workingBox()) + level);
    if (solution.formulation() == Formulation.OPEN_LOOP
        && solution.controller() instanceof Controller.Synthesised found) {
      terms +=
          found.polynomials().stream()
              .mapToDouble(input -> size(input, solution.workingBox()))
              .sum();
      terms += problem.inputBox().sides().stream().mapToDouble(Interval::magnitude).sum();
    }
    double sum = 1e-12 * terms;
    for (int i = 0; i < reach.dimension(); i++) {
      sum += error.apply(i).upper() * barrier.slope(i).magnitude();
    }
    for (int k = 0; k < lipschitz.size(); k++) {
      sum += 8 * lipschitz.get(k) * Math.ulp(sampled.side(k).magnitude());
    }
    return sum;
  }

  /** Returns K + tolerance + rounding + slack, rounded up; +∞ if any is not a number. */
  public static double margin(double optimum, double tolerance, double rounding, double slack) {
    double sum = Interval.of(optimum).plus(tolerance).plus(rounding).plus(slack).upper();
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  private Value proven(double epsilon) {
    int n = sampled.dimension();
    double share = LEAST_SHARE;
    // About the reach of the simplex of probability ε, and always such that shareⁿ > ε.
    while (share < 1.2 * Math.sqrt(n) * StrictMath.pow(epsilon, 1.0 / n)) {
      share *= 2;
    }
    // On its way down to K, g never passes through a cell on which it is below K.
    boolean closed = solution.formulation() == Formulation.CLOSED_LOOP;
    double level = closed && epsilon < SHARPEN_BELOW ? optimum : Double.NEGATIVE_INFINITY;
    if (!solution.isForever() || !closed || share > 0.25) {
      return everywhere(epsilon, new Scope(1, level, 0));
    }
    Scope near = new Scope(share, level, 0);
    // For ever, g < 0 is needed only where B < λ. About such a point lie 2^m boxes with the sides
    // share·wⱼ, all inside D; the rule for a box then holds in each. Powers of 2 divide exactly.
    double[] spans = spans(near);
    double boxes =
        Math.scalb(
            1.0,
            twoSidedByShare.computeIfAbsent(share, this::twoSidedAxes)
                + n * Math.getExponent(share));
    Value local =
        new Value(SlackRules.box(epsilon / boxes, spans), lipschitz(near), Optional.empty());
    if (Double.isFinite(level) || local.slack <= 3 * Arrays.stream(spans).min().orElseThrow()) {
      return local;
    }
    Value whole = everywhere(epsilon, Scope.EVERYWHERE);
    return local.slack < whole.slack ? local : whole;
  }

  private Value everywhere(double epsilon, Scope scope) {
    return new Value(
        isBox() ? SlackRules.box(epsilon, spans(scope)) : SlackRules.convex(epsilon, spans(scope)),
        lipschitz(scope),
        Optional.empty());
  }

  /** Returns m: from every point with B < λ, at least m axes have room on both sides. */
  private int twoSidedAxes(double share) {
    int n = sampled.dimension();
    if (n > MOST_ZONED_AXES) {
      return 0;
    }
    int cramped = 0;
    // A zone takes, on each axis, the whole side or the band at one of its ends.
    for (int zone = 1; zone < Math.pow(3, n); zone++) {
      Box box = sampled;
      int bands = 0;
      for (int axis = 0, digits = zone; axis < n; axis++, digits /= 3) {
        if (digits % 3 > 0) {
          Interval side = sampled.side(axis);
          Interval band =
              Interval.symmetric(side.width())
                  .times(share)
                  .plus(digits % 3 == 1 ? side.lower() : side.upper());
          box = box.with(axis, band.intersect(side));
          bands++;
        }
      }
      double level = -solution.unsafeLevel();
      if (bands > cramped
          && !(new Maximiser(box, cell -> solution.barrier().over(cell).dual().negate(), List.of())
                  .search(level, 0, 200)
                  .upper()
              <= level)) {
        cramped = bands;
      }
    }
    return n - cramped;
  }

  private double[] spans(Scope scope) {
    List<Double> lipschitz = lipschitz(scope);
    double[] spans = new double[lipschitz.size()];
    Arrays.setAll(
        spans,
        k ->
            Interval.of(lipschitz.get(k))
                .times(sampled.side(k).width())
                .times(scope.share)
                .upper());
    return spans;
  }

  private List<Double> lipschitz(Scope scope) {
    return lipschitzByScope.computeIfAbsent(scope, slopes);
  }

  private boolean isBox() {
    return solution.formulation() == Formulation.CLOSED_LOOP
        || problem.inputConstraints().isEmpty();
  }

  /** Bounds the sum of the absolute values of a polynomial's terms on a box. */
  private static double size(Polynomial polynomial, Box box) {
    Frame frame = polynomial.frame();
    double[] extreme = new double[frame.dimension()];
    Arrays.setAll(
        extreme,
        i ->
            Math.max(
                Math.abs(frame.scaled(i, box.side(i).lower())),
                Math.abs(frame.scaled(i, box.side(i).upper()))));
    double[] values = polynomial.monomials().values(extreme);
    return IntStream.range(0, values.length)
        .mapToDouble(term -> Math.abs(polynomial.coefficient(term)) * values[term])
        .sum();
  }
}
