package org.levee.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource({"1e-6, 0.000001", "+.5, 0.5", "-3., -3", "1E3, 1000"})
  void readsDecimalNumbers(String text, double value) {
    assertThat(Settings.of("a", text).number()).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0,5", "NaN", "Infinity", "1e999", "0x10", "1f", "1_000", "."})
  void refusesOtherTextAsANumber(String text) {
    assertThatThrownBy(() -> Settings.of("method.seed", text).number())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("method.seed: expected a finite number but found '" + text + "'");
  }

  @Test
  void readsWholeNumbersExactly() {
    assertThat(Settings.of("", "1e6").wholeNumber(0, 1_000_000)).isEqualTo(1_000_000);
    assertThat(Settings.of("", "9007199254740993").wholeNumber(0, Long.MAX_VALUE))
        .isEqualTo((1L << 53) + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5", "-1", "11", "1e30", "1e-999999999", "1e-99999999999", "ten"})
  void refusesWhatIsNotAWholeNumberInRange(String text) {
    assertThatThrownBy(() -> Settings.of("", text).wholeNumber(0, 10))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from 0 to 10");
  }

  @Test
  void everyPartKnowsItsPlace() {
    Settings root = Settings.of("", Map.of("unsafe", List.of(1, Map.of("where", "TRUE"))));
    Settings where = root.get("unsafe").items().get(1).get("where");
    assertThat(where.place()).isEqualTo("unsafe[1].where");
    assertThat(where.flag()).isTrue();
    assertThat(where.items()).containsExactly(where);
    assertThatThrownBy(where::entries).hasMessageStartingWith("unsafe[1].where: expected keys");
    assertThatThrownBy(root.get("unsafe")::text).hasMessageContaining("found a list");
    assertThatThrownBy(() -> Settings.of("", "yes").flag()).hasMessageContaining("true or false");
  }

  @Test
  void namesAMissingKeyAndTheNearestKnownOne() {
    Settings method = Settings.of("method", Map.of("sede", 3));
    assertThat(method.number("sede", 1)).isEqualTo(3);
    assertThat(method.number("seed", 1)).isEqualTo(1);
    assertThatThrownBy(() -> method.get("seed"))
        .hasMessageStartingWith("method: 'seed' is missing");
    assertThatThrownBy(() -> method.allowOnly(List.of("bound", "seed")))
        .hasMessageStartingWith("method.sede: unknown key 'sede'. Did you mean 'seed'?");
  }
}
