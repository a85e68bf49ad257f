package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.levee.internal.files.Samples;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.ConfidenceBound;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.Horizon;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;

/**
 * Results built by hand for x⁺ = x/2 + u on [−1, 1]ⁿ, with C = 0, B = ‖x‖² − 0.64 and s = ½. Then
 * the region is the ball of radius 0.8, and g = −‖x‖²/4 − 0.32.
 */
final class Cases {
  static final DynamicalSystem HALVING =
      (state, input) -> Arrays.stream(state).map(x -> x / 2 + input[0]).toArray();

  /** A bound with a closed form, ε = 10/N. */
  static final ConfidenceBound TEN_OVER_N = new Reciprocal("joint", 10);

  private Cases() {}

  record Reciprocal(String name, double numerator) implements ConfidenceBound {
    @Override
    public String description() {
      return name;
    }

    @Override
    public double epsilon(ScenarioCounts counts, double beta) {
      return Math.min(1, numerator / (double) counts.samples());
    }

    @Override
    public Set<Count> uses() {
      return Set.of(Count.SAMPLES);
    }
  }

  static Problem problem(int states) {
    return problem(
        "halving", IntStream.range(0, states).mapToObj(i -> "x" + i).toList(), "u", true);
  }

  /** Returns the problem with formulas, whose text plays no part, or else with a command. */
  static Problem problem(String name, List<String> states, String input, boolean symbolic) {
    return Problem.read(
        Settings.of(
            "",
            Map.of(
                "name", name,
                "states", each(states, List.of(-1, 1)),
                "inputs", Map.of(input, List.of(-1, 1)),
                "system",
                    symbolic
                        ? Map.of("equations", each(states, "0"))
                        : Map.of("command", List.of("secret-plant")),
                "property",
                    Map.of(
                        "initial", each(states, List.of(0.1, 0.2)),
                        "unsafe", Map.of(states.get(0), List.of(0.9, 1)),
                        "horizon", "infinite"))));
  }

  static Solution solution(Problem problem) {
    Box box = problem.stateBox();
    Frame frame = Frame.of(box);
    Monomials monomials = new Monomials(box.dimension(), 2);
    double[] coefficients = new double[monomials.size()];
    coefficients[0] = -0.64;
    for (int axis = 0; axis < box.dimension(); axis++) {
      coefficients[monomials.raised(monomials.raised(0, axis), axis)] = 1;
    }
    return new Solution(
        Formulation.CLOSED_LOOP,
        new Horizon.Infinite(),
        box,
        box,
        new Polynomial(frame, monomials, coefficients),
        -0.15,
        0,
        0,
        Polynomial.constant(frame, 0.5),
        new Controller.Synthesised(List.of(Polynomial.constant(frame, 0))));
  }

  static Result scenario(Problem problem, Verdict verdict) {
    return Samples.scenario(problem, verdict, solution(problem));
  }

  /** Returns a result under the cover, whose model is exact. */
  static Result cover(Problem problem, Verdict verdict, String cells) {
    int states = problem.states().size();
    Monomials linear = new Monomials(states + 1, 1);
    List<Polynomial> model = new ArrayList<>();
    for (int state = 0; state < states; state++) {
      double[] coefficients = new double[linear.size()];
      coefficients[linear.raised(0, state)] = -0.5;
      coefficients[linear.raised(0, states)] = 1;
      model.add(new Polynomial(Frame.of(problem.domain()), linear, coefficients));
    }
    return new Result(
        problem,
        verdict,
        new Horizon.Infinite(),
        1,
        "cover",
        40,
        Optional.of(solution(problem)),
        Optional.of(new Evidence.Cover(cells, List.of(), -0.32)),
        Optional.of(
            new Knowledge.Sampled(
                new Sensitivity.Lipschitz(1.2), verdict instanceof Verdict.Conditional, List.of())),
        Optional.empty(),
        model,
        List.of("The sensitivity holds."),
        List.of(),
        Optional.of(40L));
  }

  static String html(Result result) {
    return Report.html(result, List.of(), Optional.of(HALVING), List.of(TEN_OVER_N));
  }

  /** Returns the one figure of a page that has this title. */
  static String figure(String html, String title) {
    List<String> found =
        Pattern.compile("(?s)<figure>.*?</figure>")
            .matcher(html)
            .results()
            .map(match -> match.group())
            .filter(figure -> figure.contains("aria-label=\"" + title + "\""))
            .toList();
    assertThat(found).as("figures called '%s'", title).hasSize(1);
    return found.get(0);
  }

  /** Returns the paths that an style draws, in order. The last is that of the legend. */
  static List<String> paths(String svg, Style style) {
    String start = style.draw("|").split("\\|", -1)[0];
    return Pattern.compile(Pattern.quote(start) + "([^\"]*)")
        .matcher(svg)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns the vertices of a path of straight lines, in pixels. */
  static List<double[]> vertices(String path) {
    return Pattern.compile("(-?[\\d.]+) (-?[\\d.]+)")
        .matcher(path)
        .results()
        .map(
            match ->
                new double[] {
                  Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2))
                })
        .toList();
  }

  private static Map<String, Object> each(List<String> names, Object value) {
    Map<String, Object> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, value));
    return map;
  }
}
