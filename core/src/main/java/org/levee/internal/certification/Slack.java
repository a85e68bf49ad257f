package org.levee.internal.certification;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.levee.internal.enclosure.Continuity;
import org.levee.internal.enclosure.Dynamics;
import org.levee.internal.interval.Elementary;
import org.levee.internal.interval.Maximiser;
import org.levee.internal.obligation.Domain;
import org.levee.internal.obligation.Feedback;
import org.levee.internal.obligation.Obligations;
import org.levee.internal.polynomial.Expansion;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Note;
import org.levee.internal.result.Solution;
import org.levee.internal.sampling.Workers;
import org.levee.internal.text.Figures;
import org.levee.spi.Box;
import org.levee.spi.Interval;

/** The slack of one solution for any ε, from its own proven Lipschitz bounds. */
public final class Slack {
  /** Below this ε samples are so many that it pays to look for sharper Lipschitz bounds. */
  public static final double SHARPEN_BELOW = 1e-6;

  // A thinner band about the region would lower the bounds no further.
  private static final double LEAST_SHARE = 1.0 / 128;
  // There are 3ⁿ zones to look at.
  private static final int MOST_ZONED_AXES = 5;

  private final Optional<Double> givenConstant;
  private final Obligations obligations;
  private final Domain domain;
  private final Box sampled;
  private final DoubleFunction<ConstraintSlopes> slopesAbove;
  private final double optimum;
  private final Map<Scope, List<Double>> lipschitzByScope;
  private final Map<Double, Integer> twoSidedByShare = new HashMap<>();

  /** Takes a solution with its K, the greatest g over the samples. */
  public Slack(
      Problem problem, Solution solution, double optimum, Dynamics dynamics, Workers workers) {
    this.optimum = optimum;
    givenConstant = problem.method().constraintLipschitz();
    obligations = Obligations.sampled(problem, solution);
    domain = obligations.domain();
    sampled = domain.box();
    slopesAbove =
        level -> new ConstraintSlopes(obligations.step(), sampled, dynamics, workers, level);
    lipschitzByScope = new HashMap<>();
  }

  /** Takes over the bounds that were proven for the same solution with another K. */
  public void reuse(Slack earlier) {
    lipschitzByScope.putAll(earlier.lipschitzByScope);
  }

  /** Returns the number of sampled axes. */
  public int dimension() {
    return sampled.dimension();
  }

  /**
   * Where Lipschitz bounds hold: within a share of each width from the region, and where g exceeds
   * a level. A norm below the goal is good enough.
   */
  private record Scope(double share, double level, double goal) {}

  /** A way from Lipschitz bounds that hold in some scope to a slack. */
  private record Rule(Scope scope, ToDoubleFunction<List<Double>> slack) {}

  /**
   * A slack and the bounds Lⱼ behind it.
   *
   * <p>/** A slack and the bounds Lⱼ behind it.
   *
   * @param note what became of a given {@code constraint-lipschitz} that was not used
   */
  public record Value(double slack, List<Double> lipschitz, Optional<String> note) {}

  /** Returns the slack, which is infinite if no Lipschitz bound could be proven. */
  public Value at(double epsilon) {
    Optional<String> note = noteOnGivenConstant(epsilon);
    Value value =
        note.isEmpty()
            ? ball(epsilon).map(this::apply).orElseGet(() -> proven(epsilon))
            : proven(epsilon);
    return new Value(value.slack, value.lipschitz, note);
  }

  /** Returns a slack up to a limit that follows from some bounds Lⱼ, if those can be proven. */
  public OptionalDouble confirmed(double epsilon, List<Double> lipschitz, double limit) {
    return Stream.of(ball(epsilon), nearRegion(epsilon), Optional.of(everywhere(epsilon)))
        .flatMap(Optional::stream)
        .filter(
            rule ->
                lipschitz.size() == sampled.dimension()
                    && lipschitz.stream().allMatch(bound -> bound >= 0))
        .filter(
            rule ->
                rule.slack.applyAsDouble(lipschitz) <= limit
                    && slopesAbove.apply(rule.scope.level).confirms(rule.scope.share, lipschitz))
        .mapToDouble(rule -> rule.slack.applyAsDouble(lipschitz))
        .findFirst();
  }

  /** Says why a given {@code constraint-lipschitz} is not used, if it is not. */
  public Optional<String> noteOnGivenConstant(double epsilon) {
    return givenConstant.flatMap(
        given -> {
          double norm = norm(lipschitz(new Scope(1, Double.NEGATIVE_INFINITY, given)));
          return given >= norm
              ? Optional.of(Note.GIVEN_LIPSCHITZ_NEEDS_BALL.with(Figures.brief(given)))
                  .filter(text -> ball(epsilon).isEmpty())
              : Optional.of(
                  Note.GIVEN_LIPSCHITZ_TOO_SMALL.with(Figures.brief(given), Figures.brief(norm)));
        });
  }

  /**
   * Bounds the gap between an exact g and one computed from a sample: the simulator's rounding,
   * that of the polynomials, and that of the sampled point.
   */
  public double rounding(List<Double> lipschitz) {
    Box reach = obligations.reach();
    IntFunction<Interval> error =
        i -> Interval.symmetric(reach.side(i).magnitude()).times(2 * Continuity.ROUNDING);
    Box seen = Box.of(reach.dimension(), i -> reach.side(i).plus(error.apply(i)));
    Expansion barrier = obligations.inequality().barrier().over(seen);
    double sum =
        obligations
            .inequality()
            .rounding(domain.box(Domain.Role.STATE), domain.box(Domain.Role.INPUT), seen);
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
    Optional<Rule> near = nearRegion(epsilon);
    if (near.isEmpty()) {
      return apply(everywhere(epsilon));
    }
    Value local = apply(near.get());
    double narrowest =
        Arrays.stream(spans(local.lipschitz, near.get().scope.share)).min().orElseThrow();
    if (Double.isFinite(level(epsilon)) || local.slack <= 3 * narrowest) {
      return local;
    }
    Value whole = apply(everywhere(epsilon));
    return local.slack < whole.slack ? local : whole;
  }

  private Value apply(Rule rule) {
    return new Value(
        rule.slack.applyAsDouble(lipschitz(rule.scope)), lipschitz(rule.scope), Optional.empty());
  }

  /** The paper's rule, for a given constant that is no less than the norm of the bounds. */
  private Optional<Rule> ball(double epsilon) {
    return givenConstant
        .filter(given -> isBox())
        .flatMap(
            given ->
                SlackRules.ball(epsilon, given, sampled).stream()
                    .mapToObj(
                        slack ->
                            new Rule(
                                new Scope(1, Double.NEGATIVE_INFINITY, given),
                                bounds -> norm(bounds) <= given ? slack : Double.POSITIVE_INFINITY))
                    .findAny());
  }

  /**
   * For ever, g < 0 is needed only where B < λ. About such a point lie 2^m boxes with the sides
   * share·wⱼ, all inside D; the rule for a box then holds in each. Powers of 2 divide exactly.
   */
  private Optional<Rule> nearRegion(double epsilon) {
    int n = sampled.dimension();
    double least = LEAST_SHARE;
    // About the reach of the simplex of probability ε, and always such that shareⁿ > ε.
    while (least < 1.2 * Math.sqrt(n) * StrictMath.pow(epsilon, 1.0 / n)) {
      least *= 2;
    }
    if (domain.region() == null || least > 0.25) {
      return Optional.empty();
    }
    double share = least;
    double boxes =
        Math.scalb(
            1.0,
            twoSidedByShare.computeIfAbsent(share, this::twoSidedAxes)
                + n * Math.getExponent(share));
    return Optional.of(
        new Rule(
            new Scope(share, level(epsilon), 0),
            bounds -> SlackRules.box(epsilon / boxes, spans(bounds, share))));
  }

  /** On its way down to K, g never passes through a cell on which it is below K. */
  private double level(double epsilon) {
    return obligations.successor() instanceof Feedback && epsilon < SHARPEN_BELOW
        ? optimum
        : Double.NEGATIVE_INFINITY;
  }

  private Rule everywhere(double epsilon) {
    return new Rule(
        new Scope(1, level(epsilon), 0),
        bounds ->
            isBox()
                ? SlackRules.box(epsilon, spans(bounds, 1))
                : SlackRules.convex(epsilon, spans(bounds, 1)));
  }

  /** Returns m: from every point with B < λ, at least m axes have room on both sides. */
  private int twoSidedAxes(double share) {
    // The worst disturbance often lies on a face, so only the states count.
    Box states = domain.box(Domain.Role.STATE);
    int n = states.dimension();
    Domain.Sublevel region = domain.region();
    if (region == null || n > MOST_ZONED_AXES) {
      return 0;
    }
    int cramped = 0;
    // A zone takes, on each axis, the whole side or the band at one of its ends.
    for (int zone = 1; zone < Math.pow(3, n); zone++) {
      Box box = states;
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
      double level = -region.level();
      if (bands > cramped
          && !(new Maximiser(box, cell -> region.barrier().over(cell).dual().negate(), List.of())
                  .search(level, 0, 200)
                  .upper()
              <= level)) {
        cramped = bands;
      }
    }
    return n - cramped;
  }

  private static double norm(List<Double> lipschitz) {
    return Elementary.sqrt(
            lipschitz.stream()
                .map(slope -> Interval.of(slope).power(2))
                .reduce(Interval.ZERO, Interval::plus))
        .upper();
  }

  private double[] spans(List<Double> lipschitz, double share) {
    double[] spans = new double[lipschitz.size()];
    Arrays.setAll(
        spans,
        k -> Interval.of(lipschitz.get(k)).times(sampled.side(k).width()).times(share).upper());
    return spans;
  }

  private List<Double> lipschitz(Scope scope) {
    return lipschitzByScope.computeIfAbsent(
        scope, key -> slopesAbove.apply(key.level).near(key.share, key.goal));
  }

  private boolean isBox() {
    return domain.constraints().isEmpty();
  }
}
