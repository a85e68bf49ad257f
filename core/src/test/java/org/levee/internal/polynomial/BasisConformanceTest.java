package org.levee.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.conformance.BasisFunctionConformance;
import org.levee.spi.BasisFunction;

class BasisConformanceTest {
  @Nested
  class Chebyshev extends BasisFunctionConformance {
    @Override
    protected BasisFunction plugin() {
      return new ChebyshevBasis();
    }

    // The defining identity Tₖ(cos θ) = cos kθ. Horner's rule loses up to four digits at k = 12.
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 12})
    void multipliesTheAngleUnderACosine(int degree) {
      double[] coefficients = plugin().coefficients(degree);
      for (int step = 0; step <= 30; step++) {
        double value = 0;
        for (int power = degree; power >= 0; power--) {
          value = value * Math.cos(0.1 * step) + coefficients[power];
        }
        assertThat(value).isCloseTo(Math.cos(0.1 * step * degree), within(1e-11));
      }
    }
  }

  @Nested
  class Monomial extends BasisFunctionConformance {
    @Override
    protected BasisFunction plugin() {
      return new MonomialBasis();
    }

    @Test
    void isAPlainPower() {
      assertThat(plugin().coefficients(3)).containsExactly(0, 0, 0, 1);
    }
  }
}
