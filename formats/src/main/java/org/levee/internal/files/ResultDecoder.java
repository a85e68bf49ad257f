package org.levee.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Formulation;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.LogTiming;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.Clock;
import org.levee.spi.Horizon;
import org.levee.spi.InputException;
import org.levee.spi.ScenarioCounts;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/**
 * Turns the tree of a certificate into a result. It makes sure that the parts fit each other; that
 * they prove the claim is for the check to find.
 */
final class ResultDecoder {
  private final JsonValue json;
  private final Problem problem;
  private final Shapes shapes;
  private final int states;
  private final int variables;

  private ResultDecoder(JsonValue json, Problem problem) {
    this.json = json;
    this.problem = problem;
    shapes = new Shapes(problem);
    states = problem.states().size();
    variables = problem.names().size();
  }

  static Result decode(JsonValue json, String file) {
    if (json.find("format").isEmpty()) {
      throw json.error(
          "this is not a certificate: it has no field 'format'",
          "Name a file that 'levee synth' or 'levee verify' wrote with --out.");
    }
    long format = json.get("format").wholeNumber(1, Long.MAX_VALUE);
    if (format > Certificates.FORMAT) {
      throw json.get("format")
          .error(
              "format %s is newer than format %s, the last that this Levee reads"
                  .formatted(format, Certificates.FORMAT),
              "Open it with a newer Levee.");
    }
    Result result = new ResultDecoder(json, problem(json, file)).result();
    json.requireAllRead();
    return result;
  }

  private static Problem problem(JsonValue certificate, String file) {
    JsonValue json = certificate.get("problem");
    Outline outline = new Outline(json.problem(), file);
    Map<String, Object> tree = outline.tree();
    for (String section : List.of("states", "inputs")) {
      JsonValue order = certificate.get(section);
      if (tree.getOrDefault(section, Map.of()) instanceof Map<?, ?> ranges) {
        tree.replace(section, inOrder(ranges, order));
      }
    }
    try {
      return Problem.read(Settings.of("", tree));
    } catch (InputException mistake) {
      int line = outline.line(mistake.place()).orElse(json.problem().line());
      throw new InputException(
          Places.at(
              file, line, mistake.place().isEmpty() ? "problem" : "problem." + mistake.place()),
          mistake.fault(),
          JsonValue.REMEDY);
    }
  }

  /** JSON tools may sort the keys of an object, so the order of the variables is kept in a list. */
  private static Map<String, Object> inOrder(Map<?, ?> ranges, JsonValue order) {
    order.items(ranges.size());
    order.requireAgreement(new LinkedHashSet<>(order.texts()), ranges.keySet());
    Map<String, Object> ordered = new LinkedHashMap<>();
    order.texts().forEach(name -> ordered.put(name, ranges.get(name)));
    return ordered;
  }

  private Result result() {
    Optional<Knowledge> knowledge = json.find("knowledge").map(this::knowledge);
    Result result =
        new Result(
            problem,
            verdict(),
            Shapes.horizon(json.get("horizon")),
            json.get("confidence").number(),
            json.get("bound").get("name").text(),
            count(json.get("simulatorCalls")),
            json.find("barrier").map(this::solution),
            evidence(knowledge),
            knowledge,
            json.find("clock").map(ResultDecoder::timing),
            json.find("model").map(this::model).orElse(List.of()),
            json.get("assumptions").texts(),
            json.get("notes").texts(),
            json.find("callsNeeded").map(ResultDecoder::count));
    json.get("format").requireAgreement(count(json.get("format")), (long) result.format());
    json.get("name").requireAgreement(json.get("name").text(), problem.name());
    json.get("claim").requireAgreement(json.get("claim").text(), result.claim());
    if (!(result.confidence() > 0 && result.confidence() <= 1)) {
      throw json.get("confidence").error(result.confidence() + " is not a probability");
    }
    if (result.verdict().claimsSafety()) {
      requireSupportForClaim(result);
    }
    return result;
  }

  private void requireSupportForClaim(Result result) {
    List.of("barrier", "margin", "knowledge").forEach(json::get);
    requireFiniteFigures(result);
    if (result.bound().equals(Method.COVER)) {
      json.get("confidence").requireAgreement(result.confidence(), 1.0);
    }
    if (result.knowledge().orElseThrow() instanceof Knowledge.Sampled known && known.estimated()) {
      json.get("verdict").requireAgreement(result.verdict().label(), "conditional");
    }
    if (result.solution().orElseThrow().horizon() instanceof Horizon.Steps proven
        && !(result.horizon() instanceof Horizon.Steps claimed
            && claimed.count() <= proven.count())) {
      json.get("horizon").requireAgreement(Shapes.write(result.horizon()), proven.count());
    }
  }

  private void requireFiniteFigures(Result result) {
    Evidence evidence = result.evidence().orElseThrow();
    if (!(evidence.margin() < 0)) {
      throw json.get("margin").error(evidence.margin() + " is not below 0, as the verdict needs");
    }
    if (evidence instanceof Evidence.Scenario scenario
        && !Stream.concat(
                Stream.of(scenario.slack(), scenario.rounding()), scenario.lipschitz().stream())
            .allMatch(Double::isFinite)) {
      throw json.get("bound").error("the slack, the rounding or a Lipschitz bound is not finite");
    }
    if (result.knowledge().orElseThrow() instanceof Knowledge.Sampled sampled
        && !sampled.transitions().stream()
            .flatMapToDouble(step -> Arrays.stream(step.next()))
            .allMatch(Double::isFinite)) {
      throw json.get("knowledge").get("transitions").error("a next state is not finite");
    }
  }

  private Verdict verdict() {
    return switch (json.get("verdict")
        .oneOf(List.of("certified", "conditional", "inconclusive", "refuted"))) {
      case "certified" -> new Verdict.Certified();
      case "conditional" -> new Verdict.Conditional();
      case "refuted" ->
          new Verdict.Refuted(json.get("reason").text(), shapes.transitions(json.get("run")));
      default ->
          new Verdict.Inconclusive(
              json.get("reason").text(),
              json.get("places").items().stream().map(this::place).toList(),
              json.get("advice").texts(),
              json.find("collect").map(shapes::points).orElse(List.of()));
    };
  }

  /** A place of the open-loop formulation may name the inputs too. */
  private Box place(JsonValue box) {
    return shapes.box(
        box, box.find(problem.names().get(variables - 1)).isPresent() ? variables : states);
  }

  private Solution solution(JsonValue barrier) {
    JsonValue conditions = json.get("conditions");
    List<Formulation> formulations = List.of(Formulation.values());
    List<String> labels = formulations.stream().map(Formulation::label).toList();
    return new Solution(
        formulations.get(labels.indexOf(conditions.get("formulation").oneOf(labels))),
        Shapes.horizon(conditions.get("horizon")),
        shapes.box(conditions.get("workingBox"), states),
        shapes.box(conditions.get("reach"), states),
        shapes.polynomial(barrier, states),
        conditions.get("initialLevel").number(),
        conditions.get("unsafeLevel").number(),
        conditions.get("allowance").number(),
        shapes.polynomial(conditions.get("multiplier"), states),
        controller(json.get("controller")));
  }

  private Controller controller(JsonValue controller) {
    boolean given = controller.get("kind").oneOf(List.of("given", "synthesised")).equals("given");
    List<JsonValue> laws = controller.get("inputs").items(problem.inputs().size());
    if (given && problem.controller().size() != laws.size()) {
      throw controller.error("it is said to be given, but the problem gives no controller");
    }
    List<Polynomial> polynomials = new ArrayList<>();
    for (int j = 0; j < laws.size(); j++) {
      JsonValue law = laws.get(j);
      Variable input = problem.inputs().get(j);
      law.get("name").requireAgreement(law.get("name").text(), input.name());
      law.get("range").requireAgreement(Shapes.interval(law.get("range")), input.range());
      if (given) {
        String formula = problem.source().get("controller").get(input.name()).text();
        law.get("formula").requireAgreement(law.get("formula").text(), formula);
      } else {
        polynomials.add(shapes.polynomial(law.get("polynomial"), states));
      }
    }
    return given
        ? new Controller.Given(problem.controller())
        : new Controller.Synthesised(polynomials);
  }

  private List<Polynomial> model(JsonValue model) {
    return model.items(states).stream().map(state -> shapes.polynomial(state, variables)).toList();
  }

  private Optional<Evidence> evidence(Optional<Knowledge> knowledge) {
    JsonValue bound = json.get("bound");
    Optional<Double> margin = json.find("margin").map(JsonValue::number);
    if (!bound.get("name").text().equals(Method.COVER)) {
      return margin.map(value -> scenario(bound, value));
    }
    bound.get("epsilon").requireAgreement(bound.get("epsilon").number(), 0.0);
    return margin.map(value -> cover(json.get("cover"), value, knowledge));
  }

  private Evidence scenario(JsonValue bound, double margin) {
    ScenarioCounts counts =
        bound.build(
            () ->
                new ScenarioCounts(
                    count(bound.get("samples")),
                    count(bound.get("variables")),
                    count(bound.get("support")),
                    count(bound.get("validationSamples")),
                    count(bound.get("violations"))));
    double[] lipschitz = bound.get("lipschitz").numbers();
    if (lipschitz.length != 0 && lipschitz.length != states) {
      bound.get("lipschitz").numbers(variables);
    }
    return new Evidence.Scenario(
        (int) bound.get("attempt").wholeNumber(0, Integer.MAX_VALUE),
        bound.get("beta").number(),
        counts,
        bound.get("epsilon").number(),
        json.get("optimum").number(),
        bound.get("tolerance").number(),
        bound.get("rounding").number(),
        Shapes.row(lipschitz),
        json.get("slack").number(),
        margin);
  }

  private static Evidence cover(JsonValue cover, double margin, Optional<Knowledge> knowledge) {
    int last =
        knowledge.orElse(null) instanceof Knowledge.Sampled sampled
            ? sampled.transitions().size() - 1
            : Integer.MAX_VALUE;
    return new Evidence.Cover(
        cover.get("cells").text(),
        cover.get("witnesses").items().stream().map(row -> row.wholeNumbers(last)).toList(),
        margin);
  }

  private Knowledge knowledge(JsonValue knowledge) {
    String kind = knowledge.get("kind").oneOf(List.of("derived", "declared", "estimated"));
    return kind.equals("derived")
        ? new Knowledge.Derived()
        : new Knowledge.Sampled(
            sensitivity(knowledge.get("sensitivity")),
            kind.equals("estimated"),
            shapes.transitions(knowledge.get("transitions")));
  }

  private Sensitivity sensitivity(JsonValue sensitivity) {
    if (sensitivity.find("lipschitz").isEmpty()) {
      JsonValue rows = sensitivity.get("jacobian");
      return new Sensitivity.Jacobian(
          problem.states().stream()
              .map(state -> shapes.box(rows.get(state.name()), variables))
              .toList());
    }
    JsonValue constant = sensitivity.get("lipschitz");
    if (constant.number() < 0) {
      throw constant.error(constant.number() + " is negative");
    }
    return new Sensitivity.Lipschitz(constant.number());
  }

  private static LogTiming timing(JsonValue clock) {
    if (clock.isText()) {
      clock.oneOf(List.of(Shapes.NO_CLOCK));
      return new LogTiming(Optional.empty());
    }
    return new LogTiming(
        Optional.of(
            clock.build(
                () ->
                    new Clock(
                        clock.get("period").number(),
                        clock.get("unit").text(),
                        clock.get("jitter").number()))));
  }

  private static long count(JsonValue count) {
    return count.wholeNumber(0, Long.MAX_VALUE);
  }
}
