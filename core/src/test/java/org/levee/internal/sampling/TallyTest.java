package org.levee.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.result.Transition;
import org.levee.spi.SampleBlock;

/** The expected samples come from sorting them all. Few levels make many ties. */
class TallyTest {
  private static final int COUNT = 700;

  @ParameterizedTest(name = "{0} kept, {1} levels, ranges of {2}")
  @CsvSource({"1, 1000, 700", "2, 3, 1", "50, 1, 33", "50, 7, 64", "64, 100000, 9", "900, 40, 100"})
  void keepsTheWorstWhateverTheRangesAndTheirOrder(int kept, int levels, int length) {
    Random random = new Random(1);
    SampleBlock block = new SampleBlock(2, 1, COUNT);
    List<Tally.Sample> all = new ArrayList<>();
    List<Tally> parts = new ArrayList<>();
    for (int k = 0; k < COUNT; k++) {
      for (double[][] columns : List.of(block.states(), block.inputs(), block.next())) {
        for (double[] column : columns) {
          column[k] = random.nextDouble();
        }
      }
      double value = -random.nextInt(levels);
      all.add(new Tally.Sample(k, value, Transition.of(block, k)));
      if (k % length == 0) {
        parts.add(new Tally(kept, 2, 1, null));
      }
      double signed = value == 0 && random.nextBoolean() ? -0.0 : value;
      parts.get(parts.size() - 1).offer(k, signed, block, k);
    }
    Collections.shuffle(parts, random);
    all.sort(Comparator.comparingDouble(Tally.Sample::value).reversed());

    Tally merged = parts.stream().reduce(Tally::merge).orElseThrow();

    assertThat(merged.worst()).isEqualTo(all.subList(0, Math.min(kept, COUNT)));
    assertThat(merged.maximum()).isEqualTo(all.get(0).value());
  }
}
