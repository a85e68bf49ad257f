package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.spi.BasisFunction;

/** The contract of {@link BasisFunction}, as tests. */
public abstract class BasisFunctionConformance extends PluginConformance<BasisFunction> {
  /** Prepares the suite. */
  protected BasisFunctionConformance() {
    super(BasisFunction.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 8, 12, 20})
  void hasExactlyTheDegreeAskedFor(int degree) {
    double[] coefficients = plugin().coefficients(degree);
    assertThat(Arrays.stream(coefficients)).hasSize(degree + 1).allMatch(Double::isFinite);
    assertThat(Math.abs(coefficients[degree])).isPositive();
  }

  @Test
  void isNotDisturbedByACallerWhoChangesTheArray() {
    BasisFunction basis = plugin();
    double[] expected = basis.coefficients(4).clone();
    for (int degree = 0; degree <= 4; degree++) {
      Arrays.fill(basis.coefficients(degree), Double.NaN);
    }
    assertThat(basis.coefficients(4)).containsExactly(expected);
  }
}
