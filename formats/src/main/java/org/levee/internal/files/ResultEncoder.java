package org.levee.internal.files;

import static org.levee.internal.files.Shapes.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.levee.internal.problem.Method;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

/** Turns a result into the tree of a certificate. What people read comes before what proves it. */
final class ResultEncoder {
  // Like Method.MACHINE_KEYS, these say how a run was carried out and change no result.
  private static final List<String> MACHINE_SYSTEM_KEYS = List.of("workers", "timeout", "journal");

  private final Result result;
  private final Problem problem;
  private final Shapes shapes;
  private final Map<String, Object> json = object();

  private ResultEncoder(Result result) {
    this.result = result;
    problem = result.problem();
    shapes = new Shapes(problem);
  }

  /** Encodes a result. One that is compared has {@code callsNeeded}, if only as null. */
  static Map<String, Object> encode(Result result, boolean compared) {
    return new ResultEncoder(result).encode(compared);
  }

  private Map<String, Object> encode(boolean compared) {
    json.put("format", result.format());
    json.put("name", problem.name());
    json.put("verdict", result.verdict().label());
    json.put("claim", result.claim());
    json.put("horizon", Shapes.write(result.horizon()));
    result
        .timing()
        .ifPresent(
            timing ->
                json.put(
                    "clock",
                    timing
                        .clock()
                        .<Object>map(
                            clock ->
                                object(
                                    "period",
                                    clock.period(),
                                    "unit",
                                    clock.unit(),
                                    "jitter",
                                    clock.jitter()))
                        .orElse(Shapes.NO_CLOCK)));
    json.put("confidence", result.confidence());
    json.put("simulatorCalls", result.simulatorCalls());
    if (compared || result.callsNeeded().isPresent()) {
      json.put("callsNeeded", orNull(result.callsNeeded()));
    }
    figures();
    json.putAll(explanation(result.verdict()));
    json.put("assumptions", result.assumptions());
    json.put("notes", result.notes());
    json.put("states", problem.states().stream().map(Variable::name).toList());
    json.put("inputs", problem.inputs().stream().map(Variable::name).toList());
    result.solution().ifPresent(this::solution);
    json.put("problem", source());
    if (!result.model().isEmpty()) {
      json.put("model", result.model().stream().map(shapes::write).toList());
    }
    result.knowledge().ifPresent(knowledge -> json.put("knowledge", knowledge(knowledge)));
    if (result.evidence().orElse(null) instanceof Evidence.Cover cover) {
      json.put("cover", object("cells", cover.tree(), "witnesses", cover.witnesses()));
    }
    return json;
  }

  static Object orNull(Optional<Long> count) {
    return count.isPresent() ? count.get() : JsonWriter.Literal.NULL;
  }

  private void figures() {
    Map<String, Object> bound = object("name", result.bound());
    if (result.evidence().orElse(null) instanceof Evidence.Scenario scenario) {
      json.put("optimum", scenario.optimum());
      json.put("slack", scenario.slack());
      bound.put("epsilon", scenario.epsilon());
      bound.put("samples", scenario.counts().samples());
      bound.put("validationSamples", scenario.counts().validationSamples());
      bound.put("support", scenario.counts().support());
      bound.put("violations", scenario.counts().violations());
      bound.put("variables", scenario.counts().variables());
      bound.put("beta", scenario.beta());
      bound.put("attempt", scenario.attempt());
      bound.put("tolerance", scenario.tolerance());
      bound.put("rounding", scenario.rounding());
      bound.put("lipschitz", scenario.lipschitz());
    } else if (result.bound().equals(Method.COVER)) {
      bound.put("epsilon", 0.0);
    }
    result.evidence().ifPresent(evidence -> json.put("margin", evidence.margin()));
    json.put("bound", bound);
  }

  private Map<String, Object> explanation(Verdict verdict) {
    if (verdict instanceof Verdict.Inconclusive open) {
      Map<String, Object> fields = object("reason", open.reason(), "advice", open.advice());
      fields.put("places", open.places().stream().map(shapes::write).toList());
      if (!open.collect().isEmpty()) {
        fields.put("collect", shapes.writePoints(open.collect()));
      }
      return fields;
    }
    return verdict instanceof Verdict.Refuted refuted
        ? object("reason", refuted.reason(), "run", shapes.writeTransitions(refuted.run()))
        : object();
  }

  private void solution(Solution solution) {
    json.put("barrier", shapes.write(solution.barrier()));
    json.put("controller", controller(solution.controller()));
    json.put(
        "conditions",
        object(
            "formulation", solution.formulation().label(),
            "horizon", Shapes.write(solution.horizon()),
            "initialLevel", solution.initialLevel(),
            "unsafeLevel", solution.unsafeLevel(),
            "allowance", solution.allowance(),
            "workingBox", shapes.write(solution.workingBox()),
            "reach", shapes.write(solution.reach()),
            "multiplier", shapes.write(solution.multiplier())));
  }

  private Map<String, Object> controller(Controller controller) {
    List<Object> laws = new ArrayList<>();
    for (Variable input : problem.inputs()) {
      Map<String, Object> law = object("name", input.name(), "range", Shapes.write(input.range()));
      if (controller instanceof Controller.Synthesised found) {
        law.put("polynomial", shapes.write(found.polynomials().get(laws.size())));
      } else {
        law.put("formula", problem.source().get("controller").get(input.name()).text());
      }
      laws.add(law);
    }
    return object(
        "kind", controller instanceof Controller.Given ? "given" : "synthesised", "inputs", laws);
  }

  private Map<String, Object> knowledge(Knowledge knowledge) {
    if (!(knowledge instanceof Knowledge.Sampled sampled)) {
      return object("kind", "derived");
    }
    Map<String, Object> sensitivity = object();
    if (sampled.sensitivity() instanceof Sensitivity.Lipschitz lipschitz) {
      sensitivity.put("lipschitz", lipschitz.constant());
    } else if (sampled.sensitivity() instanceof Sensitivity.Jacobian jacobian) {
      Map<String, Object> rows = object();
      for (Box row : jacobian.rows()) {
        rows.put(problem.names().get(rows.size()), shapes.write(row));
      }
      sensitivity.put("jacobian", rows);
    }
    return object(
        "kind",
        sampled.estimated() ? "estimated" : "declared",
        "sensitivity",
        sensitivity,
        "transitions",
        shapes.writeTransitions(sampled.transitions()));
  }

  private Map<String, Object> source() {
    Map<String, Object> source = entries(problem.source(), List.of());
    source.put("system", entries(problem.source().get("system"), MACHINE_SYSTEM_KEYS));
    source.remove("method");
    problem
        .source()
        .find("method")
        .map(method -> entries(method, Method.MACHINE_KEYS))
        .filter(method -> !method.isEmpty())
        .ifPresent(method -> source.put("method", method));
    return source;
  }

  private static Map<String, Object> entries(Settings section, List<String> omitted) {
    Map<String, Object> entries = object();
    section.entries().forEach((key, value) -> entries.put(key, tree(value)));
    omitted.forEach(entries::remove);
    return entries;
  }

  private static Object tree(Settings value) {
    if (value.isMapping()) {
      return entries(value, List.of());
    }
    return value.isList()
        ? value.items().stream().map(ResultEncoder::tree).toList()
        : JsonWriter.Literal.orText(value.text());
  }
}
