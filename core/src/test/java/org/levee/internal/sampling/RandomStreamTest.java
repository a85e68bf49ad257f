package org.levee.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.levee.spi.Interval;

class RandomStreamTest {
  // The JDK's SplittableRandom is SplitMix64 too. The width is 1 once it has been rounded down.
  @Test
  void blocksAndSinglePositionsGiveTheNumbersOfSplitMix64() {
    Interval unit = new Interval(0, Math.nextUp(1.0));
    SplittableRandom reference = new SplittableRandom(42);
    RandomStream stream = new RandomStream(42);
    RandomStream.Scratch scratch = new RandomStream.Scratch(512);

    // Enough blocks for the loops to be compiled on the way.
    for (long first = 0; first < 3_000_000; first += 509) {
      double[] expected = new double[509];
      Arrays.setAll(expected, k -> reference.nextDouble());
      double[] column = new double[509];
      stream.fill(first, 509, unit, column, scratch);

      assertThat(Arrays.mismatch(column, expected)).isEqualTo(-1);
      assertThat(stream.uniform(first + 7, unit)).isEqualTo(expected[7]);
    }
  }
}
