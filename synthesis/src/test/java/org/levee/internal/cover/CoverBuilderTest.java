package org.levee.internal.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.levee.internal.fixture.Shapes.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.CellTree;
import org.levee.internal.result.Knowledge;
import org.levee.internal.result.Transition;
import org.levee.internal.run.Run;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.internal.sensitivity.LoggedRange;
import org.levee.spi.Box;
import org.levee.spi.Sensitivity;

/** Covers of x⁺ = x/2 on [−1, 1] with B = x² and λ = ½, whose region is |x| &lt; 0.707. */
class CoverBuilderTest {
  private static final Sensitivity SLOPE = new Sensitivity.Lipschitz(0.9);
  private final Sketch sketch = new Sketch();
  private final List<double[]> asked = new ArrayList<>();
  private long budget = 1000;

  @Test
  void equationsNeedNoAnswerAndTheCellsTileTheBox() {
    Covering covering = build(new Knowledge.Derived(), 1000);
    assertThat(covering.isWhole()).isTrue();
    assertThat(covering.cover().margin()).isNegative();
    assertThat(asked).isEmpty();
    List<Box> cells = new ArrayList<>();
    CellTree.walk(covering.cover().tree(), box(-1, 1), (cell, status) -> cells.add(cell));
    assertThat(cells.stream().mapToDouble(cell -> cell.side(0).width()).sum()).isEqualTo(2);
  }

  // From x = 1 alone, f(0) is known only to lie in [−0.4, 1.4], which reaches past the region.
  @Test
  void aSimulatorIsAskedWhereItsAnswersDoNotSufficeAndOnlyWitnessesAreKept() {
    Covering covering = build(known(1), 1000);
    assertThat(covering.isWhole()).isTrue();
    assertThat(asked).hasSizeBetween(1, 8);
    assertThat(covering.cover().witnesses().stream().flatMap(List::stream).distinct())
        .hasSameSizeAs(((Knowledge.Sampled) covering.knowledge()).transitions());
  }

  @Test
  void eachWayOfStoppingHasItsCause() {
    budget = 0;
    assertThat(build(known(1), 1000).gaps())
        .extracting(Covering.Gap::cause)
        .containsOnly(Covering.Cause.CALLS);
    budget = 1000;
    assertThat(build(known(0), 0).gaps())
        .extracting(Covering.Gap::cause)
        .containsOnly(Covering.Cause.CELLS);
    // From 0.5, the step leads to 0.9.
    sketch.set("system.equations.x: 1.8*x");
    Covering broken = build(new Knowledge.Derived(), 1000);
    assertThat(broken.gaps()).extracting(Covering.Gap::cause).containsOnly(Covering.Cause.BROKEN);
    assertThat(broken.cover().margin()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  // The rows fill 0.2, so a third of that is near; the stray at 1 adds nothing to it.
  @Test
  void anEstimateReachesAThirdOfWhatTheRowsFill() {
    LoggedRange range =
        new LoggedRange(known(-0.1, -0.05, 0, 0.05, 0.1, 1).transitions(), box(-1, 1));
    assertThat(range.contains(box(0.1, 0.166))).isTrue();
    assertThat(range.contains(box(0.1, 0.167))).isFalse();
    assertThat(range.contains(box(0.94, 1))).isTrue();
  }

  private static Knowledge.Sampled known(double... states) {
    return new Knowledge.Sampled(
        SLOPE,
        false,
        Arrays.stream(states)
            .mapToObj(x -> new Transition(new double[] {x}, new double[] {x / 2}))
            .toList());
  }

  private Covering build(Knowledge knowledge, long mostCells) {
    Problem problem = sketch.problem();
    try (Workers workers = new Workers(1);
        Engine engine = LocalEngineFactory.engine(sketch.equations(), problem.method())) {
      Simulator simulator = new Simulator(problem, sketch.equations(), engine, Progress.SILENT);
      Oracle oracle =
          new Oracle() {
            @Override
            public long callsLeft() {
              return budget;
            }

            @Override
            public void count(int calls) {
              budget -= calls;
            }

            @Override
            public List<Transition> ask(List<double[]> points, List<Transition> neighbours) {
              asked.addAll(points);
              return simulator.ask(points);
            }
          };
      return new CoverBuilder(
              new Run(problem, simulator, workers, Progress.SILENT),
              sketch.solution(),
              knowledge,
              oracle)
          .build(mostCells, share -> {});
    }
  }
}
