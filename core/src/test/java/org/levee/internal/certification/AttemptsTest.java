package org.levee.internal.certification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.levee.internal.fixture.Sketch;
import org.levee.internal.problem.Problem;

/** The shares are those of §4 of docs/guarantees.md. */
class AttemptsTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.95", "0.9", "0.7", "0.999999"})
  void fourSharesSumToAtMostBetaInExactArithmetic(String confidence) {
    Problem problem = new Sketch().set("method.confidence: " + confidence).problem();
    BigDecimal beta = BigDecimal.ONE.subtract(new BigDecimal(confidence));
    double[] spent = IntStream.range(-1, 5).mapToDouble(k -> Attempts.beta(problem, k)).toArray();

    assertThat(Arrays.stream(spent).map(share -> share / beta.doubleValue()).toArray())
        .containsExactly(new double[] {0, 0.75, 0.125, 0.0625, 0.0625, 0}, within(1e-15));
    assertThat(
            Arrays.stream(spent).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add))
        .isLessThanOrEqualTo(beta);
  }

  @Test
  void givenCountsOrLoggedRowsAllowOneAttempt() {
    for (Sketch sketch :
        List.of(
            new Sketch().set("method.samples: 9"),
            new Sketch().set("method.validation-samples: 9"),
            new Sketch().set("system", "system.data: log.csv", "system.sampling: uniform"))) {
      assertThat(Attempts.beta(sketch.problem(), 0)).isEqualTo(0.05);
      assertThat(Attempts.beta(sketch.problem(), 1)).isZero();
    }
  }
}
