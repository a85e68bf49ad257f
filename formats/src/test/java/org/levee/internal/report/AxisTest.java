package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.internal.summary.Numerals;
import org.levee.spi.Interval;

class AxisTest {
  // Expected labels: the multiples of 1, 2 or 5 times a power of ten that give at most five parts.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-0.8         | 0.8          | x                  | −0.5 0 0.5",
        "0.1          | 0.35         | x                  | 0.1 0.15 0.2 0.25 0.3 0.35",
        "-4855        | 4855         | x                  | −4000 −2000 0 2000 4000",
        "-1e-6        | 1e-6         | x / 10⁻⁶           | −1 −0.5 0 0.5 1",
        "0            | 8e6          | x / 10⁶            | 0 2 4 6 8",
        "295.65       | 299.65       | x                  | 296 297 298 299",
        "293.15       | 293.150004   | (x − 293.15) / 10⁻⁶ | 0 1 2 3 4",
        "-1000000003  | -1000000000  | x + 1×10⁹          | −3 −2 −1 0",
        "0            | 0            | x                  | −1 −0.5 0 0.5 1"
      })
  void marksAreRoundAtAnyScaleAndOffset(double lower, double upper, String title, String labels) {
    Axis.Ticks ticks = Axis.of("x", new Interval(lower, upper)).ticks(5.2);
    assertThat(ticks.all()).extracting(Axis.Tick::label).containsExactly(labels.split(" ", -1));
    assertThat(ticks.title("x", 400)).isEqualTo(title);
  }

  @Test
  void everyRangeGetsDistinctShortLabelsInsideIt() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3000; trial++) {
      double lower = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-100, 100));
      double width = Math.abs(lower) * Math.pow(10, random.nextDouble(-16, 3));
      Axis axis = Axis.of("x", new Interval(lower, lower + width));
      List<Axis.Tick> ticks = axis.ticks(5.2).all();
      assertThat(ticks).as("%s", axis).hasSizeBetween(2, 6);
      assertThat(ticks)
          .extracting(Axis.Tick::label)
          .doesNotHaveDuplicates()
          .allMatch(label -> label.length() <= 9);
      assertThat(ticks).allMatch(tick -> axis.range().contains(tick.value()));
      assertThat(Shading.rising("x", axis.range()).bar(0, 100)).doesNotContain("NaN");
    }
  }

  @Test
  void stepsAreWholeAndDecadesArePowers() {
    assertThat(Axis.count("step", 2).ticks(10).all())
        .extracting(Axis.Tick::label)
        .containsExactly("0", "1", "2");
    assertThat(Axis.logarithmic("ε", 0.003, 0.5).ticks(10).all())
        .extracting(Axis.Tick::label)
        .containsExactly("10⁻³", "10⁻²", "10⁻¹", "1");
  }

  @Test
  void nearbyLevelsReadDifferently() {
    assertThat(Numerals.apartFrom(-249.8, -249.8004)).isEqualTo("−249.8004");
    assertThat(Numerals.apartFrom(0, -3.14159e-7)).isEqualTo("−3.142×10⁻⁷");
  }

  @Test
  void aLongNameIsCutButItsUnitIsNot() {
    assertThat(Axis.of("", Interval.symmetric(1e-6)).ticks(5).title("😀".repeat(80), 160))
        .startsWith("😀")
        .endsWith("😀… / 10⁻⁶");
  }
}
