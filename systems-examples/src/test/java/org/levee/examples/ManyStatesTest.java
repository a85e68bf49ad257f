package org.levee.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.ellipsoids.EllipsoidProver;
import org.levee.internal.files.Certificates;
import org.levee.internal.problem.Problem;
import org.levee.internal.problem.StateSet;
import org.levee.internal.result.Evidence;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Scatter;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.summary.Summary;
import org.levee.spi.DynamicalSystem;
import org.levee.spi.InputException;
import org.levee.spi.Sensitivity;
import org.levee.spi.SystemFactory;
import org.levee.spi.SystemRequest;

/**
 * The proof by ellipsoids. {@code -Dlevee.planted=2000} runs the long form of the planted faults.
 */
class ManyStatesTest {
  private static final String WITHIN =
      "{roll: [-0.15, 0.15], spin: [-1.5, 1.5], left: [1.7, 3.2], right: [1.7, 3.2]}";

  private final Bench bench = new Bench();

  @Test
  void noPlantedFaultIsCertifiedAndMostSafeTwinsAre() {
    int count = Integer.getInteger("levee.planted", 10);
    Map<String, Integer> tally = new TreeMap<>();
    int twins = 0;
    List<PlantedAmongMany> faults = List.of(PlantedAmongMany.values());
    for (int seed = 0; seed < count; seed++) {
      PlantedAmongMany fault = faults.get(seed % faults.size());
      assertThat(byEllipsoidsAlone(fault.problem(seed, true)))
          .as("%s, seed %d", fault, seed)
          .isFalse();
      boolean twin = byEllipsoidsAlone(fault.problem(seed, false));
      tally.merge(fault + " twins certified", twin ? 1 : 0, Integer::sum);
      twins += twin ? 1 : 0;
    }
    System.out.println(tally);
    assertThat(twins).isGreaterThanOrEqualTo(count * 3 / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cart-pole", "large/planar-quadrotor", "large/quadrotor"})
  void oneEllipsoidCertifiesAnExample(String name) {
    assertThat(certified(Bench.example(name)).links()).hasSize(1);
  }

  @Test
  void obstaclesInputConstraintsAndARoundInitialSetAreRespected() {
    certified(
        Bench.example("large/planar-quadrotor")
            .replaceFirst(
                "initial: .*",
                """
        initial: {x: [-0.2, 0.2], z: [-0.2, 0.2], roll: [-0.05, 0.05], vx: [-0.2, 0.2], vz: [-0.2, 0.2], spin: [-0.2, 0.2], where: x^2 + z^2 + vx^2 <= 0.04}
          unsafe: [{where: (x - 0.7)^2 + z^2 <= 0.04}, {z: [-1, -0.6]}, {where: x + vx <= -1}]
        input-constraints: [left + right <= 5.9]
        """)
            .replace("  horizon: infinite", ""));
  }

  @Test
  void disturbancesSensorErrorAndTheMotionAreCovered() {
    Result result =
        bench.solve(
            Bench.example("large/planar-quadrotor")
                    .replace("/0.5", "/mass")
                    .replace(
                        "system:",
                        "disturbances: {mass: [0.48, 0.52]}\nsystem:\n  sensor-error: 0.001")
                + "  between-samples: true\n");
    assertThat(result.verdict()).isEqualTo(new Verdict.Certified());
    assertThat(bench.check(Certificates.parse(Bench.json(result), "saved")).holds()).isTrue();
  }

  // No state moves by more than 20·0.1·1.05 = 2.1, so from 0.1 each stays short of 3.
  @Test
  void aChainReachesAHorizonWithNoEquilibrium() {
    Evidence.Ellipsoids chain =
        certified(
            """
        states: {a: [-1, 3], b: [-1, 3], c: [-1, 3], d: [-1, 3], v: [0, 2]}
        system: {equations: {a: a + 0.1*v, b: b + 0.1*sin(v), c: c + 0.05*v^2, d: d + 0.1, v: v}}
        property: {initial: {a: [0, 0.1], b: [0, 0.1], c: 0, d: 0, v: [0.95, 1.05]}, horizon: 20}
        """);
    assertThat(chain.links()).hasSize(21);
  }

  // An ellipsoid about the origin that held the start would leave the box on the other side.
  @Test
  void aChainEndsInAnInvariantEllipsoid() {
    Evidence.Ellipsoids chain =
        certified(
            """
        states: {a: [-1, 5], b: [-1, 1], c: [-1, 1], d: [-1, 1], e: [-1, 1]}
        inputs: {u: [-1, 1]}
        system: {equations: {a: a + 0.2*u, b: 0.9*b, c: 0.9*c + 0.05*b^2, d: 0.8*d, e: 0.8*e}}
        controller: {u: -a}
        property: {initial: {a: [4, 4.1], b: [-0.1, 0.1], c: 0, d: 0, e: 0}, unsafe: {where: (a - 2)^2 + (b - 0.5)^2 <= 0.04}}
        """);
    assertThat(chain.links().size()).isGreaterThan(10);
    assertThat(chain.links()).allMatch(link -> link.step().isPresent());
  }

  @Test
  void slopesWithinABoxCertifyABlackBoxFromFewCalls() {
    String text = Bench.example("large/planar-quadrotor");
    BlackBox box = new BlackBox(text);
    Problem confined =
        Bench.problem(
            Bench.withSystem(
                text, "{plugin: black-box, sensitivity: {lipschitz: 1, within: " + WITHIN + "}}"));
    String declared =
        "{plugin: black-box, sensitivity: {within: "
            + WITHIN
            + ", jacobian: "
            + jacobian(confined, box.truth().sensitivity(confined.slopeBox()).orElseThrow())
            + "}}";
    Bench hidden = new Bench(box);
    Result result = hidden.solve(Bench.withSystem(text, declared));
    Bench.assertCertified(result, box.truth());
    assertThat(result.simulatorCalls()).isEqualTo(box.calls()).isLessThan(200);
    assertThat(result.format()).isEqualTo(2);
    assertThat(result.assumptions().get(0)).contains("roll in [-0.15, 0.15]");
    assertThat(result.solution().orElseThrow().workingBox().side(2).magnitude()).isLessThan(0.15);
    assertThatThrownBy(() -> hidden.solve(Bench.withSystem(text, declared), "bound", "joint"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("within");
  }

  @Test
  void anEstimateIsMadeOnTheBoxThatTheProofNeeds() {
    String text = Bench.example("cart-pole");
    DynamicalSystem truth = bench.open(Bench.problem(text));
    SystemFactory opaque =
        new SystemFactory() {
          @Override
          public String name() {
            return "black-box";
          }

          @Override
          public String description() {
            return "Values alone";
          }

          @Override
          public DynamicalSystem create(SystemRequest request) {
            return (state, input) -> truth.step(state.clone(), input);
          }
        };
    Result result = new Bench(opaque).solve(BlackBox.hide(text));
    assertThat(result.verdict()).isEqualTo(new Verdict.Conditional());
    assertThat(Summary.of(result)).contains("    within: {");
    assertThat(bench.check(Certificates.parse(Bench.json(result), "saved")).holds()).isTrue();
  }

  @Test
  void aComparisonEndsWithTheEllipsoid() {
    List<Result> rows =
        bench
            .workbench()
            .compare(
                Bench.problem(Bench.example("large/planar-quadrotor"), "bound", "cover"),
                Bench.PROBLEMS);
    assertThat(rows)
        .extracting(row -> row.verdict().claimsSafety())
        .containsExactly(false, false, false, false, true);
    assertThat(bench.check(rows.get(4)).failures()).isEmpty();
  }

  // A ball of radius 0.03 about (2, 0, 0, 0, 0).
  @Test
  void aSmallBallInManyStatesHasASmallBox() {
    StateSet ball =
        Bench.problem(
                """
        states: {a: [-5, 5], b: [-5, 5], c: [-5, 5], d: [-5, 5], e: [-5, 5]}
        system: {equations: {a: a, b: b, c: c, d: d, e: e}}
        property: {initial: {where: (a - 2)^2 + b^2 + c^2 + d^2 + e^2 <= 0.0009}}
        """)
            .initial()
            .get(0);
    assertThat(Scatter.boundingBox(ball).sides())
        .allSatisfy(side -> assertThat(side.width()).isBetween(0.06, 0.061));
  }

  @Test
  void threadsChangeNoByte() {
    assertThat(Bench.json(bench.solve(Bench.example("cart-pole"), "threads", "1")))
        .isEqualTo(Bench.json(bench.solve(Bench.example("cart-pole"), "threads", "3")));
  }

  private Evidence.Ellipsoids certified(String text) {
    Result result = bench.solve(text, "bound", "cover");
    Bench.assertCertified(result, bench.open(result.problem()));
    Result saved = Certificates.parse(Bench.json(result), "saved");
    assertThat(saved.evidence()).isEqualTo(result.evidence());
    assertThat(bench.check(saved).failures()).isEmpty();
    return (Evidence.Ellipsoids) result.evidence().orElseThrow();
  }

  /**
   * Leaves out the search for a polynomial, which follows a failure and has planted faults of its
   * own.
   */
  private boolean byEllipsoidsAlone(String text) {
    Problem problem = Bench.problem(text, "bound", "cover");
    try (DynamicalSystem system = bench.open(problem);
        Engine engine = LocalEngineFactory.engine(system, problem.method());
        Workers workers = new Workers(1)) {
      Run run =
          new Run(
              problem,
              new Simulator(problem, system, engine, Progress.SILENT),
              workers,
              Progress.SILENT);
      EllipsoidProver prover =
          Guice.createInjector(
                  binder -> {
                    binder.bind(Run.class).toInstance(run);
                    binder.bind(Problem.class).toInstance(problem);
                    binder.bind(Simulator.class).toInstance(run.simulator());
                  })
              .getInstance(EllipsoidProver.class);
      return prover.invariant().or(prover::chains).isPresent();
    }
  }

  private static String jacobian(Problem problem, Sensitivity slopes) {
    List<String> names = problem.names();
    return IntStream.range(0, problem.states().size())
        .mapToObj(
            i ->
                IntStream.range(0, names.size())
                    .mapToObj(j -> names.get(j) + ": " + slopes.slope(i, j))
                    .collect(Collectors.joining(", ", names.get(i) + ": {", "}")))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
