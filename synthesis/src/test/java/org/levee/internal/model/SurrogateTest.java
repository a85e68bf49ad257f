package org.levee.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.levee.internal.fixture.Shapes.box;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.levee.internal.polynomial.Monomials;
import org.levee.internal.result.Transition;
import org.levee.internal.sampling.Scatter;
import org.levee.spi.Box;

class SurrogateTest {
  private final Box domain = box(1, 5, -2, 0);

  @Test
  void recoversAPolynomialAndItsDegree() {
    Surrogate model = fit(z -> z[0] + 0.1 * z[0] * z[0] * z[1] - 2);

    // By hand: 0.1·9·(−0.5) − 2 = −2.45. The tolerance is for rounding alone.
    assertThat(model.predict(new double[] {3, -0.5})[0]).isCloseTo(0.55, within(1e-10));
    assertThat(model.polynomials().get(0).evaluate(new double[] {3, -0.5}))
        .isCloseTo(-2.45, within(1e-10));
    assertThat(model.monomials().degree()).isEqualTo(3);
    assertThat(model.relativeError()).isLessThan(1e-10);
  }

  // The state's half-width is 2, so σ = 0.1 scales to 0.05; 200 points estimate it to about 5 %.
  @Test
  void reportsNoiseAsErrorAndDoesNotFitIt() {
    Random random = new Random(1);
    Surrogate model = fit(z -> z[0] + z[1] + 0.1 * random.nextGaussian());

    assertThat(model.monomials().degree()).isEqualTo(1);
    assertThat(model.error(0)).isCloseTo(0.05, within(0.0075));
  }

  // By hand: the means of the other two miss 0, 3 and 6 by 4.5, 0 and 4.5.
  @Test
  void leftOutErrorIsThatOfRefittingWithoutEachPoint() {
    List<double[]> points = List.of(new double[] {-1}, new double[] {0}, new double[] {1});
    var fit = new NestedLeastSquares(new Monomials(1, 0), points).best(new double[] {0, 3, 6});

    assertThat(fit.coefficients()[0]).isCloseTo(3, within(1e-14));
    assertThat(fit.error()).isCloseTo(4.5 * Math.sqrt(2.0 / 3), within(1e-14));
  }

  private Surrogate fit(ToDoubleFunction<double[]> next) {
    return new Surrogate(
        Scatter.over(domain, 0, 200).stream()
            .map(z -> new Transition(z, new double[] {next.applyAsDouble(z)}))
            .toList(),
        domain);
  }
}
