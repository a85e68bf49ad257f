package org.levee.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerTableTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 20, 1 << 30})
  void findsEveryPointAgainOnTheHeapAndOnDisk(long heapBytes) {
    int count = 70_000;
    try (AnswerTable table = new AnswerTable(2, 1, heapBytes)) {
      for (int i = 0; i < count; i++) {
        table.setAnswer(table.rowOf(gridPoint(i)), new double[] {i});
      }
      assertThat(
              IntStream.range(0, count)
                  .allMatch(i -> table.answer(table.rowOf(gridPoint(i)))[0] == i))
          .isTrue();
      assertThat(table.size()).isEqualTo(count);
    }
  }

  private static double[] gridPoint(int i) {
    return new double[] {(i % 512) / 512.0, (i >> 9) / 512.0};
  }
}
