package org.levee.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangesTest {
  @ParameterizedTest
  @CsvSource({"1, 4", "3, 4", "4, 4", "1001, 8", "9223372036854775807, 1000"})
  void rangesTileTheNumbersEvenly(long count, long wish) {
    Ranges ranges = Ranges.of(count, wish);

    assertThat(ranges.start(0)).isZero();
    assertThat(ranges.end(ranges.size() - 1)).isEqualTo(count);
    for (int range = 0; range < ranges.size(); range++) {
      assertThat(ranges.end(range) - ranges.start(range))
          .isPositive()
          .isBetween(count / wish, count / wish + 1);
    }
  }
}
