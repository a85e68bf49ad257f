package org.levee.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.model.Plants;
import org.levee.internal.optimisation.FiniteDifferences;
import org.levee.internal.optimisation.LevenbergMarquardt;
import org.levee.internal.optimisation.Minimax;
import org.levee.internal.optimisation.Terms;
import org.levee.internal.search.condition.StateSampler;
import org.levee.internal.search.condition.WorkingBoxes;
import org.levee.internal.search.template.ClosedLoop;
import org.levee.internal.search.template.StepTerms;
import org.levee.spi.Horizon;

class CostReductionTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lowersTheCostAlongItsTrueGradientAndKeepsTheConditions(boolean cover) {
    ClosedLoop loop = Plants.loop(Plants.controlled("x + u"), new Horizon.Infinite(), 0);
    StateSampler sampler = new StateSampler(loop.template(), new WorkingBoxes(loop.template()));
    double[] start = {-1, 0.1, 4, 0.1, -0.5, 1};
    Terms step = new StepTerms(loop, 0, loop.points(sampler.spread(1)));
    var descent =
        new LevenbergMarquardt(new double[] {1}, start, MatrixUtils.createRealIdentityMatrix(6), 0);
    ProofDemands demands = new ProofDemands(cover, false, List.of(0.0), Optional.empty());
    CostReduction reduction =
        CostReduction.at(start, loop, demands, sampler, new Minimax(List.of(step), descent));
    var cost = reduction.smoothedAt(start);

    assertThat(cost.apply(start).linearise(new double[6][6], 1))
        .containsExactly(
            FiniteDifferences.gradient(x -> cost.apply(x).value(), start),
            within(FiniteDifferences.TOLERANCE));
    CostReduction.Outcome outcome = reduction.run(start, 3);
    assertThat(outcome.cost()).isLessThan(cost.apply(start).value());
    assertThat(step.greatest(outcome.parameters())).isNegative();
  }
}
