package org.levee.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

class FormulaLanguageTest {
  private static final Scope SCOPE = new Scope(List.of("x", "y"), Map.of());
  private static final double[] POINT = {3, 0};

  // By hand at x = 3 and y = 0, with 2/π, ln 3, e³ and π/2 from tables.
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          if(x < 3, 1, 2)                      # 2
          if(x <= 3, 1, 2)                     # 1
          if(y > 0, 1, 2)                      # 2
          if(y >= 0, 1, 2)                     # 1
          if(not y < 0, 1, 2)                  # 1
          if(not (y <= 0), 1, 2)               # 2
          if(y > 0 and log(y - 1) < 1, 1, 2)   # 2
          if(x > 0 or y > 0 and x < 0, 1, 2)   # 1
          if((x > 0 or y > 0) and x < 0, 1, 2) # 2
          if(0 < x < 2, 1, 2)                  # 2
          if(x > 0 && !(y > 0) || x < 0, 1, 2) # 1
          np.where((x > 0) & (y > 0), 1, 2)    # 2
          1 + 1 if x < 0 else 5 if y < 0 else 7 # 7
          2*(x > 0)*x + (y > 0)                # 6
          sign(y) + np.sign(-x)                # -1
          clip(x, -1, 2) + np.clip(y, 1, 2)    # 3
          np.arctan2(x, y)                     # 1.5707963267948966
          hypot(x, 4)                          # 5
          np.sinc(0.5)                         # 0.6366197723675814
          sinc(math.pi/2)                      # 0.6366197723675814
          ln(x)                                # 1.0986122886681098
          e^x                                  # 20.085536923187668
          2.^x + x.^2.*2 - x./3                # 25
          -x² + 2⁻¹ + (x + 1)²                 # 7.5
          pow(x, 2) + log10(100);              # 11
          5 – x — 1                            # 1
          """)
  void readsWhatPeopleType(String text, double value) {
    Settings formula = Settings.of("f", text);

    assertThat(SCOPE.formula(formula).evaluate(POINT)).isCloseTo(value, within(1e-14));
    assertThat(SCOPE.isExtended(formula)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          mod(x, 2)          # system.periodic
          x % 2              # system.periodic
          sat(x)             # clip(x, low, high)
          sin(t)             # Time is not available
          if(x == 1, 1, 0)   # equality is not supported
          if(x, 1, 0)        # expected <= or >=
          1 if x > 0         # expected 'else'
          e^2                # exp(1)
          x.^2.^3            # power of a power
          np.max(x, 0)       # max(a, b)
          clip(x, 1, -1)     # reversed
          |x|                # abs(x)
          0.8–1.2            # a range or a difference
          sin²(x)            # sin(x)^2
          """)
  void namesWhatItCannotReadAndGuessesNothing(String text, String message) {
    assertThatThrownBy(() -> SCOPE.formula(Settings.of("f", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("Did you mean");
  }

  @Test
  void aUsersNameHidesANewWord() {
    Scope scope =
        new Scope(
            List.of("e", "not"), Map.of("if", 2.0, "or", 5.0, "sign", 7.0, "e²", 1.0, "sin", 1.0));
    Settings text = Settings.of("f", "not - 1 + e^if + or*sign + e² + sin*sin(not) + 2.^if");

    assertThat(scope.formula(text).evaluate(POINT)).isEqualTo(-1 + 9 + 35 + 1 + 4);
    assertThat(scope.isExtended(text)).isFalse();
    assertThatThrownBy(() -> scope.formula(Settings.of("f", "sign(e)")))
        .hasMessageContaining("not a function");
  }

  @Test
  void theLimitCountsWhatIsWrittenOut() {
    for (String joint : List.of(" + ", " and ")) {
      Map<String, String> doubling = new LinkedHashMap<>(Map.of("d0", "x > 0"));
      for (int k = 1; k < 60; k++) {
        doubling.put("d" + k, "d" + (k - 1) + joint + "d" + (k - 1));
      }
      Settings system = Settings.of("system", Map.of("definitions", doubling));
      assertThatThrownBy(() -> Scope.named(List.of("x"), system))
          .hasMessageContaining("1000 operations");
    }
    String branching = "if(" + "(x > 0 or y > 0) and ".repeat(60) + "x > 0, 1, 0)";
    assertThatThrownBy(() -> SCOPE.formula(Settings.of("f", branching)))
        .hasMessageContaining("1000 operations");
    for (String opening : List.of("not ", "!", "1 if x > 0 else ", "e^")) {
      assertThatThrownBy(() -> SCOPE.formula(Settings.of("f", opening.repeat(10_000))))
          .hasMessageContaining("100 deep");
    }
  }

  @Test
  void aScopeWithoutVariablesStillHasTheConstants() {
    Settings system =
        Settings.of(
            "system", Map.of("constants", Map.of("h", 0.5), "definitions", Map.of("d", "x*h")));

    assertThat(Scope.of(List.of(), system).number(Settings.of("period", "2*h"))).isEqualTo(1);
  }
}
