package org.levee.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.35812, -0.3581",
    "0.00012345, 0.0001235",
    "3.4e-5, 3.4e-5",
    "1234567, 1235000",
    "99999999, 1e8",
    "NaN, NaN"
  })
  void roundsToFourDigits(double value, String text) {
    assertThat(Figures.brief(value)).isEqualTo(text);
  }

  @Test
  void writesCountsAndPoints() {
    assertThat(Figures.count(2_733_296)).isEqualTo("2,733,296");
    assertThat(Figures.point(List.of("a", "b"), new double[] {0.1, -2, 5}))
        .isEqualTo("a = 0.1, b = -2");
  }

  @Test
  void suggestsOnlyANameThatIsNear() {
    List<String> known = List.of("joint", "cover");
    assertThat(Spelling.suggest("COVR", known))
        .isEqualTo("Did you mean 'cover'? Known: joint, cover.");
    assertThat(Spelling.suggest("bayesian", known)).isEqualTo("Known: joint, cover.");
  }

  @Test
  void offersNoNameThatMayMeanSomethingElse() {
    String pairs =
        "sign:sin ln:min mod:min safe:unsafe t:x t:T sinh:sin asin:sin log10:log dtheta:theta"
            + " speed2:speed1 xddot:xdot psidot:phidot v_min:v_max gain_d:gain_p tmax:Tmax";
    for (String pair : pairs.split(" ", -1)) {
      String[] names = pair.split(":", -1);
      assertThat(Spelling.suggest(names[0], List.of(names[1]))).startsWith("Known");
    }
  }

  @Test
  void offersANameForASlipOfTheKeys() {
    String pairs =
        "horizn:horizon rom:room angel:angle unsave:unsafe on_exit:on-exit input:inputs"
            + " --sampels:--samples synht:synth pyhton:python jiont:joint";
    for (String pair : pairs.split(" ", -1)) {
      String[] names = pair.split(":", -1);
      assertThat(Spelling.suggest(names[0], List.of(names[1]))).startsWith("Did you mean");
    }
  }

  @Test
  void quotesOnOneShortLine() {
    assertThat(Spelling.quote("a\nb\033c")).isEqualTo("'a b c'");
    assertThat(Spelling.quote("x".repeat(500))).isEqualTo("'" + "x".repeat(80) + "...'");
  }
}
