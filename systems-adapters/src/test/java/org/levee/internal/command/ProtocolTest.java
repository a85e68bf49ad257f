package org.levee.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  @Test
  void everyFiniteDoubleReadsBackExactly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double[] numbers =
          random.longs(3).mapToDouble(Double::longBitsToDouble).filter(Double::isFinite).toArray();
      assertThat(Protocol.parse(Protocol.format(numbers), numbers.length).orElseThrow())
          .isEqualTo(numbers);
    }
  }

  @Test
  void anyLineGivesTheNumbersThatBigDecimalReadsOrAComplaint() {
    List<String> pieces =
        List.of(
            "1",
            "25",
            "0",
            "7",
            ".",
            "-",
            "+",
            "e",
            "E",
            " ",
            " ",
            "\t",
            ",",
            "f",
            "d",
            "0x",
            "NaN",
            "Infinity",
            "\0",
            "é");
    Random random = new Random(2);
    int answers = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String line =
          random
              .ints(random.nextInt(8), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      Optional<double[]> parsed = Protocol.parse(line, 2);
      assertThat(parsed.orElse(null)).as(line).isEqualTo(reference(line));
      if (parsed.isPresent()) {
        answers++;
      } else {
        assertThat(Protocol.complaint(line, 2)).endsWith(".").doesNotContain("\0");
      }
    }
    assertThat(answers).isGreaterThan(20);
  }

  private static double[] reference(String line) {
    try {
      double[] numbers =
          Pattern.compile("[ \t]+")
              .splitAsStream(line.strip())
              .mapToDouble(
                  word ->
                      Math.copySign(
                          new BigDecimal(word).doubleValue(), word.startsWith("-") ? -1 : 1))
              .toArray();
      return numbers.length == 2 && Arrays.stream(numbers).allMatch(Double::isFinite)
          ? numbers
          : null;
    } catch (NumberFormatException notNumbers) {
      return null;
    }
  }
}
