package org.levee.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.levee.spi.InputException;
import org.levee.spi.Interval;
import org.levee.spi.Settings;
import org.levee.spi.Variable;

class ExpressionParserTest {
  private static final Scope SCOPE = new Scope(List.of("x", "θ_1", "e"), Map.of("on", 10.0));
  private static final double[] POINT = {3, 2, 5};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2*x            | 7",
        "10 - x - 2         | 5",
        "12/x/2             | 2",
        "1/2                | 0.5",
        "-x^2               | -9",
        "(-x)**2            | 9",
        "2^3^2              | 512",
        "2^-θ_1*x           | 0.75",
        "x - -+x            | 6",
        "1e-1*on + .5 + 2.  | 3.5",
        "2e1 - e            | 15",
        "min(x, θ_1, e)     | 2",
        "max (x, abs(-e))   | 5",
        "cos(pi)            | -1",
        "2 × x − θ_1·e      | -4"
      })
  void followsTheUsualPrecedence(String text, double value) {
    assertThat(parse(text).evaluate(POINT)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\"       | expected a number, a name or '(' at character 1",
        "x +        | expected a number, a name or '(' at character 4",
        "2x         | unexpected 'x' at character 2",
        "0,5*x      | '.' as the decimal mark",
        "(x + 1     | expected ')'",
        "x + 1)     | unexpected ')'",
        "1 + xx     | unknown name 'xx' at character 5",
        "sine(x)    | Did you mean 'sin'?",
        "sin(x, 1)  | expected ')'",
        "max(x)     | max needs two arguments or more",
        "1e999      | too large",
        "x <= 1     | found a condition"
      })
  void namesThePlaceOfAMistake(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("controller.u: ")
        .hasMessageContaining(message);
  }

  @Test
  void anInequalityBecomesAFormulaThatIsNotPositiveWhereItHolds() {
    assertThat(sides("1 <= x < 7")).containsExactly(-2.0, -4.0);
    assertThat(sides("x ≥ e")).containsExactly(2.0);
    assertThatThrownBy(() -> sides("x = 1")).hasMessageContaining("expected <= or >=");
  }

  @Test
  void limitsNestingAndSize() {
    assertThat(parse("x" + "+1".repeat(1000)).evaluate(POINT)).isEqualTo(1003);
    assertThatThrownBy(() -> parse("x" + "+1".repeat(1001)))
        .hasMessageContaining("1000 operations");
    for (String opening : List.of("(", "-", "sin(", "x^")) {
      assertThatThrownBy(() -> parse(opening.repeat(100_000))).hasMessageContaining("100 deep");
    }
  }

  @Test
  void aConstantMayUseThoseBeforeItButMustBeFiniteAndNew() {
    Map<String, String> constants = new LinkedHashMap<>();
    constants.put("m", "2");
    constants.put("weight", "m*9.5");
    assertThat(scope(constants).constants()).containsEntry("weight", 19.0);
    assertThatThrownBy(() -> scope(Map.of("k", "1/0"))).hasMessageContaining("gives Infinity");
    assertThatThrownBy(() -> scope(Map.of("x", "1"))).hasMessageContaining("has this name too");
  }

  @Test
  void anyTextGivesAFormulaOrAnInputError() {
    String[] pieces =
        "x x 1 2.5 e θ_1 + - * / ^ ** ( ) sin( min( , . <= pi 1e \0 𝑥 \uD835 ² \t".split(" ", -1);
    Random random = new Random(4);
    int parsed = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String text =
          random
              .ints(random.nextInt(9), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      try {
        Expression formula = parse(text);
        assertThat(parse(formula.toString())).as(text).isEqualTo(formula);
        parsed++;
      } catch (InputException clear) {
        assertThat(clear).hasMessageContaining(" at character ");
      }
    }
    assertThat(parsed).isGreaterThan(300);
  }

  private static Expression parse(String text) {
    return SCOPE.formula(Settings.of("controller.u", text));
  }

  private static List<Double> sides(String text) {
    return SCOPE.inequalities(Settings.of("where", text)).stream()
        .map(side -> side.evaluate(POINT))
        .toList();
  }

  private static Scope scope(Map<String, String> constants) {
    return Scope.of(
        List.of(new Variable("x", Interval.ONE)),
        Settings.of("system", Map.of("constants", constants)));
  }
}
