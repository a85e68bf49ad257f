package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.files.Certificates;
import org.levee.internal.polynomial.Frame;
import org.levee.internal.polynomial.Polynomial;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Controller;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Solution;
import org.levee.spi.Box;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.ScenarioCounts;

/** Each change makes the claim false, or no longer proven, and the check must say so. */
class TamperingTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String text = Bench.example("unstable-scalar");
  private final BlackBox box = new BlackBox(text);
  private final Bench bench = new Bench(box);

  @ParameterizedTest(name = "{0}, hidden: {1}")
  @CsvSource({"joint, false", "joint, true", "cover, false", "cover, true"})
  void aChangedSolutionOrProblemIsRejected(String bound, boolean hidden) {
    String stated = hidden ? BlackBox.hide(text) : text;
    Result result = bench.solve(stated, "bound", bound);
    Solution solution = result.solution().orElseThrow();
    Frame frame = solution.barrier().frame();
    assertThat(failures(result)).isEmpty();
    Controller idle = new Controller.Synthesised(List.of(Polynomial.constant(frame, 0)));
    Map<String, Solution> changes =
        Map.of(
            "flat barrier", solution.withBarrier(Polynomial.constant(frame, -1)),
            "raised level", solution.withLevels(solution.initialLevel(), 1e3, 0),
            "allowance for ever", solution.withLevels(solution.initialLevel(), 0, 10),
            "small reach", solution.withReach(Box.of(Interval.symmetric(1))),
            "idle controller",
                new Solution(
                    solution.formulation(),
                    solution.horizon(),
                    solution.workingBox(),
                    solution.reach(),
                    solution.barrier(),
                    solution.initialLevel(),
                    0,
                    0,
                    solution.multiplier(),
                    idle));
    changes.forEach(
        (name, changed) ->
            assertThat(failures(with(result, changed, result.evidence().orElseThrow())))
                .as(name)
                .isNotEmpty());
    for (String other :
        List.of(
            stated.replace("[-0.5, 0.5]", "[-0.5, 1.6]"),
            stated.replace("[1.5, 2]", "[0.1, 2]"),
            stated.replace("u: [-1, 1]", "u: [-0.01, 0.01]"))) {
      assertThat(failures(result.about(Bench.problem(other, "bound", bound))))
          .as(other)
          .isNotEmpty();
    }
  }

  @Test
  void changedCountsAreRejected() {
    Result result = bench.solve(Bench.example("room-paper"));
    Evidence.Scenario was = Bench.scenario(result);
    BiFunction<ScenarioCounts, Double, Result> recorded =
        (counts, optimum) ->
            with(
                result,
                result.solution().orElseThrow(),
                new Evidence.Scenario(
                    0,
                    was.beta(),
                    counts,
                    was.epsilon(),
                    optimum,
                    was.tolerance(),
                    was.rounding(),
                    was.lipschitz(),
                    was.slack(),
                    was.margin()));
    assertThat(failures(recorded.apply(was.counts(), was.optimum()))).isEmpty();
    for (ScenarioCounts counts :
        List.of(
            new ScenarioCounts(1000, 14, 2, 70_000, 0),
            new ScenarioCounts(140_000, 14, 90, 70_000, 0),
            new ScenarioCounts(140_000, 14, 2, 70_000, 60),
            new ScenarioCounts(9_000_000, 14, 2, 70_000, 0),
            new ScenarioCounts(140_000, 14, 0, 70_000, 0),
            new ScenarioCounts(140_000, 1, 2, 70_000, 0),
            new ScenarioCounts(Long.MAX_VALUE, 14, 2, 70_000, 0))) {
      assertThat(failures(recorded.apply(counts, was.optimum()))).as("%s", counts).isNotEmpty();
    }
    assertThat(failures(recorded.apply(was.counts(), -1.0))).isNotEmpty();
    assertThat(
            failures(
                with(
                    result,
                    result.solution().orElseThrow().withReach(result.problem().stateBox()),
                    was)))
        .isNotEmpty();
    assertThat(
            failures(
                result.about(
                    Bench.problem(
                        Bench.example("room-paper").replace("horizon: 5", "horizon: 6")))))
        .isNotEmpty();
  }

  @Test
  void changedCellsAreRejected() {
    Result result = bench.solve(Bench.example("pendulum"), "bound", "cover");
    String tree = ((Evidence.Cover) result.evidence().orElseThrow()).tree();
    for (String changed :
        List.of(
            "+",
            ".",
            "",
            tree.substring(0, tree.length() - 1),
            tree + "+",
            tree.replace('+', '.'),
            tree.replaceFirst("\\+", "?"))) {
      assertThat(
              failures(
                  with(
                      result,
                      result.solution().orElseThrow(),
                      new Evidence.Cover(changed, List.of(), -1e-300))))
          .as(changed)
          .isNotEmpty();
    }
  }

  @Test
  void anInvariantEllipsoidNeedsEachCellAndItsOwnProblem() throws IOException {
    Result result = EllipsoidProof.CUTS.solve(bench);
    String link = "/ellipsoids/links/0";
    requireRefused(result, link + "/cells/0", "[]");
    requireRefused(result, link + "/cuts/0/1", "1e300");
    requireRefused(result, link + "/cuts/0/0", "4");
    requireRefused(result, "/barrier/scale/0", "0.01");
    requireRefused(result, "/barrier/scale/1", "100");
    requireRefused(result, "/conditions/initialLevel", "-0.99");
    requireRefused(result, "/conditions/workingBox/x", "[-1, 1]");
    requireRefused(result, "/margin", "-0.99");
    // The anchor's first entry, τ, the first μ, the first β and the first α.
    for (int entry : new int[] {0, 5, 6, 11, 17}) {
      for (String value : List.of("-1e9", "1e308", "\"NaN\"", "\"Infinity\"")) {
        requireRefused(result, link + "/cells/0/" + entry, value);
      }
    }
    requireNoProofOf(
        EllipsoidProof.CUTS,
        result,
        Map.of(
            "x: [1.8, 2]", "x: [0.9, 2]",
            "y: [-0.2, 0.2]", "y: [-0.2, 2]",
            "d: [-0.05, 0.05]", "d: [-0.05, 1.5]",
            "u: [-3, 3]", "u: [-0.1, 0.1]",
            "0.5*y + 0.1*x", "1.01*y",
            "system:\n", "system:\n  noise: 1.5\n",
            "controller:", "input-constraints: u <= 1\ncontroller:"));
  }

  @Test
  void aChainNeedsEachLinkUpToItsHorizon() throws IOException {
    Result result = EllipsoidProof.CHAIN.solve(bench);
    String links = "/ellipsoids/links";
    requireRefused(result, links + "/0/next", "2");
    requireRefused(result, links + "/1/next", "1");
    requireRefused(result, links + "/1/next", "3");
    requireRefused(result, links + "/0", "{}");
    requireRefused(result, "/ellipsoids/links", "[]");
    requireRefused(result, "/ellipsoids/starts/0/links", "[2]");
    requireRefused(result, "/conditions/horizon", "3");
    requireRefused(result, "/conditions/horizon", "\"infinite\"");
    // The last ellipsoid has no step, so only its own tests guard it.
    for (String scale : List.of("20", "1e160", "1e308", "1e-320", "0")) {
      requireRefused(result, links + "/2/scale/0", scale);
    }
    for (String square : List.of("0", "-1", "1e-320", "1e308", "\"NaN\"")) {
      requireRefused(result, links + "/2/quadratic/0", square);
    }
    requireNoProofOf(
        EllipsoidProof.CHAIN,
        result,
        Map.of("horizon: 2", "horizon: 3", "x: [1.4, 2]", "x: [1.09, 2]", "x + 0.5", "x + 0.7"));
  }

  @Test
  void aBlackBoxIsProvenOnlyWithinTheBoxOfItsSlopes() throws IOException {
    Bench hidden = EllipsoidProof.WITHIN.bench();
    Result result = EllipsoidProof.WITHIN.solve(hidden);
    assertThat(result.assumptions().get(0)).endsWith("within the smaller box x in [-1, 1].");
    requireRefused(result, "/knowledge/sensitivity/within", "{\"x\": [-2, 2], \"u\": [-1, 1]}");
    requireRefused(result, "/knowledge/transitions/rows", "[]");
    requireRefused(result, "/knowledge/transitions/rows/0/2", "0.9");
    // A true observation, but beyond the box.
    requireRefused(result, "/knowledge/transitions/rows/0", "[1.01, -1, 0.75321204]");
    requireNoProofOf(
        EllipsoidProof.WITHIN,
        result,
        Map.of(
            "within: {x: [-1, 1]}", "within: {x: [-1, 0.49]}",
            "within: {", "within: {u: [-0.01, 0.01], ",
            "plugin: black-box,", "plugin: black-box, noise: 0.6,"));
  }

  @Test
  void withTheProblemTheSystemIsAskedAgain() {
    Result result = bench.solve(BlackBox.hide(text), "bound", "cover");
    assertThat(bench.check(result).trusted()).anyMatch(line -> line.contains("transitions"));
    assertThat(bench.check(result, result.problem(), Bench.PROBLEMS).trusted())
        .noneMatch(line -> line.contains("transitions"));
    Bench other = new Bench(new BlackBox(text.replace("0.5*u", "0.5*u + 0.001")));
    assertThat(other.check(result, result.problem(), Bench.PROBLEMS).failures()).isNotEmpty();
  }

  @Test
  void aCertificateServesNoProblemThatAsksForMore() {
    Result weak = bench.solve(Bench.example("room-paper"), "confidence", "0.5");
    assertThat(bench.check(weak).rechecked()).anyMatch(line -> line.contains("β = 0.5"));
    assertThat(
            bench
                .check(weak, Bench.problem(Bench.example("room-paper")), Bench.PROBLEMS)
                .failures())
        .isNotEmpty();
    Problem own = Bench.problem(text + "controller: {u: x}\n");
    assertThat(bench.workbench().synth(own, Bench.PROBLEMS).claim())
        .contains("not the problem's own");
  }

  // Values recorded from 0.5x are within twice the noise of 0.5x + 0.19, but not within the noise.
  @Test
  void noiseIsAllowedOnceAgainstEquations() {
    String noisy =
        "{states: {x: [-1, 1]}, system: {%s, noise: 0.1, sensitivity: {jacobian: {x: {x: [0.5, 0.5]}}}}, property: {initial: {x: [-0.1, 0.1]}, unsafe: {x: [0.52, 1]}}}";
    Result result =
        new Bench(new BlackBox(noisy.formatted("equations: {x: 0.5*x}")))
            .solve(noisy.formatted("plugin: black-box"));
    assertThat(
            bench
                .check(
                    result, Bench.problem(noisy.formatted("equations: {x: 0.5*x}")), Bench.PROBLEMS)
                .failures())
        .isEmpty();
    assertThat(
            bench
                .check(
                    result,
                    Bench.problem(noisy.formatted("equations: {x: 0.5*x + 0.19}")),
                    Bench.PROBLEMS)
                .failures())
        .isNotEmpty();
  }

  /** Sets one value of the file. Reading or checking must refuse it, and neither may crash. */
  private void requireRefused(Result result, String path, String value) throws IOException {
    JsonNode json = JSON.readTree(Bench.json(result));
    JsonPointer pointer = JsonPointer.compile(path);
    if (json.at(pointer.head()) instanceof ArrayNode list) {
      list.set(pointer.last().getMatchingIndex(), JSON.readTree(value));
    } else {
      ((ObjectNode) json.at(pointer.head()))
          .set(pointer.last().getMatchingProperty(), JSON.readTree(value));
    }
    List<String> failures;
    try {
      failures = failures(Certificates.parse(json.toString(), "changed.json"));
    } catch (InputException refused) {
      failures = List.of(refused.fault());
    }
    assertThat(failures).as("%s: %s", path, value).isNotEmpty();
  }

  /** Each replacement in the problem must fail the proof itself, and not just its wording. */
  private void requireNoProofOf(EllipsoidProof proof, Result result, Map<String, String> changes) {
    assertThat(failures(result)).isEmpty();
    changes.forEach(
        (old, changed) -> {
          Problem other = Bench.problem(proof.text().replace(old, changed), "bound", "cover");
          assertThat(failures(result.about(other)))
              .as(changed)
              .anyMatch(line -> line.contains("proven"));
        });
  }

  private List<String> failures(Result result) {
    return new Bench().check(result).failures();
  }

  private static Result with(Result result, Solution solution, Evidence evidence) {
    return new Result(
        result.problem(),
        result.verdict(),
        result.horizon(),
        result.confidence(),
        result.bound(),
        result.simulatorCalls(),
        Optional.of(solution),
        Optional.of(evidence),
        result.knowledge(),
        result.timing(),
        result.model(),
        result.assumptions(),
        result.notes(),
        result.callsNeeded());
  }
}
