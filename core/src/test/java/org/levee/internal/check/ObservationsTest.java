package org.levee.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.problem.Problem;
import org.levee.internal.sampling.Engine;
import org.levee.internal.sampling.LocalEngineFactory;
import org.levee.internal.sampling.Progress;
import org.levee.internal.sampling.Simulator;
import org.levee.internal.sampling.Workers;
import org.levee.spi.DynamicalSystem;

/**
 * The proof is that of x⁺ = x/2 on |x| &lt; 0.707, and the slope is declared for |x| ≤ 0.5 alone.
 */
class ObservationsTest {
  private static final String WITHIN = "system.sensitivity.within.x: [-0.5, 0.5]";

  @ParameterizedTest
  @CsvSource({"0.4, 0.2, false", "0.4, 0.9, true", "0.6, 0.3, false"})
  void aStepOutsideTheBoxOfTheSlopesIsNoCounterexample(double from, double to, boolean ruledOut) {
    Draft draft = new Draft().sampled(false, 0, 0);
    draft.set(WITHIN);
    assertThat(rulesOut(draft, from, to)).isEqualTo(ruledOut);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.3, false", "0.6, 0.9, true"})
  void equationsAreTestedOutsideThatBoxToo(double from, double to, boolean ruledOut) {
    Draft draft = new Draft();
    draft.set("system.sensitivity.lipschitz: 0.5", WITHIN);
    assertThat(rulesOut(draft, from, to)).isEqualTo(ruledOut);
  }

  private static boolean rulesOut(Draft draft, double from, double to) {
    Problem problem = draft.problem();
    DynamicalSystem system = (state, input) -> new double[] {to};
    try (Workers workers = new Workers(1);
        Engine engine = LocalEngineFactory.engine(system, problem.method())) {
      Simulator simulator = new Simulator(problem, system, engine, Progress.SILENT);
      simulator.ask(List.of(new double[] {from}));
      return new Observations(problem, simulator, workers)
          .counterexample(draft.result())
          .isPresent();
    }
  }
}
